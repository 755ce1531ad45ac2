"""Finds the prose in a Word document.

Offsets count in the document's text: its paragraphs in order, with one line feed after each but the last.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from gec_neural.text import limits
from gec_neural.text.document import Document
from gec_neural.text.draft import OBJECT, Draft
from gec_neural.text.formats.word_package import Element, WordPackage, local_name
from gec_neural.text.lines import HARD_BREAK
from gec_neural.text.passage import Passage
from gec_neural.text.silencing import Span, merged

_CHARACTERS = {
    **dict.fromkeys(("tab", "ptab"), "\t"),
    **dict.fromkeys(("br", "cr"), HARD_BREAK),
    **{"noBreakHyphen": "\u2011", "softHyphen": "\xad", "sym": OBJECT, "object": OBJECT},
}
_NOT_TEXT = {"del", "moveFrom", "pPr", "sdtPr", "sdtEndPr", "tblPr", "tblGrid", "trPr", "tcPr", "sectPr", "Fallback"}
_CODE_STYLE = re.compile(r"code|verbatim|preformatted|source text|macro", re.IGNORECASE)
_GENERATED_STYLE = re.compile(r"^(?:toc|index|contents) \d|bibliography|table of", re.IGNORECASE)
_LABEL_STYLE = re.compile(r"heading|title|caption|list|date|salutation|closing|signature|author", re.IGNORECASE)
_AS_SPACES = str.maketrans("\r\n", "  ")


@dataclass(frozen=True, slots=True)
class Piece:
    """A child of a run, such as a stretch of text or a tab, and what it adds to the document's text."""

    element: Element
    start: int
    text: str
    is_code: bool = False
    is_raised: bool = False


def read_word(data: bytes) -> Document:
    return WordText(WordPackage(data)).document()


class WordText:
    def __init__(self, package: WordPackage) -> None:
        self._package = package
        self._styles = self._read_styles()
        self._length = 0
        # Word writes the results of fields, such as citations, afresh; a change to one would not last.
        self._field_spans: list[Span] = []
        self._open_fields: list[str] = []
        self._paragraphs: list[tuple[Element, list[Piece]]] = []
        for paragraph in self._find_paragraphs(package.document.find(package.tag("body")), 0):
            self._paragraphs.append((paragraph, list(self._read_pieces(paragraph, 0))))
            self._length += 1
        self.pieces = [piece for _, pieces in self._paragraphs for piece in pieces]
        self.source = "\n".join("".join(piece.text for piece in pieces) for _, pieces in self._paragraphs)

    def document(self) -> Document:
        passages = [passage for paragraph, pieces in self._paragraphs for passage in self._passages(paragraph, pieces)]
        boxes = self._package.document.iter(self._package.tag("txbxContent"))
        has_boxed_prose = any(len("".join(box.itertext()).split()) > 10 for box in boxes)
        notices = ["its text boxes were not checked"] if has_boxed_prose else []
        return Document(self.source, passages, merged(self._field_spans), notices=notices)

    def _passages(self, paragraph: Element, pieces: list[Piece]) -> list[Passage]:
        tag = self._package.tag
        style = self._style(paragraph.find(tag("pPr")), "pStyle")
        if _CODE_STYLE.search(style) or _GENERATED_STYLE.search(style):
            return []
        is_label = (
            _LABEL_STYLE.search(style) is not None
            or any(paragraph.find(f"{tag('pPr')}/{tag(name)}") is not None for name in ("numPr", "outlineLvl"))
            or next(paragraph.iterancestors(tag("tc")), None) is not None
        )
        draft = Draft(self.source, allows_fragments=is_label)
        for piece in pieces:
            end = piece.start + len(piece.text)
            if piece.is_code:
                draft.add_stand_in(piece.text, piece.start, end)
            # A raised note number after a stop would hide the end of the sentence.
            elif piece.is_raised and not draft.last_character.isalnum():
                draft.add(" " * piece.text.endswith(" "), end - 1, end)
            else:
                draft.add(piece.text, piece.start, end)
        return draft.passages()

    def _find_paragraphs(self, parent: Element, depth: int) -> Iterator[Element]:
        limits.check_nesting(depth)
        for child in parent:
            if local_name(child) == "p":
                yield child
            elif local_name(child) not in _NOT_TEXT:
                yield from self._find_paragraphs(child, depth + 1)

    def _read_pieces(self, parent: Element, depth: int) -> Iterator[Piece]:
        limits.check_nesting(depth)
        for child in parent:
            name, start = local_name(child), self._length
            if name == "r":
                yield from self._read_run(child)
            elif name in ("oMath", "oMathPara"):
                yield self._piece(child, OBJECT)
            elif name not in _NOT_TEXT:
                yield from self._read_pieces(child, depth + 1)
                if name == "fldSimple":
                    self._field_spans.append((start, self._length))

    def _read_run(self, run: Element) -> Iterator[Piece]:
        tag = self._package.tag
        properties = run.find(tag("rPr"))
        vanish = None if properties is None else properties.find(tag("vanish"))
        hidden = vanish is not None and vanish.get(tag("val")) not in ("0", "false", "off")
        is_code = _CODE_STYLE.search(self._style(properties, "rStyle")) is not None
        alignment = None if properties is None else properties.find(tag("vertAlign"))
        is_raised = alignment is not None and alignment.get(tag("val")) == "superscript"
        for child in run:
            name = local_name(child)
            if name == "fldChar":
                if child.get(tag("fldCharType")) == "begin":
                    self._open_fields.append("")
                elif child.get(tag("fldCharType")) == "end":
                    del self._open_fields[-1:]
            elif name == "instrText" and self._open_fields:
                self._open_fields[-1] = (self._open_fields[-1] + (child.text or ""))[:100]
            elif not hidden and (text := (child.text or "") if name == "t" else _CHARACTERS.get(name)):
                yield self._piece(child, text.translate(_AS_SPACES), is_code, is_raised)

    def _piece(self, element: Element, text: str, is_code: bool = False, is_raised: bool = False) -> Piece:
        piece = Piece(element, self._length, text, is_code and not text.isspace(), is_raised)
        self._length += len(text)
        # The writer's own words lie inside links and form fields.
        if self._open_fields and not self._open_fields[-1].lstrip().startswith(("HYPERLINK", "FORMTEXT")):
            self._field_spans.append((piece.start, self._length))
        return piece

    def _style(self, properties: Element, kind: str) -> str:
        reference = None if properties is None else properties.find(self._package.tag(kind))
        identifier = "" if reference is None else reference.get(self._package.tag("val"), "")
        return self._styles.get(identifier, identifier)

    def _read_styles(self) -> dict[str, str]:
        """The name of each style and of the one it is based on. Identifiers are translated, but names are not."""
        package, tag = self._package, self._package.tag
        part = package.related_part(package.main_part, "styles")
        if part is None or part not in package.names:
            return {}
        names, parents = {}, {}
        for style in package.parse(part).iterfind(tag("style")):
            identifier = style.get(tag("styleId"))
            values = {local_name(child): child.get(tag("val"), "") for child in style}
            has_bullets = style.find(f"{tag('pPr')}/{tag('numPr')}") is not None
            names[identifier] = values.get("name", "") + " list" * has_bullets
            parents[identifier] = values.get("basedOn")
        return {identifier: f"{name} {names.get(parents[identifier], '')}" for identifier, name in names.items()}
