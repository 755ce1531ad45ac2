import pytest
from hypothesis import given
from hypothesis import strategies as st

from gec_neural.text.draft import STAND_IN
from gec_neural.text.edits import apply_edits, smallest_edits
from gec_neural.text.reading import read_string


def rewritten(source, markup, old, new):
    [passage] = read_string(source, markup).passages
    start = passage.text.index(old)
    return apply_edits(source, [passage.rewrite([(start, start + len(old), new)])])


@pytest.mark.parametrize(
    ("written", "clean"),
    [
        ("“It’s late,” she said.", '"It\'s late," she said.'),
        ("It\xa0was \u202f late\t here. ", "It was late here."),
        ("The cafe\u0301 is open.", "The café is open."),
        ("A hy\xadphen and a ze\u200bro.", "A hyphen and a zero."),
        ("We \x1b[31mleft\x1b[0m at\x07once.", "We left at once."),
        ("It\x92s ﬁne…", "It's fine..."),
    ],
)
def test_text_is_cleaned(written, clean):
    assert [passage.text for passage in read_string(written).passages] == [clean]


@pytest.mark.parametrize(
    "address",
    ["https://example.com/a,b?c=1", "www.example.org", "sam@example.com", "/usr/local/bin", "notes.txt", "tidy_rows"],
)
def test_an_address_is_one_word_and_is_quoted_as_written(address):
    [passage] = read_string(f"Look at {address}, then leave.").passages
    assert passage.text == f"Look at {STAND_IN}, then leave."
    assert passage.quote(0, len(passage.text)) == f"Look at {address}, then leave."


@pytest.mark.parametrize(
    ("markup", "source", "old", "new", "expected"),
    [
        (
            "text",
            "It was very late indeed,\r\nwe left at once.",
            ", w",
            ". W",
            "It was very late indeed.\r\nWe left at once.",
        ),
        ("text", "It was late  , we left.", " ,", ".", "It was late. we left."),
        ("text", "I ate, e\u0301clairs are good.", ", é", ". É", "I ate. E\u0301clairs are good."),
        ("text", "I ate, ﬁsh is good.", ", f", ". F", "I ate. Fish is good."),
        ("markdown", "It was *late*, **we** left.", ", w", ". W", "It was *late*. **We** left."),
        ("markdown", "> It was late,\n> we left.", ", w", "; w", "> It was late;\n> we left."),
        ("markdown", "See [*this*](a,b) then go.", "s t", "s, t", "See [*this*](a,b), then go."),
        ("markdown", "It failed, `Run` it.", f", {STAND_IN[0]}", f". {STAND_IN[0].lower()}", "It failed. `Run` it."),
        ("markdown", "It failed, `ls` hung.", f", {STAND_IN[0]}", f", and {STAND_IN[0]}", "It failed, and `ls` hung."),
        ("html", "<p>I ate, <b>&eacute;clairs</b> rule.", ", é", ". É", "<p>I ate. <b>&Eacute;clairs</b> rule."),
        ("html", "<p>For x<sup>2</sup> we add.", "x w", "x, w", "<p>For x<sup>2</sup>, we add."),
        ("html", "<p>I ate&#44; &#119;e left.", ", w", ". W", "<p>I ate. &#87;e left."),
        ("html", "<p>It was <i>late </i> , we left.", " ,", ".", "<p>It was <i>late.</i>  we left."),
    ],
)
def test_rewriting_keeps_everything_but_the_edit(markup, source, old, new, expected):
    assert rewritten(source, markup, old, new) == expected


@given(st.text("ab ,.&;é\u0301", max_size=12), st.text("abA ,.&;", max_size=12))
def test_smallest_edits_amount_to_the_whole_edit(old, new):
    assert apply_edits(f"<{old}>", smallest_edits(f"<{old}>", (1, len(old) + 1, new))) == f"<{new}>"


PIECES = [
    *("word", "Two words", "é", "e\u0301", "🐶", " ", "  ", ",", ".", "\n", "\r\n", "\r", "\n\n", "\t", "\xa0", "’"),
    *("*", "**", "`", "[", "](x)", "]", "\\", "# ", "- ", "> ", "|", "<b>", "</b>", "<p>", "<br>", "<", "&amp;", "&"),
    *("<!--", "-->", "<code>", "</code>", "\x1b", "\ud800", "$", "![", "[^1]", "---\n", "    "),
]


@pytest.mark.parametrize("markup", ["text", "markdown", "html"])
@given(pieces=st.lists(st.sampled_from(PIECES), max_size=30))
def test_every_character_points_at_its_source(markup, pieces):
    source = "".join(pieces)
    position = 0
    for passage in read_string(source, markup).passages:
        assert passage.text == " ".join(passage.text.split())
        for character, start, end in zip(passage.text, passage.starts, passage.ends, strict=True):
            assert position <= start < end <= len(source)
            position = start
            if character.isascii() and character.isalpha() and start not in passage.stand_ins:
                assert character in source[start:end]
