"""Turns edits of a table's cells into edits of its file, leaving the rest as it was written."""

import io
import json
import re
from collections.abc import Iterator, Mapping, Sequence

from gec_neural.text.edits import Edit, apply_edits, smallest_edits
from gec_neural.text.formats.names import JSON_LINES
from gec_neural.text.formats.tables import Cell, text_cells

_JSON_CHARACTER = re.compile(r"\\ud[89ab]..\\ud[c-f]..|\\u....|\\.|.", re.DOTALL | re.IGNORECASE)
_JSON_SEPARATOR = re.compile(r"[\s{,]*")


def table_edits(
    source: str, table_format: str, column: str | None, edits_by_row: Mapping[int, Sequence[Edit]]
) -> Iterator[Edit]:
    for cell in text_cells(io.StringIO(source, newline=""), table_format, column):
        if edits := edits_by_row.get(cell.row):
            yield from (_json_edits if table_format == JSON_LINES else _csv_edits)(source, cell, edits)


def _csv_edits(source: str, cell: Cell, edits: Sequence[Edit]) -> Iterator[Edit]:
    text = apply_edits(cell.text, edits)
    if source[cell.span[0]] == '"' or cell.delimiter in text:
        text = '"' + text.replace('"', '""') + '"'
    yield *cell.span, text


def _json_edits(source: str, cell: Cell, edits: Sequence[Edit]) -> Iterator[Edit]:
    record = source[slice(*cell.span)]
    start, end = _value_span(record, cell.key)
    offsets = [cell.span[0] + match.start() for match in _JSON_CHARACTER.finditer(record, start + 1, end)]
    escapes = record.isascii()
    for edit in edits:
        for first, last, text in smallest_edits(cell.text, edit):
            yield offsets[first], offsets[last], json.dumps(text, ensure_ascii=escapes)[1:-1]


def _value_span(record: str, key: str) -> tuple[int, int]:
    """Where an object's value for `key` is written. As in `json.loads`, the last of repeated keys counts."""
    decoder = json.JSONDecoder(strict=False)
    items = []
    end = 0
    while (separator := _JSON_SEPARATOR.match(record, end)) and record[separator.end()] != "}":
        name, end = decoder.raw_decode(record, separator.end())
        start = record.index(":", end) + 1
        while record[start].isspace():
            start += 1
        _, end = decoder.raw_decode(record, start)
        items.append((name, (start, end)))
    return dict(items)[key]
