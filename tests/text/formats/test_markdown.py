import pytest

from gec_neural import GecError
from gec_neural.text.draft import STAND_IN
from gec_neural.text.formats.markdown import read_markdown


def texts(source):
    return [passage.text.replace(STAND_IN, "X") for passage in read_markdown(source).passages]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "block",
    [
        "---\ntitle: One, two\n\nsummary: Because.\n---",
        "---\n# A comment\ntitle: One\n...",
        "+++\ntitle = 'One, two'\n+++",
        "```python\nIt is done, close it.\n\nBecause.\n```",
        "~~~\nIt is done, close it.\n~~~",
        "    It is done, close it.",
        "<div>\nIt is done, close it.\n</div>",
        "<!-- It is done, close it. -->",
        "[label]: https://example.com 'It is done, close it'",
        "![It is done, close it](a.png) [![badge](b.svg)](c)",
        "$$\na, b\n$$",
    ],
)
def test_only_prose_is_read(block, line_end):
    assert texts(f"{block}\n\nWe left.\n".replace("\n", line_end)) == ["We left."]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Run `a, b` or <kbd>Ctrl, C</kbd> with $x, y$.", ["Run X or X with X."]),
        ("See <https://a.org>, [[Page]] and [the label].\n\n[the label]: x", ["See X, X and X."]),
        ("We *really* [like **it**](a 'b, c').[^1] Yes.\n\n[^1]: A note.", ["We really like it. Yes.", "A note."]),
        ("Tom &amp; Zoë paid \\$5 or $6 \\*now\\*.", ["Tom & Zoë paid $5 or $6 *now*."]),
        ("Click ![the cog](cog.png) to begin.", ["Click X to begin."]),
        ("## Parts {#parts}\nWe keep\nthem here.", ["Parts", "We keep them here."]),
        ("**My Trip**\nWe went to Rome.", ["My Trip", "We went to Rome."]),
        (
            "Dear Sam,  \nThank you for the book.<br>Love,\\\nAnna",
            ["Dear Sam,", "Thank you for the book.", "Love,", "Anna"],
        ),
        ("One.\n\n---\nTwo: it is here.\n\n---\n", ["One.", "Two: it is here."]),
        ("> [!NOTE]\n> We left\n> early.", ["We left early."]),
        (":::tip\nwe left early.\n:::", [":::tip", "we left early."]),
    ],
)
def test_prose_is_freed_from_markup(source, expected):
    assert texts(source) == expected


def test_only_paragraphs_must_be_sentences():
    source = "# Head\n\nBody.\n\n- [x] Item\n  - Inner\n\n  More.\n\n| Cell |\n|--|\n\n> Quoted."
    assert [p.text for p in read_markdown(source).passages if not p.allows_fragments] == ["Body.", "Quoted."]


def test_positions_count_code_points():
    source = "# 🐶é\n\nThe **🎉** party."
    passage = read_markdown(source).passages[1]
    assert passage.locate(6, 11) == (source.index("party"), source.index("party") + 5)


@pytest.mark.parametrize(
    ("source", "replacement", "permitted"),
    [
        ("It was late, we left.", ".", True),
        ("1990, we left.", ".", False),
        ("- 12, we left.", ".", False),
        ("It was in\n1990, we left.", ".", True),
        ("We saw _it_,and left.", "", False),
    ],
)
def test_an_edit_may_not_change_the_markup(source, replacement, permitted):
    comma = source.index(",")
    assert read_markdown(source).permits((comma, comma + 1, replacement)) is permitted


def test_deep_nesting_is_refused():
    with pytest.raises(GecError, match="nested deeper than the limit of 200"):
        read_markdown("> " * 5000 + "Deep.")
