"""Train the Stanza tagger and constituency parser. Run it again to resume."""

import argparse
import logging
import sys
from pathlib import Path

from gec_neural.errors import GecError


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("config", type=Path, help="a YAML file such as configs/stanza.yaml")
    parser.add_argument("--treebanks", type=Path, help="the folder of treebanks, in place of the config's")
    parser.add_argument("--prose", type=Path, help="the folder of prose for the word vectors, in place of the config's")
    parser.add_argument("--run", type=Path, default=Path("runs/stanza"), help="for work in progress (%(default)s)")
    parser.add_argument("--output", type=Path, default=Path("checkpoints/stanza"), help="for the models (%(default)s)")
    args = parser.parse_args()

    import torch

    from gec_neural.training.stanza.recipe import read_recipe, train

    torch.set_flush_denormal(True)  # Vanishing gradients otherwise slow a CPU down.
    progress = logging.getLogger("gec_neural")
    progress.addHandler(logging.StreamHandler())
    progress.setLevel(logging.INFO)
    try:
        recipe = read_recipe(args.config)
        recipe.treebanks = args.treebanks or recipe.treebanks
        recipe.prose = args.prose or recipe.prose
        train(recipe, args.run, args.output)
    except (GecError, OSError) as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
