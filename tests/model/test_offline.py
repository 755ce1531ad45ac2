import os
import subprocess
import sys


def test_onnx_runtime_loads_with_its_telemetry_off():
    # The import is stopped short, so that a failure here cannot send a report either.
    program = """
import os, sys

def watch(event, arguments):
    if event == "import" and arguments[0] == "onnxruntime":
        print(os.environ.get("ORT_DISABLE_TELEMETRY"), flush=True)
        os._exit(0)

sys.addaudithook(watch)
import gec_neural
gec_neural.Checker(device="cpu")
"""
    environment = {name: value for name, value in os.environ.items() if name != "ORT_DISABLE_TELEMETRY"}
    assert subprocess.check_output([sys.executable, "-c", program], env=environment, text=True) == "1\n"
