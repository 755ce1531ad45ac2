"""Measure how well the top-down parser's surprisal alone locates comma splices and fused sentences."""

import argparse
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from sklearn.metrics import precision_recall_curve, roc_auc_score

from gec_neural.errors import GecError
from gec_neural.evaluation.gold import UNSCORED, GoldDocument, read_gold
from gec_neural.labels import COMMA_SPLICE, FUSED_SENTENCE
from gec_neural.syntax.tokens import tokenize_sentence
from gec_neural.syntax.top_down.model import SHIPPED_TOP_DOWN, load_model
from gec_neural.syntax.top_down.parser import TopDownParser
from gec_neural.syntax.top_down.vocabulary import Vocabulary
from gec_neural.text.sentences import Sentence, split_sentences

# Excess is surprisal less what the word's frequency alone would give, so that rare words do not stand out.
MEASURES = ("Surprisal of the next word", "Excess of the next word", "Excess of the next two words")


class Gap(NamedTuple):
    kind: str
    is_run_on: bool
    scores: tuple[float, ...]


def score_gaps(sentence: Sentence, parser: TopDownParser, vocabulary: Vocabulary) -> list[tuple[float, ...]]:
    """Each of MEASURES for each gap. A word counts without the marks after it, and as 0 if the parser stopped short."""
    tokens, owners = tokenize_sentence(sentence.words, sentence.commas)
    surprisal, excess = np.zeros((2, len(sentence.words) + 1))
    words = vocabulary.look_up(tokens)
    for token, owner, word, bits in zip(tokens, owners, words, parser.read(tokens).surprisals, strict=False):
        if any(map(str.isalnum, token)):
            surprisal[owner] += bits
            excess[owner] += bits + np.log2(vocabulary.with_each_tag(word).sum())
    return [(surprisal[n], excess[n], excess[n] + excess[n + 1]) for n in range(1, len(sentence.words))]


def labelled_gaps(document: GoldDocument, parser: TopDownParser, vocabulary: Vocabulary) -> Iterator[list[Gap]]:
    """The gaps of each sentence, without those that the gold file leaves open."""
    offset = 0
    for paragraph in document.text.split("\n"):
        for sentence in split_sentences(paragraph):
            gaps = []
            scores = score_gaps(sentence, parser, vocabulary)
            for ((_, end), _), comma, score in zip(pairwise(sentence.spans), sentence.commas, scores, strict=True):
                kind = COMMA_SPLICE if comma else FUSED_SENTENCE
                marks = [m for m in document.marks if m.kind in (kind, UNSCORED) and m.start <= offset + end <= m.end]
                if kind in document.scores and all(mark.required and mark.kind == kind for mark in marks):
                    gaps.append(Gap(kind, bool(marks), score))
            yield gaps
        offset += len(paragraph) + 1


def print_rows(kind: str, sentences: Sequence[Sequence[Gap]]) -> None:
    rivals = [[gap for gap in gaps if gap.kind == kind] for gaps in sentences]
    truth = [gap.is_run_on for gaps in rivals for gap in gaps]
    # A sentence with one comma leaves nothing to locate.
    choices = [gaps for gaps in rivals if len({gap.is_run_on for gap in gaps}) == 2]
    if not choices:
        return

    def print_row(measure: str, scores: Sequence[float], top: Sequence[float]) -> None:
        precision, recall, _ = precision_recall_curve(truth, scores)
        f05 = np.max(125 * precision * recall / np.maximum(0.25 * precision + recall, 1e-9))
        counts = f"{kind}: {sum(truth)} of {len(truth)} gaps, {len(choices)} sentences"
        print(f"| {counts} | {measure} | {roc_auc_score(truth, scores):.2f} | {f05:.1f} | {np.mean(top):.0%} |")

    print_row("Chance", [0] * len(truth), [sum(gap.is_run_on for gap in gaps) / len(gaps) for gaps in choices])
    for column, measure in enumerate(MEASURES):
        top = [gaps[np.argmax([gap.scores[column] for gap in gaps])].is_run_on for gaps in choices]
        print_row(measure, [gap.scores[column] for gaps in rivals for gap in gaps], top)


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("gold", type=Path, help="labelled documents, one per line")
    options.add_argument("--model", type=Path, default=SHIPPED_TOP_DOWN, help="a folder (default: the shipped one)")
    args = options.parse_args()
    try:
        documents, model = read_gold(args.gold), load_model(args.model)
    except GecError as error:
        options.exit(2, f"{options.prog}: {error}\n")
    parser = TopDownParser(model)
    sentences = [gaps for document in documents for gaps in labelled_gaps(document, parser, model.vocabulary)]
    print("| Kind | Score | ROC AUC | Best F0.5 | Top gap is right |\n|---|---|---|---|---|")
    for kind in (COMMA_SPLICE, FUSED_SENTENCE):
        print_rows(kind, sentences)


if __name__ == "__main__":
    main()
