"""Compare two ways of checking on gold files, with a paired bootstrap test over documents."""

import argparse
import shlex
import time
from pathlib import Path

from gec_neural import GecError
from gec_neural.cli.options import add_model_arguments, checker_from
from gec_neural.evaluation.gold import read_gold
from gec_neural.evaluation.metrics import count_document, total
from gec_neural.evaluation.predictions import predict
from gec_neural.evaluation.significance import paired_bootstrap


def compare(gold: list[Path], first: str, second: str) -> None:
    flags = argparse.ArgumentParser(prog="--first or --second")
    add_model_arguments(flags)
    checkers = [checker_from(flags.parse_args(shlex.split(each))) for each in (first, second)]
    for checker in checkers:
        # Loads the parser, so that the timings are of checking alone.
        checker.check("It was late, we left.")
    for path in gold:
        documents = read_gold(path)
        words = sum(len(document.text.split()) for document in documents)
        counts, speeds = [], []
        for checker in checkers:
            started = time.perf_counter()
            findings = predict(checker, path.stem, documents)
            speeds.append(words / (time.perf_counter() - started))
            counts.append(list(map(count_document, documents, findings)))
        print(f"{path.stem}: {speeds[0]:,.0f} and {speeds[1]:,.0f} words a second")
        before, after = map(total, counts)
        for kind in before:
            row = f"  {kind:15} false alarms {before[kind].false_alarms:4} {after[kind].false_alarms:4}"
            if before[kind].hits + before[kind].misses:
                old, new = ([each[kind] for each in system if kind in each] for system in counts)
                change = paired_bootstrap(old, new)
                row += f"   F0.5 {before[kind].f05:5.1f} {after[kind].f05:5.1f}   {change.points:+.1f}"
                row += f" [{change.low:+.1f}, {change.high:+.1f}]  p = {change.p_value:.3f}"
            print(row, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path, nargs="+")
    parser.add_argument("--first", default="--parser none", help="flags as for predict (default: %(default)s)")
    parser.add_argument("--second", default="--parser stanza", help="flags as for predict (default: %(default)s)")
    args = parser.parse_args()
    try:
        compare(args.gold, args.first, args.second)
    except GecError as error:
        parser.exit(2, f"error: {error}\n")


if __name__ == "__main__":
    main()
