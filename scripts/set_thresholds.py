"""Store in a checkpoint the thresholds that score best on gold files, and keep quiet on clean prose."""

import argparse
from dataclasses import replace
from itertools import chain
from pathlib import Path

from gec_neural import Checker, GecError
from gec_neural.evaluation.gold import read_gold
from gec_neural.evaluation.predictions import predict
from gec_neural.evaluation.thresholds import LOWEST, best_thresholds, raised_thresholds
from gec_neural.model.checkpoint import load_config, save_config


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("gold", type=Path, nargs="+")
    parser.add_argument("--clean", type=Path, help="a gold file of edited prose, where each finding is a false alarm")
    parser.add_argument("--rate", type=float, default=1.4, help="the most findings per 1,000 clean words (%(default)s)")
    args = parser.parse_args()
    try:
        documents = [document for path in args.gold for document in read_gold(path)]
        clean = read_gold(args.clean) if args.clean else []
        checker, config = Checker(model=args.model, min_confidence=LOWEST), load_config(args.model)
        findings, alarms = predict(checker, "gold", documents), predict(checker, "clean", clean)
        thresholds = {**config.thresholds, **best_thresholds([*documents, *clean], [*findings, *alarms])}
        most = int(args.rate * sum(len(document.text.split()) for document in clean) / 1000)
        config = replace(config, thresholds=raised_thresholds(thresholds, list(chain.from_iterable(alarms)), most))
        save_config(config, args.model)
    except (GecError, OSError) as error:
        parser.exit(2, f"error: {error}\n")
    print(config.thresholds)


if __name__ == "__main__":
    main()
