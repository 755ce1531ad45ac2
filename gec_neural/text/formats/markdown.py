"""Finds the prose in Markdown. pulldown-cmark parses it, and gives the source range of every piece."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import pyromark

from gec_neural.text import limits
from gec_neural.text.document import Document
from gec_neural.text.draft import Draft
from gec_neural.text.edits import Edit
from gec_neural.text.formats.html import CODE_TAGS, UNCHECKED_TAGS
from gec_neural.text.lines import HARD_BREAK, SOFT_BREAK
from gec_neural.text.passage import Passage
from gec_neural.text.silencing import Span, silenced_spans

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_TASKLISTS
    | pyromark.Options.ENABLE_HEADING_ATTRIBUTES
    | pyromark.Options.ENABLE_MATH
    | pyromark.Options.ENABLE_GFM
    | pyromark.Options.ENABLE_DEFINITION_LIST
    | pyromark.Options.ENABLE_WIKILINKS
)
# The parser's own option would also take prose between any two rules for front matter.
_FRONT_MATTER = re.compile(
    r"\s*+(?:---[ \t]*\r?\n(?=\s*+(?:#|[\w\"'][^\n:]*:))(?:.*\n)*?(?:---|\.\.\.)|\+\+\+[ \t]*\r?\n(?:.*\n)*?\+\+\+)"
    r"[ \t]*\r?$",
    re.MULTILINE,
)
_INLINE = {"Emphasis", "Strong", "Strikethrough", "Link", "Image"}
_NOT_SENTENCES = {"Heading", "Item", "TableCell", "FootnoteDefinition", "DefinitionList"}
_COMMENT = re.compile(r"<!--(.*?)(?:-->|\Z)", re.DOTALL)
_TAG = re.compile(r"<(/?)([a-zA-Z][\w-]*)")
# How much of the source on each side of an edit is parsed again to see that the markup survives.
_CONTEXT = 200

_Event = tuple[str, Any, int, int]


def read_markdown(source: str) -> Document:
    limits.check_lines(source)
    limits.check_count(sum(map(source.count, "*_[<>|`&~$\\")), limits.MARKUP_ITEMS, "markup characters")
    reader = _Reader(source)
    reader.read()
    silenced = silenced_spans(source, reader.comments, reader.blocks)
    return Document(source, reader.passages, silenced, partial(_keeps_markup, source))


class _Reader:
    def __init__(self, source: str) -> None:
        self.passages: list[Passage] = []
        self.comments: list[tuple[int, str]] = []
        self.blocks: list[Span] = []
        self._source = source
        self._events = _events(_without_front_matter(_with_line_feeds(source)))
        self._open_blocks: list[str] = []
        self._draft = Draft(source)
        self._inline_start: int | None = None
        self._inline_end = 0
        # The inline HTML element whose content is not prose, and where it opened.
        self._code_tag: tuple[str, int] | None = None

    def read(self) -> None:
        for kind, value, start, end in self._events:
            if kind in ("Start", "End") and _name(value) not in _INLINE:
                self._block(kind, _name(value), start, end)
                continue
            if kind == "InlineHtml":
                self._inline_html(value, start, end)
            elif not self._code_tag:
                self._inline(kind, value, start, end)
            if self._inline_start is None:
                self._inline_start = start
            self._inline_end = max(self._inline_end, start if kind == "Start" else end)

    def _block(self, kind: str, name: str, start: int, end: int) -> None:
        if passages := self._draft.passages():
            self.passages += passages
            self.blocks.append((self._inline_start or 0, self._inline_end))
        if name in ("CodeBlock", "HtmlBlock"):
            self._skip_content()
            if name == "HtmlBlock":
                self._note_comments(start, end)
        elif kind == "Start":
            self._open_blocks.append(name)
        else:
            self._open_blocks.pop()
        self._draft = Draft(self._source, allows_fragments=not _NOT_SENTENCES.isdisjoint(self._open_blocks))
        self._inline_start = self._code_tag = None

    def _inline(self, kind: str, value: Any, start: int, end: int) -> None:
        if kind == "Text":
            escaped = self._source[start - 1 : start] == "\\" and start > self._inline_end
            if escaped:
                self._draft.add(value[0], start - 1, start + 1)
            self._draft.add(value[escaped:], start + escaped, end)
        elif kind in ("Code", "InlineMath", "DisplayMath"):
            self._draft.add_stand_in(self._source[start:end], start, end)
        elif kind in ("SoftBreak", "HardBreak"):
            self._draft.add(SOFT_BREAK if kind == "SoftBreak" else HARD_BREAK, start, end)
        elif kind == "End":
            self._draft.add_closer(self._inline_end, end)
        elif kind == "Start" and _name(value) == "Image":
            self._skip_content()
            self._draft.add_picture(start, end)
        elif kind == "Start" and _name(value) == "Link" and value["Link"]["link_type"] not in ("Inline", "Reference"):
            # The text of such a link is also its target.
            self._draft.add_stand_in(self._skip_content(), start, end)

    def _inline_html(self, markup: str, start: int, end: int) -> None:
        self._note_comments(start, end)
        if not (tag := _TAG.match(markup)):
            return
        closing, name = tag[1], tag[2].lower()
        if self._code_tag:
            if closing and name == self._code_tag[0]:
                opened = self._code_tag[1]
                if name in CODE_TAGS:
                    self._draft.add_stand_in(self._source[opened:end], opened, end)
                else:
                    self._draft.add_closer(opened, end)
                self._code_tag = None
        elif closing:
            self._draft.add_closer(start, end)
        elif name in CODE_TAGS or name in UNCHECKED_TAGS or name == "sup":
            self._code_tag = (name, start)
        elif name in ("br", "li", "p", "div"):
            self._draft.add(HARD_BREAK if name == "br" else 2 * HARD_BREAK, start, end)
        elif name == "img":
            self._draft.add_picture(start, end)

    def _note_comments(self, start: int, end: int) -> None:
        self.comments += [(match.start(), match[1]) for match in _COMMENT.finditer(self._source, start, end)]

    def _skip_content(self) -> str:
        """Pass over the rest of the element that has just started, and return its text."""
        depth, pieces = 1, []
        for kind, value, _, end in self._events:
            depth += (kind == "Start") - (kind == "End")
            if not depth:
                self._inline_end = end
                break
            pieces.append(value if kind in ("Text", "Code") else " " * (kind == "SoftBreak"))
        return "".join(pieces)


def _with_line_feeds(source: str) -> str:
    return re.sub(r"\r(?!\n)", "\n", source)


def _without_front_matter(source: str) -> str:
    match = _FRONT_MATTER.match(source)
    return "\n" * match.end() + source[match.end() :] if match else source


def _name(tag: Any) -> str:
    return tag if isinstance(tag, str) else str(next(iter(tag)))


def _events(source: str) -> Iterator[_Event]:
    """The parser's events, with their ranges turned from UTF-8 bytes into code points."""
    source = re.sub("[\ud800-\udfff]", "\ufffd", source)
    offsets: Any = range(len(source) + 1)
    if not source.isascii():
        import numpy as np

        begins_character = np.frombuffer(source.encode() + b" ", np.uint8) & 0xC0 != 0x80
        offsets = np.cumsum(begins_character, dtype=np.int32) - 1
    depth = 0
    for event, span in pyromark.events_with_range(source, options=_OPTIONS):
        kind, value = (event, None) if isinstance(event, str) else next(iter(event.items()))
        depth += (kind == "Start") - (kind == "End")
        limits.check_nesting(depth)
        yield kind, value, int(offsets[span["start"]]), int(offsets[span["end"]])


def _keeps_markup(source: str, edit: Edit) -> bool:
    """A full stop after a number can open a list, and a lost comma can undo emphasis."""
    start, end, replacement = edit
    before = _with_line_feeds(source[max(0, start - _CONTEXT) : start])
    # The line above says whether a list may start here; indents would turn the excerpt into code.
    before = "\n".join(line.lstrip() for line in before.split("\n")[-2:])
    after = source[end : end + _CONTEXT]
    return _skeleton(before + source[start:end] + after) == _skeleton(before + replacement + after)


def _skeleton(source: str) -> list[tuple[str, Any]]:
    return [(kind, value) for kind, value, _, _ in _events(source) if kind != "Text"]
