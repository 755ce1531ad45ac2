"""Finds the paragraphs of plain text, whether it is hard-wrapped or has one paragraph on each line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from gec_neural.text import limits
from gec_neural.text.document import Document
from gec_neural.text.draft import Draft
from gec_neural.text.lines import has_stop, is_unfinished, runs_on, starts_small

_LINE = re.compile(r"([^\r\n\f\v\x85\u2028\u2029]*)(?:\r{0,2}\n|[\r\f\v\x85\u2028\u2029]|\Z)")
_PREFIX = re.compile(
    r"(?P<quotes>(?:\s{0,3}>)*)\s*(?:(?P<marker>#{1,6}|[-*+–•◦▪●‣·]|\(?\d{1,2}[.)]|\(?[a-h]\))\s+(?:\[[ xX]\]\s+)?)?"
)
_RULE = re.compile(r"[-=*_~+|# ]{3,}|```.*")
# A longer line is a whole paragraph, and a shorter one is too short to have been wrapped.
_WIDEST_WRAP = 200
_NARROWEST_WRAP = 16
# With nothing else to go by, a line this long was wrapped.
_USUAL_WRAP = 58


@dataclass(frozen=True, slots=True)
class _Line:
    """The prose of a line, without its indent, quoting marks and bullet."""

    text: str
    start: int
    indent: int
    quoting: int
    marker: str | None

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def width(self) -> int:
        return self.indent + len(self.text)


def read_plain(source: str) -> Document:
    limits.check_lines(source)
    blocks = list(_blocks(source))
    usual_width = _wrap_width([line for block in blocks for line in _surely_wrapped(block)])
    passages = []
    for block in blocks:
        for lines in _paragraphs(block, _wrap_width(_surely_wrapped(block)) or usual_width):
            passages += _draft(source, lines).passages()
    return Document(source, passages)


def _blocks(source: str) -> Iterator[list[_Line]]:
    """Runs of lines with no blank line or rule between them."""
    block: list[_Line] = []
    for match in _LINE.finditer(source):
        prefix = _PREFIX.match(match[1])
        assert prefix is not None
        text = match[1][prefix.end() :].rstrip()
        if text and not _RULE.fullmatch(text):
            quoting = prefix["quotes"].count(">")
            block.append(_Line(text, match.start() + prefix.end(), prefix.end(), quoting, prefix["marker"]))
        elif block:
            yield block
            block = []


def _surely_wrapped(block: list[_Line]) -> list[_Line]:
    """Lines that break off in mid-sentence. A lone one with a far longer line below it may be a title."""
    return [
        line
        for line, following in pairwise(block)
        if _NARROWEST_WRAP <= line.width <= _WIDEST_WRAP
        and following.width < 1.6 * line.width
        and starts_small(following.text)
        and not (following.marker or has_stop(line.text))
    ]


def _wrap_width(wrapped: list[_Line]) -> float | None:
    return median(line.width for line in wrapped) if wrapped else None


def _paragraphs(block: list[_Line], width: float | None) -> Iterator[list[_Line]]:
    paragraph = [block[0]]
    for following in block[1:]:
        if _continues(paragraph, following, width):
            paragraph.append(following)
        else:
            yield from _unless_a_list(paragraph)
            paragraph = [following]
    yield from _unless_a_list(paragraph)


def _continues(paragraph: list[_Line], following: _Line, width: float | None) -> bool:
    line, marker = paragraph[-1], paragraph[0].marker
    if following.quoting != line.quoting or (marker or "").startswith("#"):
        return False
    needed = line.width + 1 + len(following.text.split(maxsplit=1)[0])
    wrapped = width is not None and 0.85 * width <= needed and line.width <= 1.3 * width + 8
    full = wrapped or (width is None and needed >= _USUAL_WRAP and max(line.width, following.width) <= _WIDEST_WRAP)
    if following.marker:
        # Wrapping can leave a dash or a number at the start of a line.
        return wrapped and not (marker or has_stop(line.text) or line.text.endswith(":") or following.marker in "*•#")
    if not marker and following.indent > line.indent and has_stop(line.text):
        return False
    if line.width > _WIDEST_WRAP and not wrapped:
        return is_unfinished(line.text) and starts_small(following.text)
    if has_stop(line.text) and not (wrapped or is_unfinished(line.text) or starts_small(following.text)):
        return False
    return runs_on(line.text, following.text, full=full, first=len(paragraph) == 1, wrapped=wrapped)


def _unless_a_list(paragraph: list[_Line]) -> list[list[_Line]]:
    """Short lines that never reach a stop are a list without bullets, an address or verse."""
    if all(len(line.text) < 30 and not has_stop(line.text) for line in paragraph):
        return [[line] for line in paragraph]
    return [paragraph]


def _draft(source: str, lines: list[_Line]) -> Draft:
    draft = Draft(source, allows_fragments=lines[0].marker is not None)
    draft.add(lines[0].text, lines[0].start, lines[0].end)
    for previous, line in pairwise(lines):
        start = source.rindex(line.marker, previous.end, line.start) if line.marker else line.start
        if not (previous.text.endswith("-") and previous.text[-2:-1].isalpha()):
            draft.add(" ", previous.end, start)
        draft.add(source[start : line.end], start, line.end)
    return draft
