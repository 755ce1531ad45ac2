"""The network, its checkpoint format and its runtimes."""

import os

# ONNX Runtime sends usage reports to its maker unless this is set before it loads, and checking is meant to be offline.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
