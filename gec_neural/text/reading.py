"""Reads a file of any supported format into documents."""

import io
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO

from gec_neural.errors import GecError
from gec_neural.text import decoding, limits
from gec_neural.text.document import Document
from gec_neural.text.formats import html, names, tables
from gec_neural.text.formats.plain import read_plain

# After this many, the file is probably not the table that its name says it is.
_MOST_BAD_ROWS = 10


def read_string(text: str, markup: str = names.TEXT) -> Document:
    if markup == names.TEXT:
        return read_plain(text)
    if markup == names.HTML:
        return html.read_html(text)
    if markup == names.MARKDOWN:
        from gec_neural.text.formats.markdown import read_markdown

        return read_markdown(text)
    raise GecError(f"unknown markup {markup!r}; choose from text, markdown, html")


@contextmanager
def errors_named(name: str) -> Iterator[None]:
    """Put a file's name in front of whatever goes wrong with it."""
    try:
        yield
    except GecError as error:
        raise GecError(f"{name}: {error}") from None
    except OSError as error:
        raise GecError(f"{name}: {(error.strerror or str(error)).lower()}") from None


@dataclass
class InputFile:
    """A file to check, or standard input if it has no `path`."""

    name: str
    path: Path | None
    chosen_encoding: str | None = None
    column: str | None = None
    # Whether to hold on to a table's bytes, which fixing it needs, and not stream it.
    keeps_table: bool = False
    # Known once it has been read.
    data: bytes = field(default=b"", init=False, repr=False)
    encoding: decoding.Encoding = field(default=decoding.Encoding("utf-8"), init=False)
    format: str = field(default=names.TEXT, init=False)

    def documents(self, on_bad_row: Callable[[GecError], None] | None = None) -> Iterator[Document]:
        """The file's one document, or one for each row. A bad row raises, unless `on_bad_row` takes its error."""
        with errors_named(self.name), self._open() as file:
            self.format = names.format_of(self.name)
            if self.format not in names.TABLES:
                yield replace(self._document(file), path=self.name)
                return
            bad_rows = 0
            for cell in self._cells(file):
                if not cell.problem:
                    yield replace(read_plain(cell.text), path=self.name, row=cell.row)
                elif on_bad_row and (bad_rows := bad_rows + 1) <= _MOST_BAD_ROWS:
                    on_bad_row(GecError(f"{self.name}: row {cell.row}: {cell.problem}"))
                else:
                    raise GecError(f"row {cell.row}: {cell.problem}; the rest was not checked")

    @contextmanager
    def _open(self) -> Iterator[IO[bytes]]:
        if self.path:
            with self.path.open("rb") as file:
                yield file
        elif sys.stdin is None:
            raise GecError("standard input is closed")
        else:
            yield sys.stdin.buffer

    def _load(self, file: IO[bytes], limit: int) -> None:
        self.data = file.read(limit + 1)
        names.refuse_disguised(self.data)
        limits.check_size(len(self.data), limit, "it")

    def _document(self, file: IO[bytes]) -> Document:
        if self.format == names.WORD:
            from gec_neural.text.formats.word import read_word

            self._load(file, limits.WORD_FILE_BYTES)
            return read_word(self.data) if self.data else Document("", [])
        self._load(file, limits.TEXT_BYTES)
        declared = html.declared_encoding(self.data) if self.format == names.HTML else None
        text, self.encoding = decoding.decode(self.data, self.chosen_encoding, declared)
        return read_string(text, self.format)

    def _cells(self, file: IO[bytes]) -> Iterator[tables.Cell]:
        if self.keeps_table:
            if self.format == names.PARQUET:
                raise GecError("Parquet files can be checked but not fixed; --format jsonl lists every fix")
            self._load(file, limits.TEXT_BYTES)
            file = io.BytesIO(self.data)
        with _seekable(file) as table:
            if not table.read(1):
                return
            if self.format == names.PARQUET:
                yield from tables.parquet_cells(table, self.column)
                return
            self.encoding = decoding.detect_encoding(table, self.chosen_encoding)
            table.seek(len(self.encoding.byte_order_mark))
            try:
                with io.TextIOWrapper(table, self.encoding.name, newline="") as text:
                    yield from tables.text_cells(text, self.format, self.column)
            except UnicodeError:
                raise GecError(f"it is not valid {self.encoding.name}; name its encoding with --encoding") from None


@contextmanager
def _seekable(file: IO[bytes]) -> Iterator[IO[bytes]]:
    """A table's encoding is settled in a first pass, so what comes through a pipe is set down on disk."""
    if file.seekable():
        yield file
        return
    with tempfile.TemporaryFile() as copy:
        shutil.copyfileobj(file, copy)
        copy.seek(0)
        yield copy
