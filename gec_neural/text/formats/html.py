"""Finds the prose in HTML."""

import html
import re
from collections import Counter
from dataclasses import dataclass
from html.parser import HTMLParser

from gec_neural.errors import GecError
from gec_neural.text import limits
from gec_neural.text.decoding import codec_name
from gec_neural.text.document import Document
from gec_neural.text.draft import Draft
from gec_neural.text.lines import HARD_BREAK
from gec_neural.text.passage import Passage
from gec_neural.text.silencing import Span, silenced_spans


def _tags(names: str) -> frozenset[str]:
    return frozenset(names.split())


# Each counts as one word.
CODE_TAGS = _tags("code kbd samp tt var math")
UNCHECKED_TAGS = _tags("script style pre xmp textarea template title svg noscript iframe select rt rp del")
_BLOCKS = _tags(
    "address article aside blockquote body button caption center dd details dialog div dl dt fieldset figcaption "
    "figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html label legend li main menu nav ol option p pre "
    "section summary table tbody td textarea tfoot th thead title tr ul"
)
_NOT_SENTENCES = _tags("address button caption dd dt figcaption footer h1 h2 h3 h4 h5 h6 label legend li nav summary")
_NOT_SENTENCES |= _tags("td th")
_VOID = _tags("area base br col embed hr img input link meta param source track wbr")
# Start tags, and the open elements that each one ends although their end tags were left out.
_ENDS = {
    "li": _tags("li"),
    "option": _tags("option"),
    "tr": _tags("tr td th"),
    **dict.fromkeys(("dd", "dt"), _tags("dd dt")),
    **dict.fromkeys(("td", "th"), _tags("td th")),
}
_REFERENCE = re.compile(r"&(?:#[0-9]{1,8}|#[xX][0-9a-fA-F]{1,8}|[a-zA-Z][a-zA-Z0-9]{1,31});?")
_CHARSET = re.compile(rb"""<(?:meta[^<>]{0,200}charset|\?xml[^<>]{0,50}encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_AS_SPACES = str.maketrans("\r\n\v", "   ")


def declared_encoding(data: bytes) -> str | None:
    if not (match := _CHARSET.search(data, 0, 4096)):
        return None
    try:
        name = codec_name(match[1].decode())
    except GecError:
        return None
    # Browsers read both as Windows-1252. A Unicode label is of no use here: a true one was recognised already.
    return "cp1252" if name in ("iso8859-1", "ascii") else None if name.startswith("utf") else name


def read_html(source: str) -> Document:
    limits.check_count(source.count("<") + source.count("&"), limits.MARKUP_ITEMS, "tags and character references")
    reader = _Reader(source)
    reader.read()
    silenced = silenced_spans(source, reader.comments, reader.blocks)
    return Document(source, reader.passages, silenced, notices=reader.notices)


@dataclass(frozen=True)
class _Element:
    tag: str
    start: int
    hides_content: bool


class _Reader(HTMLParser):
    def __init__(self, source: str) -> None:
        super().__init__()
        self.passages: list[Passage] = []
        self.comments: list[tuple[int, str]] = []
        self.blocks: list[Span] = []
        self.notices: list[str] = []
        self._source = source
        self._open: list[_Element] = []
        self._open_tags: Counter[str] = Counter()
        self._hidden = 0
        self._draft = Draft(source)
        self._block_start = 0

    def read(self) -> None:
        # On one line, a column is an offset; with no ampersands, text arrives exactly as long as it was written.
        # The parser is never closed, because that takes quadratic time on unfinished tags.
        try:
            self.feed(self._source.translate(_AS_SPACES).replace("&", "+").replace("<![", "<!-") + " ")
        except AssertionError:
            raise GecError(f"line {self._line()} is not valid HTML") from None
        if self._source[self._offset() :].strip():
            self.notices.append(f"the markup that opens on line {self._line()} never closes; the rest was not checked")
        self._end_block(len(self._source))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        start = self._offset()
        end = start + len(self.get_starttag_text() or "")
        if tag in _BLOCKS:
            self._close_implied(tag)
        if tag not in _VOID:
            # A raised note number after a stop would hide the end of the sentence.
            is_note = tag == "sup" and not self._draft.last_character.isdigit()
            hides = tag in CODE_TAGS or tag in UNCHECKED_TAGS or is_note or any(name == "hidden" for name, _ in attrs)
            self._open.append(_Element(tag, start, hides))
            self._open_tags[tag] += 1
            self._hidden += hides
            limits.check_nesting(len(self._open))
        if tag in _BLOCKS:
            self._end_block(start)
        elif tag == "br" and not self._hidden:
            self._draft.add(HARD_BREAK, start, end)
        elif tag in ("img", "input") and not self._hidden:
            self._draft.add_picture(start, end)

    def handle_endtag(self, tag: str) -> None:
        start = self._offset()
        end = self._source.find(">", start) + 1
        if self._open_tags[tag]:
            while (element := self._pop()).tag != tag:
                pass
            if tag in CODE_TAGS and not self._hidden:
                shown = html.unescape(re.sub("<[^<>]*>", "", self._source[element.start : end]))
                self._draft.add_stand_in(shown, element.start, end)
            elif tag == "sup" and element.hides_content:
                # A comma must not come between a letter and its exponent.
                self._draft.add_closer(element.start, end)
        if tag in _BLOCKS:
            self._end_block(start)
        else:
            self._draft.add_closer(start, end)

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)
        if tag not in _VOID:
            self._pop()

    def handle_data(self, data: str) -> None:
        if self._hidden:
            return
        position = self._offset()
        end = min(position + len(data), len(self._source))
        for match in _REFERENCE.finditer(self._source, position, end):
            self._add_text(position, match.start())
            self._draft.add(html.unescape(match[0]).translate(_AS_SPACES), *match.span())
            position = match.end()
        self._add_text(position, end)

    def handle_comment(self, data: str) -> None:
        self.comments.append((self._offset(), data))

    def _offset(self) -> int:
        return self.getpos()[1]

    def _line(self) -> int:
        return self._source.count("\n", 0, self._offset()) + 1

    def _add_text(self, start: int, end: int) -> None:
        self._draft.add(self._source[start:end].translate(_AS_SPACES), start, end)

    def _pop(self) -> _Element:
        element = self._open.pop()
        self._open_tags[element.tag] -= 1
        self._hidden -= element.hides_content
        return element

    def _close_implied(self, tag: str) -> None:
        if tag in ("button", "label", "textarea"):
            return
        ended = _ENDS.get(tag, frozenset()) | {"p"}
        for index in reversed(range(len(self._open))):
            if self._open[index].tag in ended:
                while len(self._open) > index:
                    self._pop()
            elif self._open[index].tag in _BLOCKS:
                break

    def _end_block(self, offset: int) -> None:
        if passages := self._draft.passages():
            self.passages += passages
            self.blocks.append((self._block_start, offset))
            limits.check_count(len(self.passages), limits.LINES, "paragraphs")
        self._block_start = offset
        self._draft = Draft(self._source, allows_fragments=any(self._open_tags[tag] for tag in _NOT_SENTENCES))
