"""Time the two pattern miners on the sentences of a sun2007 recipe. Parsing is not timed."""

import argparse
import time
from pathlib import Path

from gec_neural import GecError
from gec_neural.classic.mined.mining import mine
from gec_neural.classic.mined.shapes import shape_of
from gec_neural.classic.mined.survey import least_count
from gec_neural.training.classic.config import SunConfig, load_classic_config
from gec_neural.training.classic.run import make_pool
from gec_neural.training.classic.sentences import two_classes


def benchmark(config: Path, data_folder: Path, parses: Path) -> None:
    if not isinstance(recipe := load_classic_config(config), SunConfig):
        raise GecError(f"{config}: not a recipe of sun2007")
    faulty, correct = two_classes(recipe, make_pool(recipe, data_folder, parses))
    classes = [True] * len(faulty) + [False] * len(correct)
    min_count = least_count(recipe.min_support, len(classes))
    print(f"{len(classes):,} sentences, of which a pattern needs {min_count}", flush=True)
    for form in recipe.forms:
        started = time.process_time()
        shapes = [shape_of(parsed.tree, form) for parsed in (*faulty, *correct)]
        best = mine(shapes, classes, form, min_count=min_count, k=recipe.k, largest=recipe.largest_pattern)
        seconds = time.process_time() - started
        patterns = {pattern for top in best for pattern in top}
        largest = max((len(pattern.shape) for pattern in patterns), default=0)
        print(f"{form}: {len(patterns):,} patterns of up to {largest} steps in {seconds:.0f} CPU seconds", flush=True)


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("config", type=Path)
    flags.add_argument("--data", type=Path, default=Path(), help="the folder that the recipe's files are relative to")
    flags.add_argument("--parses", type=Path, default=Path("runs", "parses.sqlite"), help="where parses are kept")
    args = flags.parse_args()
    try:
        benchmark(args.config, args.data, args.parses)
    except (GecError, OSError) as error:
        flags.exit(2, f"error: {error}\n")


if __name__ == "__main__":
    main()
