import csv
import io
import json

import pyarrow
import pyarrow.parquet
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gec_neural import GecError
from gec_neural.text.edits import apply_edits
from gec_neural.text.formats.table_edits import table_edits
from gec_neural.text.reading import InputFile

ESSAYS = ['Zoë said, "Go."\nWe went.', "", "It rained; we stayed."]


def rows(path, column="essay", on_bad_row=None):
    documents = InputFile(path.name, path, column=column).documents(on_bad_row)
    return [(document.row, document.source) for document in documents if document.source]


def as_csv(essays, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows([["name", "Essay", "mark"], *(['A "B", C', essay, 3] for essay in essays)])
    return out.getvalue()


@pytest.mark.parametrize(
    ("delimiter", "encoding", "above"),
    [
        (",", "utf-8", ""),
        (",", "utf-8-sig", "Class 9B,,\r\n\r\n"),
        (";", "cp1252", "sep=;\r\n"),
        ("\t", "utf-16", ""),
    ],
)
def test_csv_as_spreadsheets_save_it(tmp_path, delimiter, encoding, above):
    path = tmp_path / "class.csv"
    path.write_bytes((above + as_csv(ESSAYS, delimiter=delimiter) + "\r\n").encode(encoding))
    assert rows(path) == [(1, ESSAYS[0]), (3, ESSAYS[2])]


def test_json_lines_and_parquet_number_their_rows_alike(tmp_path):
    records = [{"id": 1, "essay": essay or None} for essay in ESSAYS]
    (tmp_path / "a.jsonl").write_text("\n\n".join(map(json.dumps, records)))
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist(records), tmp_path / "a.parquet", row_group_size=2)
    assert rows(tmp_path / "a.jsonl") == rows(tmp_path / "a.parquet") == [(1, ESSAYS[0]), (3, ESSAYS[2])]
    with pytest.raises(GecError, match="holds int64, not text"):
        rows(tmp_path / "a.parquet", "id")


def test_a_cell_may_hold_a_long_essay(tmp_path):
    (tmp_path / "a.csv").write_text(as_csv(["word " * 40_000]))
    assert rows(tmp_path / "a.csv") == [(1, "word " * 40_000)]


@pytest.mark.parametrize(
    ("name", "content", "column", "message"),
    [
        ("a.csv", "id;text\n1;Hi", None, "with --column; its columns are: id, text"),
        ("a.csv", "id,text\n1,Hi", "essay", "no column 'essay'; its columns are: id, text"),
        ("a.csv", "text,text\nHi,Ho", "text", "more than one column"),
        ("a.csv", 'id,text\n1,"Hi\n2,Ho\n', "text", "row 1: line 2 has a stray or unclosed quotation mark"),
        ("a.csv", "id,text\n1,Hi, you", "text", "row 1: it has more cells than the header"),
        ("a.jsonl", '{"id": 1}', "text", "no column 'text'; its columns are: id"),
        ("a.jsonl", '{"id": 1}', "id", "holds no text"),
        ("a.jsonl", "[" * 100_000, "id", "line 1 is not a JSON object"),
        ("a.parquet", "PAR1 nonsense", "text", "not a readable Parquet file"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_tables_name_the_cause(tmp_path, name, content, column, message):
    (tmp_path / name).write_text(content)
    with pytest.raises(GecError, match=f"^{name}: .*{message}"):
        rows(tmp_path / name, column)


def test_rows_after_a_bad_one_are_still_read(tmp_path):
    (tmp_path / "a.jsonl").write_text('{"essay": "One."}\n{"essay": \n{"essay": "Three."}\n')
    errors = []
    assert rows(tmp_path / "a.jsonl", on_bad_row=errors.append) == [(1, "One."), (3, "Three.")]
    assert list(map(str, errors)) == ["a.jsonl: row 2: line 2 is not a JSON object"]


CELLS = st.lists(st.text('ab ,;"\\\né🐶', min_size=1, max_size=8), min_size=1, max_size=3)


@given(CELLS, st.sampled_from(",;\t"), st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
def test_editing_csv_changes_only_the_cell(essays, delimiter, quoting):
    source = as_csv(essays, delimiter=delimiter, quoting=quoting)
    edited = apply_edits(source, table_edits(source, "csv", "essay", {len(essays): [(1, 1, ",")]}))
    essays[-1] = essays[-1][:1] + "," + essays[-1][1:]
    assert edited == as_csv(essays, delimiter=delimiter, quoting=quoting)


@given(CELLS, st.booleans())
def test_editing_json_lines_changes_only_the_value(essays, escaped):
    def as_lines():
        records = ({"meta": {"essay": "}"}, "essay": essay, "n": 1.50} for essay in essays)
        return "".join(json.dumps(record, ensure_ascii=escaped) + "\r\n" for record in records)

    source = as_lines()
    edited = apply_edits(source, table_edits(source, "jsonl", "essay", {len(essays): [(1, 1, ",")]}))
    essays[-1] = essays[-1][:1] + "," + essays[-1][1:]
    assert edited == as_lines()
