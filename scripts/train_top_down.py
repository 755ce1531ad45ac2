"""Train the top-down parser."""

import argparse
import logging
import sys
from pathlib import Path

from gec_neural.errors import GecError
from gec_neural.syntax.top_down.model import save_model
from gec_neural.training.top_down.recipe import read_recipe
from gec_neural.training.top_down.training import prepare, train


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("config", type=Path, help="a YAML file such as configs/top-down.yaml")
    parser.add_argument("--treebanks", type=Path, help="the folder of treebanks, in place of the config's")
    parser.add_argument("--output", type=Path, default=Path("checkpoints/top-down"), help="for the model (%(default)s)")
    args = parser.parse_args()

    progress = logging.getLogger("gec_neural")
    progress.addHandler(logging.StreamHandler())
    progress.setLevel(logging.INFO)
    try:
        recipe = read_recipe(args.config)
        recipe.treebanks = args.treebanks or recipe.treebanks
        data = prepare(recipe)
        # A folder that cannot be made should stop the run before the trees are grown.
        args.output.mkdir(parents=True, exist_ok=True)
        save_model(train(recipe, data), args.output)
    except (GecError, OSError) as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
