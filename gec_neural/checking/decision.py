"""Finds where the model disagrees with the writer, and how surely, under a style."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from gec_neural.checking.styles import Style
from gec_neural.labels import (
    COMMA_RULES,
    COMMA_SPLICE,
    EXTRA_COMMA,
    FRAGMENT,
    FRAGMENT_CATEGORIES,
    FUSED_SENTENCE,
    MISSING_COMMA,
    Tag,
)
from gec_neural.model.heads import Scores
from gec_neural.text.sentences import Sentence, has_final_stop

_LAST_ITEM_WORDS = ("and", "or", "nor")
# These may take a comma when they open a sentence, but they are not opening phrases.
_LINKING_OPENERS = ("and", "but", "or", "so", "yet", "then")
_ENDS_IN_MARK = re.compile(r"""[-–—;:(\[/…?!&]["')\]]*$|\.\.["')\]]*$""")
_STARTS_WITH_MARK = re.compile(r"(?:[–—…(\[/&]|\.\.|-(?!\d))")
_WORDLIKE = re.compile(r"\w")


@dataclass(frozen=True)
class Disagreement:
    kind: str
    category: str | None
    # None for a fragment.
    gap: int | None
    confidence: float


@dataclass(frozen=True)
class Judge:
    style: Style
    serial_comma: str
    # By "kind" or, more specifically, "kind/category".
    thresholds: Mapping[str, float]

    def threshold(self, disagreement: Disagreement) -> float:
        return self.thresholds.get(f"{disagreement.kind}/{disagreement.category}", self.thresholds[disagreement.kind])

    def errors(self, sentence: Sentence, scores: Scores, *, may_be_fragment: bool) -> list[Disagreement]:
        found = self.disagreements(sentence, scores, may_be_fragment=may_be_fragment)
        return [each for each in found if each.confidence >= self.threshold(each)]

    def disagreements(self, sentence: Sentence, scores: Scores, *, may_be_fragment: bool) -> Iterator[Disagreement]:
        """The likeliest error of the sentence and of each gap, however unlikely."""
        if may_be_fragment:
            fragment = scores.classes[1:]
            yield Disagreement(FRAGMENT, FRAGMENT_CATEGORIES[fragment.argmax()], None, min(float(fragment.sum()), 1.0))
        rules = None if scores.rules is None else scores.rules.argmax(axis=1)
        for gap, (has_comma, tags) in enumerate(zip(sentence.commas, scores.tags.tolist(), strict=True)):
            rule = "other" if rules is None else COMMA_RULES[rules[gap]]
            left, right = sentence.words[gap : gap + 2]
            if has_comma:
                options = self._at_comma(gap, tags, rule, right)
            elif _is_open(left, right):
                options = self._at_space(gap, tags, rule, left, right)
            else:
                continue
            best = max(options, key=lambda option: option.confidence)
            if best.confidence > 0:
                yield best

    def _at_comma(self, gap: int, tags: list[float], rule: str, right: str) -> list[Disagreement]:
        if self.serial_comma == "forbid" and _is_serial(rule, right):
            return [Disagreement(EXTRA_COMMA, "list", gap, 1 - tags[Tag.BREAK])]
        return [
            Disagreement(EXTRA_COMMA, None, gap, tags[Tag.NOTHING]),
            Disagreement(COMMA_SPLICE, None, gap, tags[Tag.BREAK]),
        ]

    def _at_space(self, gap: int, tags: list[float], rule: str, left: str, right: str) -> list[Disagreement]:
        required, allowed = tags[Tag.COMMA], min(tags[Tag.COMMA] + tags[Tag.OPTIONAL], 1.0)
        if _is_serial(rule, right):
            required = allowed if self.serial_comma == "require" else 0.0
        elif rule == "independent-clause":
            wanted = self.style.clauses_joined_by_and if right.lower() == "and" else self.style.joined_clauses
            required = required if wanted else 0.0
        elif rule == "introductory" and self.style.short_opener and left.lower() not in _LINKING_OPENERS:
            required = allowed
        return [
            Disagreement(MISSING_COMMA, rule, gap, required),
            Disagreement(FUSED_SENTENCE, None, gap, 0.0 if has_final_stop(left) else tags[Tag.BREAK]),
        ]


def could_be_fragment(sentence: Sentence, *, alone: bool) -> bool:
    """Titles, greetings and sign-offs are not meant as sentences. `alone` says that it is a whole paragraph."""
    words = [word for word in sentence.words if word.lstrip("\"'(")[:1].isalpha()]
    if len(words) < 2 or not has_final_stop(sentence.words[-1]):
        return False
    title_case = not words[-1].islower() and not any(word.islower() and len(word) > 4 for word in words)
    return not (alone and title_case)


def _is_serial(rule: str, right: str) -> bool:
    return rule == "list" and right.lower() in _LAST_ITEM_WORDS


def _is_open(left: str, right: str) -> bool:
    """Whether a gap is free of other punctuation, which a comma or a full stop could not stand beside."""
    between_words = _WORDLIKE.search(left) and (right == '"' or _WORDLIKE.search(right))
    return bool(between_words) and not _ENDS_IN_MARK.search(left[-8:]) and not _STARTS_WITH_MARK.match(right)
