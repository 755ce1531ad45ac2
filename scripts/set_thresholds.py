"""Store in a checkpoint the thresholds that score best on gold files. Include clean prose, to count false alarms."""

import argparse
from dataclasses import replace
from pathlib import Path

from gec_neural import Checker, GecError
from gec_neural.evaluation.gold import read_gold
from gec_neural.evaluation.predictions import predict
from gec_neural.evaluation.thresholds import LOWEST, best_thresholds
from gec_neural.model.checkpoint import load_config, save_config


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("gold", type=Path, nargs="+")
    args = parser.parse_args()
    try:
        documents = [document for path in args.gold for document in read_gold(path)]
        findings = predict(Checker(model=args.model, min_confidence=LOWEST), "gold", documents)
        config = load_config(args.model)
        config = replace(config, thresholds={**config.thresholds, **best_thresholds(documents, findings)})
        save_config(config, args.model)
    except (GecError, OSError) as error:
        parser.exit(2, f"error: {error}\n")
    print(config.thresholds)


if __name__ == "__main__":
    main()
