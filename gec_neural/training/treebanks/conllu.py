"""Tagged sentences from CoNLL-U files."""

import gzip
import zlib
from pathlib import Path
from typing import NamedTuple

from gec_neural.errors import GecError
from gec_neural.syntax.tokens import plain_spelling

_COLUMNS = 10


class TaggedWord(NamedTuple):
    text: str
    universal_tag: str
    penn_tag: str


def read_lines(path: Path) -> list[str]:
    """The lines of a text file, which may be gzipped."""
    try:
        data = path.read_bytes()
        return (gzip.decompress(data) if path.suffix == ".gz" else data).decode().split("\n")
    except (OSError, EOFError, UnicodeDecodeError, zlib.error) as error:
        raise GecError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from error


def read_tagged(path: Path) -> list[list[TaggedWord]]:
    sentences: list[list[TaggedWord]] = [[]]
    for line in read_lines(path):
        fields = line.split("\t")
        # Ranges (1-2) and empty nodes (1.1) are not words.
        if fields[0].isdigit() and len(fields) == _COLUMNS:
            sentences[-1].append(TaggedWord(plain_spelling(fields[1]), fields[3], fields[4]))
        elif not line.strip():
            sentences.append([])
    if not any(sentences):
        raise GecError(f"{path} holds no CoNLL-U sentences")
    return [sentence for sentence in sentences if sentence]
