"""Score a parser on treebanks, from gold tokens and its own tags. Prints a Markdown table."""

import argparse
import sys
import time
from pathlib import Path

from gec_neural.errors import GecError
from gec_neural.evaluation.brackets import score_brackets
from gec_neural.syntax.parser import PARSER_NAMES, load_parser
from gec_neural.training.treebanks.trees import read_trees, words_of

SCORES = ("Tags", "Precision", "Recall", "F1", "Exact")
COLUMNS = ("Treebank", "Sentences", "Failures", *SCORES, "Sentences a second", "Sentences a CPU second")
CLOCKS = (time.perf_counter, time.process_time)


def main() -> int:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("treebanks", nargs="+", type=Path, help="files of one bracketed tree a line, gzipped or not")
    options.add_argument("--parser", choices=PARSER_NAMES, default="stanza")
    options.add_argument("--stanza-dir", help="score the official models in this Stanza resources folder")
    options.add_argument("--device", default="cpu")
    args = options.parse_args()
    try:
        treebanks = {path: read_trees(path) for path in args.treebanks}
        parser = load_parser(args.parser, stanza_dir=args.stanza_dir, device=args.device)
    except GecError as error:
        print(f"{options.prog}: {error}", file=sys.stderr)
        return 2

    parser.parse([["Ready", "."]])  # What only the first call costs, such as compiling, is left out of the speeds.
    print("| " + " | ".join(COLUMNS) + " |\n" + "|---" * len(COLUMNS) + "|")
    for path, gold in treebanks.items():
        sentences = [words_of(tree) for tree in gold]
        started = [clock() for clock in CLOCKS]
        predicted = parser.parse(sentences)
        speeds = [round(len(gold) / (clock() - start)) for clock, start in zip(CLOCKS, started, strict=True)]
        score = score_brackets(gold, predicted)
        shares = (score.tagging_accuracy, score.precision, score.recall, score.f1, score.exact_match)
        cells = [path.name, score.sentences, score.failures, *(f"{share:.1f}" for share in shares), *speeds]
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
