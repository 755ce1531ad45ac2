"""`python -m gec_neural` is `gec-neural`."""

import sys

from gec_neural.cli.main import main

sys.exit(main())
