"""Replacements in a string: taking them apart and carrying them out."""

import re
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import accumulate

Edit = tuple[int, int, str]

# A character reference, or a letter with its accents, is one character to the reader.
_CHARACTER = re.compile(r"&#?\w{1,32};|.[\u0300-\u036f]*", re.DOTALL)


def smallest_edits(text: str, edit: Edit) -> Iterator[Edit]:
    """The parts of `edit` that change something, in order."""
    start, end, replacement = edit
    old, new = _CHARACTER.findall(text[start:end]), _CHARACTER.findall(replacement)
    offsets = list(accumulate(map(len, old), initial=start))
    head = _shared_length(old, new)
    tail = _shared_length(old[head:][::-1], new[head:][::-1])
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    for action, old_start, old_end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        if action != "equal":
            yield offsets[head + old_start], offsets[head + old_end], "".join(new[new_start:new_end])


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """Carry out edits that are in order and do not overlap."""
    pieces, position = [], 0
    for start, end, replacement in edits:
        pieces += [text[position:start], replacement]
        position = end
    return "".join([*pieces, text[position:]])


def _shared_length(old: list[str], new: list[str]) -> int:
    shortest = min(len(old), len(new))
    return next((index for index in range(shortest) if old[index] != new[index]), shortest)
