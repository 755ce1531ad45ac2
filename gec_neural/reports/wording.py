"""The words and excerpts that the reports share."""

import html
import re
from bisect import bisect_left

from gec_neural.checking.finding import Fix
from gec_neural.labels import COMMA_SPLICE, EXTRA_COMMA, FAULTY_SENTENCE, FRAGMENT, FUSED_SENTENCE, MISSING_COMMA
from gec_neural.text.edits import smallest_edits
from gec_neural.text.passage import Passage

KIND_DESCRIPTIONS = {
    MISSING_COMMA: "A comma is needed between two words.",
    EXTRA_COMMA: "A comma separates words that belong together.",
    COMMA_SPLICE: "Two sentences are joined by only a comma.",
    FUSED_SENTENCE: "Two sentences run together with nothing between them.",
    FRAGMENT: "Part of a sentence is punctuated as a whole one.",
    FAULTY_SENTENCE: "A sentence has patterns that are typical of sentences with errors.",
}

# Controls, line separators, lone surrogates, and the marks that reverse the direction of what follows.
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_PREVIEW_WORDS = 3
_PREVIEW_REACH = 40


def printable(text: str, keep: str = "") -> str:
    """`text` with whatever could drive a terminal spelled out as an escape."""
    return _UNPRINTABLE.sub(lambda match: match[0] if match[0] in keep else ascii(match[0])[1:-1], text)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def label(name: str) -> str:
    """A kind or a category as a heading."""
    return {"no-subject-verb": "No subject or verb"}.get(name) or name.replace("-", " ").capitalize()


def index_of(passage: Passage, offset: int) -> int:
    """Where a source offset falls in the passage's text."""
    return bisect_left(passage.starts, offset)


def preview(passage: Passage, fix: Fix) -> str:
    """The words around a fix as they read once it is made, without markup."""
    first = position = index_of(passage, fix.start)
    changed = ""
    for start, end, text in smallest_edits(passage.source, (fix.start, fix.end, fix.text)):
        changed += passage.quote(position, index_of(passage, start)) + html.unescape(text)
        position = index_of(passage, end)
    before = passage.quote(max(0, first - _PREVIEW_REACH), first).split(" ")
    after = passage.quote(position, position + _PREVIEW_REACH).split(" ")
    # The reach may have cut the outermost word short.
    before = before[first > _PREVIEW_REACH and len(before) > 1 :][-_PREVIEW_WORDS:]
    after = after[: -1 if position + _PREVIEW_REACH < len(passage.text) and len(after) > 1 else None]
    return " ".join(before) + changed + " ".join(after[: _PREVIEW_WORDS + (after[0] == "")])
