"""Print how often the findings of each confidence are right on gold files."""

import argparse
from pathlib import Path

from gec_neural import GecError
from gec_neural.cli.options import add_model_arguments, checker_from
from gec_neural.evaluation.calibration import EDGES, calibration
from gec_neural.evaluation.gold import read_gold
from gec_neural.evaluation.predictions import predict


def report(args: argparse.Namespace) -> None:
    documents = [document for path in args.gold for document in read_gold(path)]
    bands = calibration(documents, predict(checker_from(args), "gold", documents))
    print("| Confidence | Findings | Mean confidence | Right |\n|---|--:|--:|--:|")
    for low, high, findings, mean, right in bands:
        print(f"| {low:g} to {high:g} | {findings} | {mean:.2f} | {right:.0%} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path, nargs="+")
    add_model_arguments(parser)
    parser.set_defaults(min_confidence=EDGES[0])
    try:
        report(parser.parse_args())
    except GecError as error:
        parser.exit(2, f"error: {error}\n")


if __name__ == "__main__":
    main()
