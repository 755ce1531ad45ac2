"""Opens a Word file, which is a zip archive of XML parts, and writes copies of it."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping
from typing import Any

from lxml import etree

from gec_neural.errors import GecError
from gec_neural.text import limits

Element = Any

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError, OSError)
_NOT_WORD = "it is not a Word document, or it is damaged"


class WordPackage:
    def __init__(self, data: bytes) -> None:
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE:
            raise GecError(_NOT_WORD) from None
        members = self._archive.infolist()
        limits.check_count(len(members), limits.WORD_PARTS, "parts")
        limits.check_size(sum(member.file_size for member in members), limits.WORD_UNPACKED_BYTES, "unpacked, it")
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise GecError(_NOT_WORD)
        self.names = {member.filename for member in members}
        self.main_part = self.related_part("", "officeDocument") or "word/document.xml"
        self.document = self.parse(self.main_part)
        # Strict and transitional documents use the same names in different namespaces.
        self.namespace = etree.QName(self.document).namespace
        if self.document.find(self.tag("body")) is None:
            raise GecError(_NOT_WORD)

    def tag(self, name: str) -> str:
        return f"{{{self.namespace}}}{name}"

    def parse(self, name: str) -> Element:
        if name not in self.names:
            raise GecError(f"{_NOT_WORD} (it has no {name})")
        limits.check_size(self._archive.getinfo(name).file_size, limits.WORD_XML_BYTES, "unpacked, its text")
        data = self._read(name)
        limits.check_count(data.count(b"<"), limits.WORD_TAGS, "tags")
        try:
            root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, remove_comments=True))
        except etree.XMLSyntaxError as error:
            if "depth" in str(error):
                limits.check_nesting(limits.NESTING + 1)
            raise GecError(f"{_NOT_WORD} ({name} is not valid XML)") from None
        if root.getroottree().docinfo.doctype:
            raise GecError(f"{_NOT_WORD} ({name} declares a document type)")
        return root

    def related_part(self, part: str, relation: str) -> str | None:
        name = relationships_of(part)
        for relationship in self.parse(name) if name in self.names else ():
            if relationship.get("Type", "").endswith("/" + relation):
                target = posixpath.join(posixpath.dirname(part), relationship.get("Target", ""))
                return posixpath.normpath(target).lstrip("/")
        return None

    def copy_with(self, parts: Mapping[str, Element]) -> bytes:
        """The package with some parts replaced or added, and every other part byte for byte."""
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED) as archive:
            for name in dict.fromkeys([*self._archive.namelist(), *parts]):
                if name in parts:
                    data = etree.tostring(parts[name], xml_declaration=True, encoding="UTF-8", standalone=True)
                else:
                    data = self._read(name)
                archive.writestr(name, data)
        return copy.getvalue()

    def _read(self, name: str) -> bytes:
        try:
            # Asking for the declared size, which has been checked, keeps a false one from filling the memory.
            with self._archive.open(name) as part:
                return part.read(self._archive.getinfo(name).file_size + 1)
        except _DAMAGE:
            raise GecError(f"{_NOT_WORD} ({name} cannot be unpacked)") from None


def relationships_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", name + ".rels")


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""
