"""gec-neural evaluate"""

import argparse
from pathlib import Path

from gec_neural.cli.options import add_model_arguments, checker_from
from gec_neural.reports.wording import printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", metavar="GOLD.jsonl", nargs="+", type=Path, help="labelled documents, one per line")
    add_model_arguments(parser)


def run(args: argparse.Namespace) -> int:
    from gec_neural.evaluation.gold import read_gold
    from gec_neural.evaluation.metrics import count_document, total
    from gec_neural.evaluation.predictions import predict
    from gec_neural.evaluation.table import format_results

    sets = [(printable(path.stem), read_gold(path)) for path in args.gold]
    checker = checker_from(args)
    for name, documents in sets:
        totals = total(map(count_document, documents, predict(checker, name, documents)))
        print(format_results(name, documents, totals), flush=True)
    return 0
