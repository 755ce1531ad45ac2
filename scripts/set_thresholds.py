"""Store in a checkpoint the thresholds that score best on gold files, and keep quiet on clean prose."""

import argparse
from dataclasses import replace
from itertools import chain
from pathlib import Path

from gec_neural import Checker, GecError
from gec_neural.checking.styles import STYLES
from gec_neural.evaluation.gold import read_gold
from gec_neural.evaluation.predictions import predict
from gec_neural.evaluation.thresholds import LOWEST, best_thresholds, well_founded, with_thresholds
from gec_neural.model.checkpoint import load_config, save_config


def set_thresholds(args: argparse.Namespace) -> dict[str, float]:
    documents = [document for path in args.gold for document in read_gold(path)]
    clean = read_gold(args.clean) if args.clean else []
    config = load_config(args.model)
    checker = Checker(model=args.model, parser=args.parser, style=args.style or "standard", min_confidence=LOWEST)
    findings, alarms = predict(checker, "gold", documents), predict(checker, "clean", clean)
    most = int(args.rate * sum(len(document.text.split()) for document in clean) / 1000)
    chosen = best_thresholds(documents, findings, list(chain.from_iterable(alarms)), most)
    thresholds = with_thresholds(
        config.thresholds, well_founded(chosen, documents) if args.style else chosen, args.style
    )
    save_config(replace(config, thresholds=thresholds), args.model)
    return thresholds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("gold", type=Path, nargs="+")
    parser.add_argument("--clean", type=Path, help="a gold file of edited prose, where each finding is a false alarm")
    parser.add_argument("--rate", type=float, default=0.8, help="the most findings per 1,000 clean words (%(default)s)")
    parser.add_argument("--style", choices=STYLES, help="set this style's own thresholds (default: the shared ones)")
    parser.add_argument("--parser", default="stanza", help="as for predict (default: %(default)s)")
    try:
        print(set_thresholds(parser.parse_args()))
    except (GecError, OSError) as error:
        parser.exit(2, f"error: {error}\n")


if __name__ == "__main__":
    main()
