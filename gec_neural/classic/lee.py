"""The comma splice CRF of Lee, Yeung and Chodorow (2014)."""

from collections.abc import Iterator
from typing import Literal

from gec_neural.checking.decision import Disagreement, Judge
from gec_neural.classic.base import Data, PaperModel
from gec_neural.classic.linear import Crf
from gec_neural.classic.ngrams import combined, folded, padded, window_features
from gec_neural.labels import COMMA_SPLICE
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.syntax.patterns.israel import distances
from gec_neural.syntax.patterns.lee import clause_bounds, clause_features, parse_features
from gec_neural.text.sentences import Sentence


class LeeFeatures(Data):
    # Each set includes those before it.
    set: Literal["baseline", "clause", "parse"] = "parse"
    # Whether the parse patterns are read from the simplified sentence.
    simplification: bool = True

    @property
    def simplifies(self) -> bool:
        return self.simplification and self.set == "parse"

    def of(self, parsed: ParsedSentence) -> dict[int, list[str]]:
        """The features of each gap that holds a comma. The chain runs over these gaps alone."""
        rows = _baseline_features(parsed)
        groups = [] if self.set == "baseline" else [clause_features(parsed)]
        if self.set == "parse":
            groups.append(parse_features(parsed, simplify=self.simplification))
        return {gap: row + [name for group in groups for name in group[gap]] for gap, row in rows.items()}


class LeeModel(PaperModel):
    system: Literal["lee2014"] = "lee2014"
    features: LeeFeatures
    crf: Crf

    @property
    def needs_simplification(self) -> bool:
        return self.features.simplifies

    def reads(self, sentence: Sentence, *, may_be_fragment: bool) -> bool:
        return any(sentence.commas)

    def suspects(self, sentence: Sentence, parsed: ParsedSentence, judge: Judge) -> Iterator[Disagreement]:
        commas = self.features.of(parsed)
        for gap, probability in zip(commas, self.crf.probabilities(list(commas.values())).tolist(), strict=True):
            yield Disagreement(COMMA_SPLICE, None, gap, probability)


def _baseline_features(parsed: ParsedSentence) -> dict[int, list[str]]:
    words = folded(parsed.words)
    streams = {"word": words, "tag": parsed.tags, "combo": combined(words, parsed.tags)}
    rows = {}
    for gap, ((start, end), counts) in enumerate(
        zip(clause_bounds(parsed.commas), distances(parsed.tags), strict=True)
    ):
        if not parsed.commas[gap]:
            continue
        rows[gap] = row = [f"left_length={gap + 1 - start}", f"right_length={end - gap - 1}"]
        row += [f"previous_cc={counts[2]}", f"next_cc={counts[3]}"]
        for name, items in streams.items():
            window = padded(items)[gap + 1 : gap + 5]
            row += [*window_features(name, window, 1), f"first_{name}={items[start]}"]
            if name != "combo":
                left, _, right = window_features(name, window, 2)
                row += [left, right]
    return rows
