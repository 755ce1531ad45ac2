"""Turns the M2 files of the CoNLL and BEA shared tasks into gold documents, one for each sentence."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any

from gec_neural.errors import GecError
from gec_neural.labels import COMMA_SPLICE, EXTRA_COMMA, FRAGMENT, FUSED_SENTENCE, KINDS, MISSING_COMMA, UNSCORED
from gec_neural.syntax.lexicon import COORDINATORS
from gec_neural.syntax.tokens import plain_spelling

_EDIT = re.compile(r"A\s+(-?\d{1,9})\s+(-?\d{1,9})\s*\|\|\|(.*?)\|\|\|(.*?)\|\|\|.*\|\|\|\s*(\S+)")
_STOPS = frozenset(".;:?!")
_CLINGS_LEFT = re.compile(r"[,.;:?!%)\]}]+|n't|'(?:s|m|d|re|ve|ll)?", re.IGNORECASE)
_CLINGS_RIGHT = frozenset("([{$")
# NUCLE's error types, and those of an edit that changes nothing.
_FRAGMENT_TYPE, _RUN_ON_TYPE = "sfrag", "srun"
_NO_EDIT, _UNCORRECTED = "noop", ("unk", "um")

# A kind, and the tokens before and after what it marks.
_Mark = tuple[str, int, int]


@dataclass
class _Sentence:
    tokens: list[str]
    # By annotator.
    marks: dict[str, set[_Mark]] = field(default_factory=dict)


def read_m2(lines: Sequence[str]) -> list[dict[str, Any]]:
    """The fields of each document. An error's message begins with the number of its line."""
    sentences: list[_Sentence] = []
    for number, line in enumerate(map(str.strip, lines), start=1):
        if line.split()[:1] == ["S"]:
            sentences.append(_Sentence(line.split()[1:]))
        elif sentences and (edit := _EDIT.fullmatch(line)):
            sentence, start, end, error_type = sentences[-1], int(edit[1]), int(edit[2]), edit[3].strip().lower()
            marks = sentence.marks.setdefault(edit[5], set())
            if error_type != _NO_EDIT and (start, end) != (-1, -1):
                if not 0 <= start <= end <= len(sentence.tokens):
                    raise GecError(f"{number}: the edit from {start} to {end} does not lie in its sentence")
                marks.update(_marks(sentence.tokens, start, end, error_type, edit[4]))
        elif line:
            raise GecError(f"{number}: not M2: expected a sentence (S ...) or one of its edits (A 0 1|||...)")
    everything = [marks for sentence in sentences for marks in sentence.marks.values()]
    has_fragments = any(kind == FRAGMENT for marks in everything for kind, _, _ in marks)
    scores = [kind for kind in KINDS if kind != FRAGMENT or has_fragments]
    # Some files have no line at all for an annotator who left a sentence alone.
    annotators = len({name for sentence in sentences for name in sentence.marks})
    return [{**_document(sentence, annotators), "scores": scores} for sentence in sentences if sentence.tokens]


def _marks(tokens: Sequence[str], start: int, end: int, error_type: str, correction: str) -> Iterator[_Mark]:
    if error_type == _FRAGMENT_TYPE:
        yield FRAGMENT, -1, len(tokens)
    if error_type in _UNCORRECTED:
        yield UNSCORED, start - 1, end
        return
    old = [token.lower() for token in tokens[start:end]]
    # Of several corrections, the first is the annotator's choice.
    new = correction.split("||")[0].replace("-NONE-", "").lower().split()
    for action, first, last, new_first, new_last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        before, after = start + first - 1, start + last
        if action == "equal" or before < 0 or after == len(tokens):
            continue
        removed, added = old[first:last], new[new_first:new_last]
        if error_type == _RUN_ON_TYPE and not removed and added[-1] in COORDINATORS and added[:-1] in ([], [","]):
            yield (COMMA_SPLICE, before - 1, after) if tokens[before] == "," else (FUSED_SENTENCE, before, after)
        elif kind := _kind_of_change(removed, added):
            yield kind, before, after


def _kind_of_change(removed: list[str], added: list[str]) -> str | None:
    adds_stop = len(added) == 1 and added[0] in _STOPS - {":"}
    if not removed and (adds_stop or added == [","]):
        return FUSED_SENTENCE if adds_stop else MISSING_COMMA
    if removed == [","] and (adds_stop or not added):
        return COMMA_SPLICE if adds_stop else EXTRA_COMMA
    # Punctuation that changes along with the words says nothing about the sentence as it was written.
    return UNSCORED if any(token == "," or token in _STOPS for token in (*removed, *added)) else None


def _document(sentence: _Sentence, annotators: int) -> dict[str, Any]:
    text, spans = _joined(sentence.tokens)
    marks = []
    for (kind, before, after), votes in sorted(Counter(m for each in sentence.marks.values() for m in each).items()):
        start = spans[before][1] if before >= 0 else 0
        end = spans[after][0] if after < len(spans) else len(text)
        # The checker puts a missing comma inside a closing quotation mark.
        start -= text[start - 1 : start + 1] == '" '
        marks.append(
            {"kind": kind, "start": start, "end": end, "required": kind != UNSCORED and 2 * votes > annotators}
        )
    return {"text": text, "marks": marks}


def _joined(tokens: Sequence[str]) -> tuple[str, list[tuple[int, int]]]:
    """The sentence as it would be typed, and where each token lies in it."""
    text, spans = "", []
    clings = True
    in_quotation = False
    for token in tokens:
        plain = plain_spelling(token)
        opens = token in ("``", "“", "`", "‘") or (token == '"' and not in_quotation)
        if plain == '"':
            in_quotation = opens
        if not clings and (opens or not (plain == '"' or _CLINGS_LEFT.fullmatch(plain))):
            text += " "
        spans.append((len(text), len(text) + len(plain)))
        text += plain
        clings = opens or plain in _CLINGS_RIGHT
    return text, spans
