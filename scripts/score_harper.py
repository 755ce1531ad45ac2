"""Score Harper, with its default rules, on gold files.

Harper has no kinds like ours. A lint counts when its first suggestion changes nothing but punctuation between two words
and capitals; the change says which kind it is. Lints about spelling, wording or a sentence's length are left out.
"""

import argparse
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import harper

from gec_neural import GecError
from gec_neural.evaluation.gold import read_gold
from gec_neural.evaluation.metrics import count_document, total
from gec_neural.labels import COMMA_SPLICE, EXTRA_COMMA, FUSED_SENTENCE, KINDS, MISSING_COMMA

WORD_AND_GAP = re.compile(r"([^\s,.;]+)([\s,.;]*)")
CHANGES = {("", ","): MISSING_COMMA, (",", ""): EXTRA_COMMA}
CHANGES |= {(old, new): COMMA_SPLICE if old else FUSED_SENTENCE for old in ("", ",") for new in ".;"}


class Found(NamedTuple):
    kind: str
    start: int
    end: int
    category: None = None


def findings(linter: harper.Linter, text: str) -> Iterator[Found]:
    before = list(WORD_AND_GAP.finditer(text))
    for lint in linter.lint(text, language=harper.Language.PLAINTEXT):
        if not lint.suggestions:
            continue
        after = WORD_AND_GAP.findall(linter.apply_suggestion(text, lint, lint.suggestions[0]))
        if [each[1].lower() for each in before] == [word.lower() for word, _ in after]:
            for old, (_, gap) in zip(before[:-1], after, strict=False):
                if kind := CHANGES.get((old[2].strip(), gap.strip())):
                    yield Found(kind, old.end(1), old.end(1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("gold", type=Path, nargs="+")
    args = parser.parse_args()
    linter = harper.Linter()
    for path in args.gold:
        try:
            documents = read_gold(path)
        except GecError as error:
            parser.exit(2, f"error: {error}\n")
        totals = total(count_document(each, list(set(findings(linter, each.text)))) for each in documents)
        alarms = sum(counts.false_alarms for kind, counts in totals.items() if kind in KINDS)
        words = sum(len(each.text.split()) for each in documents)
        print(f"{path.stem}: {1000 * alarms / (words or 1):.2f} false alarms in 1,000 words")
        for kind, counts in totals.items():
            if counts.hits + counts.misses:
                print(f"  {kind:15} P {counts.precision:5.1f}  R {counts.recall:5.1f}  F0.5 {counts.f05:5.1f}")


if __name__ == "__main__":
    main()
