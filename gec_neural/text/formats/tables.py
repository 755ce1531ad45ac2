"""Streams one column of a CSV, JSON Lines or Parquet file."""

import csv
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import IO, Any

from gec_neural.errors import GecError
from gec_neural.text import limits
from gec_neural.text.formats.names import JSON_LINES, TSV

_DELIMITERS = ",;\t|"
# Spreadsheets often have a title above the header.
_LINES_BEFORE_HEADER = 10


@dataclass(frozen=True)
class Cell:
    """The text of one row. Rows count from 1, without the header and blank lines."""

    row: int
    text: str = ""
    # Why the row could not be read.
    problem: str | None = None
    # Where the cell (CSV) or its whole record (JSON Lines) is written in the decoded file.
    span: tuple[int, int] = (0, 0)
    # What separates the cells of a CSV file, and the key that holds the text in JSON Lines.
    delimiter: str = ""
    key: str = ""


def text_cells(file: IO[str], table_format: str, column: str | None) -> Iterator[Cell]:
    """`file` must leave line ends as they are."""
    if table_format == JSON_LINES:
        return _json_cells(_lines(file), column)
    return _csv_cells(_lines(file), column, "\t" + _DELIMITERS if table_format == TSV else _DELIMITERS)


def parquet_cells(file: IO[bytes], column: str | None) -> Iterator[Cell]:
    import pyarrow
    import pyarrow.parquet

    try:
        table = pyarrow.parquet.ParquetFile(file, buffer_size=1 << 20, pre_buffer=False)
        names = table.schema_arrow.names
        if (name := _find_column(names, column)) is None:
            raise _no_such_column(names, column)
        batches = table.iter_batches(batch_size=64, columns=[name], use_threads=False)
        for row, value in enumerate(chain.from_iterable(batch[0].to_pylist() for batch in batches), 1):
            if not isinstance(value, str | None):
                raise GecError(f"column {name!r} holds {table.schema_arrow.field(name).type}, not text")
            yield _cell(row, value)
    except (pyarrow.ArrowException, OSError, UnicodeError) as error:
        raise GecError(f"it is not a readable Parquet file ({str(error).splitlines()[0]})") from None


def _cell(row: int, text: str | None, **place: Any) -> Cell:
    if text and len(text) > limits.TABLE_ROW_CHARACTERS:
        return Cell(row, problem=f"it is longer than the limit of {limits.TABLE_ROW_CHARACTERS:,} characters")
    return Cell(row, text or "", **place)


def _lines(file: IO[str]) -> Iterator[str]:
    while line := file.readline(limits.TABLE_ROW_CHARACTERS + 1):
        limits.check_count(len(line), limits.TABLE_ROW_CHARACTERS, "characters on one line")
        yield line


def _find_column(names: Iterable[str], column: str | None) -> str | None:
    if column is None:
        return None
    alike = [name for name in names if name.strip().casefold() == column.strip().casefold()]
    return column if column in alike else alike[0] if len(alike) == 1 else None


def _no_such_column(names: Sequence[str], column: str | None) -> GecError:
    listed = ", ".join(name.strip()[:40] for name in names[:20]) or "none"
    problem = "name the column that holds the text with --column" if column is None else f"it has no column {column!r}"
    return GecError(f"{problem}; its columns are: {listed}")


def _json_cells(lines: Iterator[str], column: str | None) -> Iterator[Cell]:
    row = position = 0
    names: dict[str, None] = {}
    has_column = has_text = False
    for number, line in enumerate(lines, 1):
        start, position = position, position + len(line)
        if not line.strip():
            continue
        row += 1
        try:
            record = json.loads(line, strict=False)
        except (ValueError, RecursionError):
            record = None
        if not isinstance(record, dict):
            yield Cell(row, problem=f"line {number} is not a JSON object")
            continue
        if len(names) < 20:
            names |= dict.fromkeys(record)
        if column is None:
            break
        if (key := _find_column(record, column)) is not None:
            has_column = True
            if isinstance(record[key], str):
                has_text = True
                yield _cell(row, record[key], span=(start, position), key=key)
            elif isinstance(record[key], list | dict):
                yield Cell(row, problem=f"{key!r} holds a list or an object, not text")
    if names and not has_column:
        raise _no_such_column(list(names), column)
    if has_column and not has_text:
        raise GecError(f"column {column!r} holds no text")


def _csv_cells(lines: Iterator[str], column: str | None, delimiters: str) -> Iterator[Cell]:
    head = list(islice(lines, _LINES_BEFORE_HEADER))
    if not "".join(head).strip():
        return
    csv.field_size_limit(max(csv.field_size_limit(), limits.TABLE_ROW_CHARACTERS))
    skipped, delimiter = _find_header(head, column, delimiters)
    padded = delimiter + " " in head[skipped] and delimiter != "\t"
    position = sum(map(len, head[:skipped]))
    consumed: list[str] = []

    def recorded() -> Iterator[str]:
        for line in chain(head[skipped:], lines):
            consumed.append(line)
            yield line

    records = csv.reader(recorded(), delimiter=delimiter, skipinitialspace=padded, strict=True)
    header: list[str] = []
    row = index = 0
    while True:
        position += sum(map(len, consumed))
        consumed.clear()
        try:
            record = next(records, None)
        except csv.Error as error:
            row += 1
            line = skipped + records.line_num - len(consumed) + 1
            yield Cell(row, problem=f"line {line} has a stray or unclosed quotation mark ({error})")
            continue
        if record is None:
            return
        if not header:
            if (name := _find_column(record, column)) is None:
                raise _no_such_column(record, column)
            if record.count(name) > 1:
                raise GecError(f"it has more than one column named {name!r}")
            header, index = record, record.index(name)
        elif written := "".join(consumed).rstrip():
            row += 1
            if any(record[len(header) :]):
                yield Cell(row, problem=f"it has more cells than the header; put quotes around text with {delimiter!r}")
            elif index < len(record):
                start, end = _cell_span(written, record, index, padded)
                yield _cell(row, record[index], span=(position + start, position + end), delimiter=delimiter)


def _find_header(head: Sequence[str], column: str | None, delimiters: str) -> tuple[int, str]:
    """How many lines lie above the header, and the delimiter. Failing that, the likeliest pair, to list its names."""
    candidates = []
    for skipped in range(len(head)):
        for delimiter in delimiters:
            try:
                names = next(csv.reader(head[skipped:], delimiter=delimiter, skipinitialspace=True), [])
            except csv.Error:
                continue
            if not head[skipped].lower().startswith("sep="):
                candidates.append((skipped, delimiter, names))
    if not candidates:
        raise GecError("it has no header row")
    matching = [found for found in candidates if _find_column(found[2], column) is not None]
    skipped, delimiter, _ = (matching or [found for found in candidates if len(found[2]) > 1] or candidates)[0]
    return skipped, delimiter


def _cell_span(written: str, record: Sequence[str], index: int, padded: bool) -> tuple[int, int]:
    start = end = -1
    for cell in record[: index + 1]:
        start = end + 1
        while padded and written[start : start + 1] == " ":
            start += 1
        end = start + len(cell) + (cell.count('"') + 2 if written[start : start + 1] == '"' else 0)
    return start, end
