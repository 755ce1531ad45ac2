"""Writes a copy of a Word document in which edits are tracked changes and explanations are comments."""

import posixpath
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from copy import deepcopy
from datetime import UTC, datetime
from itertools import count, pairwise

from lxml import etree

from gec_neural.text.edits import Edit, smallest_edits
from gec_neural.text.formats.word import Piece, WordText
from gec_neural.text.formats.word_package import Element, WordPackage, local_name, relationships_of

# A span of the document's text, and what to say about it.
Comment = tuple[int, int, str]

AUTHOR = "gec-neural"
_PRESERVE_SPACE = {"{http://www.w3.org/XML/1998/namespace}space": "preserve"}
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_CONTENT_TYPES = "[Content_Types].xml"


def revised_copy(data: bytes, edits: Iterable[Edit], comments: Sequence[Comment]) -> bytes:
    package = WordPackage(data)
    text = WordText(package)
    changes = [change for edit in edits for change in smallest_edits(text.source, edit)]
    reviser = _Reviser(package, text.pieces, {offset for span in (*changes, *comments) for offset in span[:2]})
    # Comments go first, so that their marks end up around the changes.
    for comment in comments:
        reviser.comment(*comment)
    for change in changes:
        reviser.track(*change)
    return package.copy_with(reviser.parts)


class _Reviser:
    def __init__(self, package: WordPackage, pieces: Sequence[Piece], cuts: set[int]) -> None:
        self.parts = {package.main_part: package.document}
        self._package = package
        self._tag = package.tag
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        self._comments = self._comments_part()
        taken = (element.get(self._tag("id"), "") for root in self.parts.values() for element in root.iter("{*}*"))
        self._identifiers = count(max((int(found) for found in taken if found.isdecimal()), default=0) + 1)
        ordered = sorted(cuts)
        self._pieces = [part for piece in pieces for part in self._cut(piece, ordered)]
        self._starts = [piece.start for piece in self._pieces]

    def comment(self, start: int, end: int, message: str) -> None:
        identifier = str(next(self._identifiers))
        comment = self._element("comment", id=identifier, author=AUTHOR, date=self._date, initials="GEC")
        for line in message.split("\n"):
            etree.SubElement(comment, self._tag("p")).append(self._run(line))
        self._comments.append(comment)
        covered = self._between(start, end) or [self._before(start)]
        reference = self._element("r")
        reference.append(self._element("commentReference", id=identifier))
        self._outermost(covered[0]).addprevious(self._element("commentRangeStart", id=identifier))
        last = self._outermost(covered[-1])
        last.addnext(reference)
        last.addnext(self._element("commentRangeEnd", id=identifier))

    def track(self, start: int, end: int, replacement: str) -> None:
        removed = self._between(start, end)
        neighbour = removed[-1] if removed else self._before(start)
        if replacement:
            insertion = self._revision("ins")
            insertion.append(self._run(replacement, neighbour.element.getparent().find(self._tag("rPr"))))
            self._outermost(neighbour).addnext(insertion)
        for piece in removed:
            run = self._own_run(piece.element)
            deletion = self._revision("del")
            run.addprevious(deletion)
            deletion.append(run)
            if local_name(piece.element) == "t":
                piece.element.tag = self._tag("delText")

    def _between(self, start: int, end: int) -> list[Piece]:
        return self._pieces[bisect_left(self._starts, start) : bisect_left(self._starts, end)]

    def _before(self, offset: int) -> Piece:
        return self._pieces[max(0, bisect_left(self._starts, offset) - 1)]

    def _cut(self, piece: Piece, cuts: Sequence[int]) -> list[Piece]:
        """Split a stretch of text at the offsets where a change or a comment begins or ends."""
        end = piece.start + len(piece.text)
        inner = cuts[bisect_right(cuts, piece.start) : bisect_left(cuts, end)]
        if not inner:
            return [piece]
        run, written = self._own_run(piece.element), piece.element.text
        parts = []
        for first, last in pairwise([piece.start, *inner, end]):
            text = written[first - piece.start : last - piece.start]
            part = self._run(text, run.find(self._tag("rPr")))
            run.addprevious(part)
            parts.append(Piece(part[-1], first, text))
        run.getparent().remove(run)
        return parts

    def _own_run(self, element: Element) -> Element:
        """Give a child of a run a run of its own, with the same formatting. An equation needs none."""
        return self._isolate(element) if local_name(element.getparent()) == "r" else element

    def _outermost(self, piece: Piece) -> Element:
        """What new marks can stand beside: the piece's run, or the tracked change that holds just that run."""
        element = self._own_run(piece.element)
        while local_name(element.getparent()) in ("ins", "moveTo", "del"):
            element = self._isolate(element)
        return element

    def _isolate(self, child: Element) -> Element:
        """Move the child's siblings into copies of their parent on either side, and return the parent."""
        parent = child.getparent()
        properties = parent.find(self._tag("rPr"))
        before = [sibling for sibling in child.itersiblings(preceding=True) if sibling is not properties][::-1]
        for siblings, place in ((before, parent.addprevious), (list(child.itersiblings()), parent.addnext)):
            if siblings:
                twin = parent.makeelement(parent.tag, parent.attrib)
                twin.extend(siblings if properties is None else [deepcopy(properties), *siblings])
                place(self._renumbered(twin, twin[:1] if properties is not None else []))
        return parent

    def _renumbered(self, element: Element, copied: Iterable[Element]) -> Element:
        """Every tracked change needs a number of its own, so copies get new ones."""
        for found in (element, *(descendant for copy in copied for descendant in copy.iter("{*}*"))):
            if found.get(self._tag("author")) is not None:
                found.set(self._tag("id"), str(next(self._identifiers)))
        return element

    def _element(self, name: str, **attributes: str) -> Element:
        qualified = {self._tag(key): value for key, value in attributes.items()}
        return etree.Element(self._tag(name), qualified, nsmap={"w": self._package.namespace})

    def _revision(self, name: str) -> Element:
        return self._element(name, id=str(next(self._identifiers)), author=AUTHOR, date=self._date)

    def _run(self, text: str, properties: Element = None) -> Element:
        run = self._element("r")
        if properties is not None:
            run.append(deepcopy(properties))
            self._renumbered(run, run)
        etree.SubElement(run, self._tag("t"), _PRESERVE_SPACE).text = text
        return run

    def _comments_part(self) -> Element:
        """The document's comments, added to the package if it has none yet."""
        package = self._package
        name = package.related_part(package.main_part, "comments")
        if name is None:
            name = posixpath.join(posixpath.dirname(package.main_part), "comments.xml")
            self._relate(posixpath.basename(name))
        self.parts[name] = package.parse(name) if name in package.names else self._element("comments")
        types = self.parts[_CONTENT_TYPES] = package.parse(_CONTENT_TYPES)
        if all(entry.get("PartName") != "/" + name for entry in types):
            override = etree.QName(etree.QName(types).namespace, "Override")
            etree.SubElement(types, override, PartName="/" + name, ContentType=_COMMENTS_TYPE)
        return self.parts[name]

    def _relate(self, target: str) -> None:
        package = self._package
        name = relationships_of(package.main_part)
        if name in package.names:
            self.parts[name] = package.parse(name)
        else:
            self.parts[name] = etree.Element(f"{{{_RELATIONSHIPS}}}Relationships", nsmap={None: _RELATIONSHIPS})
        taken = {relationship.get("Id") for relationship in self.parts[name]}
        strict = "purl.oclc.org" in str(package.namespace)
        family = "purl.oclc.org/ooxml/officeDocument" if strict else "schemas.openxmlformats.org/officeDocument/2006"
        etree.SubElement(
            self.parts[name],
            f"{{{_RELATIONSHIPS}}}Relationship",
            Id=next(f"rId{number}" for number in count(1) if f"rId{number}" not in taken),
            Type=f"http://{family}/relationships/comments",
            Target=target,
        )
