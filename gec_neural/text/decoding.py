"""Turns bytes into text in a way that can be undone exactly."""

import codecs
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

from gec_neural.errors import GecError

# UTF-32 comes first, because one of its marks begins like UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CHUNK = 1 << 20
_SAMPLE = 8192
_BINARY_BYTE = re.compile(rb"[\x00-\x06\x0e-\x19\x1c-\x1f]")
_UTF8_SEQUENCE = re.compile(rb"\xc2[\xa0-\xbf]|\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]|\xf0\x9f[\x80-\xbf]{2}")
# What other code pages look like when read as Windows-1252.
_NOT_WINDOWS_1252 = re.compile(
    rb"""[\x81\x8d\x8f\x90\x9d]                           # no character at all
       | [\xc0-\xff]{4}                                   # a word of Cyrillic, Greek or Chinese
       | [a-z][\xc0-\xd6\xd8-\xde]                        # a capital inside a word: the Mac's quotes
       | [a-z][\x82-\x84\x86-\x89\xa1-\xa5\xb3\xb9\xbf][a-z\xe0-\xff]  # a symbol inside a word: DOS or Central European
       | [a-z][\x82\x8a\x8c\x8e]                          # the accented letters of DOS and the Mac
    """,
    re.VERBOSE,
)
_ADVICE = "name its encoding with --encoding, or save it as UTF-8"


@dataclass(frozen=True)
class Encoding:
    name: str
    byte_order_mark: bytes = b""

    def decode(self, data: bytes) -> str:
        body = data[len(self.byte_order_mark) :]
        try:
            text = body.decode(self.name)
        except UnicodeError as error:
            line = body[: getattr(error, "start", 0)].decode(self.name, "replace").count("\n") + 1
            raise GecError(f"line {line} is not valid {self.name}; {_ADVICE}") from None
        if "\0" in text.rstrip("\0"):
            raise GecError("it is a binary file, not text")
        return text

    def encode(self, text: str) -> bytes:
        try:
            return self.byte_order_mark + text.encode(self.name)
        except UnicodeEncodeError as error:
            raise GecError(f"{text[error.start]!r} cannot be written in {self.name}; save it as UTF-8") from None


def codec_name(label: str) -> str:
    try:
        "".encode(label)
    except (LookupError, ValueError):
        raise GecError(f"unknown encoding {label!r}; try utf-8, utf-16, cp1252 or mac-roman") from None
    name = codecs.lookup(label).name
    return "utf-8" if name == "utf-8-sig" else name


def decode(data: bytes, chosen: str | None = None, declared: str | None = None) -> tuple[str, Encoding]:
    encoding = detect_encoding(io.BytesIO(data), chosen, declared)
    return encoding.decode(data), encoding


def detect_encoding(file: IO[bytes], chosen: str | None = None, declared: str | None = None) -> Encoding:
    """A byte-order mark decides; then the user's choice; then valid UTF-8; then what the file declares."""
    file.seek(0)
    sample = file.read(_SAMPLE)
    for mark, name in _MARKS.items():
        if sample.startswith(mark):
            return Encoding(name, mark)
    if chosen:
        name = codec_name(chosen)
        if name in ("utf-16", "utf-32"):
            name += "-be" if sample[:1] == b"\0" else "-le"
        return Encoding(name)
    if unmarked := _unmarked_utf16(sample):
        return Encoding(unmarked)
    if len(_BINARY_BYTE.findall(sample.rstrip(b"\0"))) > max(8, len(sample) // 20) or b"\0" in sample.rstrip(b"\0"):
        raise GecError("it is a binary file, not text")
    if _is_utf8(file):
        return Encoding("utf-8")
    if declared:
        return Encoding(declared)
    _refuse_unless_windows_1252(file)
    return Encoding("cp1252")


def _unmarked_utf16(sample: bytes) -> str | None:
    """English in UTF-16 has a zero in nearly every other byte."""
    for name in ("utf-16-le", "utf-16-be"):
        text = sample.decode(name, "replace") if b"\0" in sample else ""
        if sum(" " <= character <= "~" or character in "\t\r\n" for character in text) > 0.7 * len(text):
            return name
    return None


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    while chunk := file.read(_CHUNK):
        yield chunk


def _is_utf8(file: IO[bytes]) -> bool:
    try:
        for _ in codecs.iterdecode(_chunks(file), "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def _refuse_unless_windows_1252(file: IO[bytes]) -> None:
    lines_before = 0
    for chunk in _chunks(file):
        for pattern, problem in (
            (_UTF8_SEQUENCE, "is UTF-8, but other parts are not"),
            (_NOT_WINDOWS_1252, "is not UTF-8 and does not look like Windows-1252"),
        ):
            if match := pattern.search(chunk):
                line = lines_before + chunk.count(b"\n", 0, match.start()) + 1
                raise GecError(f"its encoding is ambiguous: line {line} {problem}; {_ADVICE}")
        lines_before += chunk.count(b"\n")
