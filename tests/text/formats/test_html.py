import pytest

from gec_neural import GecError
from gec_neural.text.draft import STAND_IN
from gec_neural.text.formats.html import read_html
from gec_neural.text.reading import InputFile


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<!DOCTYPE html><title>A, b</title><style>a,b{}</style><script>if(a<b)c</script><p>We left.", ["We left."]),
        ("<h1>Title</h1>We <a href='a>b'>left</a>\r\n   <em>early</em>.<p>Yes.", ["Title", "We left early.", "Yes."]),
        ("<p>Tom &amp; Zo&euml;&nbsp;said &ldquo;hi&#8221; at AT&T.", ['Tom & Zoë said "hi" at AT&T.']),
        ("<p>Run <code>a, <b>b</b></code> now.</p><pre>It is done, go.</pre>", ["Run X now."]),
        ("<p>It fell.<sup>1</sup> We ran.<!-- a, b --></p><p hidden>Gone.<p>Back.", ["It fell. We ran.", "Back."]),
        ("<p>Dear Sam,<br>Thank you for<br/>the book.</p>", ["Dear Sam,", "Thank you for the book."]),
        ("<p>One <![if x]>two<![endif]> 3 < 4.</p><svg><path/><text>No</text></svg>", ["One two 3 < 4."]),
        ("No tags at all & more", ["No tags at all & more"]),
    ],
)
def test_prose_is_freed_from_markup(source, expected):
    document = read_html(source)
    assert [passage.text.replace(STAND_IN, "X") for passage in document.passages] == expected
    assert not document.notices


def test_only_paragraphs_must_be_sentences():
    source = "<h2>Head</h2><ul><li>One<li><p>Two</ul><p>Body.<table><tr><td>A<td>B<tr><th>C</table><div>End.</div>"
    assert [passage.text for passage in read_html(source).passages if not passage.allows_fragments] == ["Body.", "End."]


@pytest.mark.parametrize("item", ["<p>Text.", "<li>Text.", "<tr><td>Text.", "<p><font>Text.", "<dt>Text."])
def test_end_tags_that_are_left_out_are_not_nesting(item):
    assert len(read_html(item * 500).passages) == 500


def test_deep_nesting_is_refused():
    with pytest.raises(GecError, match="nested deeper"):
        read_html("<div>" * 5000)


def test_markup_that_never_closes_is_pointed_out():
    [notice] = read_html("<p>One.</p>\n<!-- Two.\n<p>Three.</p>").notices
    assert "line 2 never closes" in notice


def test_a_declared_encoding_is_used(tmp_path):
    path = tmp_path / "page.html"
    path.write_bytes('<meta charset="iso-8859-2"><p>We met Wałęsa.'.encode("iso-8859-2"))
    [document] = InputFile("page.html", path).documents()
    assert document.passages[0].text == "We met Wałęsa."
