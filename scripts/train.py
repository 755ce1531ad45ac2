"""accelerate launch scripts/train.py [--config configs/NAME.yaml]"""

import sys

from gec_neural.training.command import main

if __name__ == "__main__":
    sys.exit(main())
