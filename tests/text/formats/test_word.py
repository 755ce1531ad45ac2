import io
import zipfile

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from gec_neural import GecError
from gec_neural.text import limits
from gec_neural.text.edits import apply_edits
from gec_neural.text.formats.word import read_word
from gec_neural.text.formats.word_revisions import revised_copy

W = {"w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main"}
BY_TEACHER = 'w:author="Teacher" w:date="2025-01-01T00:00:00Z"'


def saved(document):
    out = io.BytesIO()
    document.save(out)
    return out.getvalue()


def with_paragraph(content):
    document = docx.Document()
    document.element.body.insert(0, parse_xml(f"<w:p {nsdecls('w')}>{content}</w:p>"))
    return saved(document)


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return out.getvalue()


def body(data):
    return etree.fromstring(parts(data)["word/document.xml"])


def with_our_changes_rejected(data):
    kept = "//w:t[not(ancestor::w:ins[@w:author='gec-neural'])] | //w:del[@w:author='gec-neural']//w:delText"
    return [
        (character, element.getparent().find("w:rPr/w:b", W) is not None)
        for element in body(data).xpath(kept, namespaces=W)
        for character in element.text
    ]


TANGLED = with_paragraph(
    run("It was la")
    + run("te, w", "<w:b/>")
    + f'<w:del w:id="1" {BY_TEACHER}><w:r><w:delText>gone</w:delText></w:r></w:del>'
    + f'<w:ins w:id="2" {BY_TEACHER}>{run("e left, it ")}{run("rained", "<w:b/>")}</w:ins>'
    + f'<w:hyperlink w:anchor="top">{run(" all day")}</w:hyperlink>'
    + "<w:r><w:t>.</w:t><w:tab/><w:t>End</w:t></w:r>"
)


def test_positions_count_in_the_paragraphs_joined_by_line_feeds():
    document = docx.Document()
    document.add_heading("Title")
    document.add_paragraph()
    document.add_paragraph("Dear Sam,\nThank you.")
    document.add_paragraph("A coat.", style="List Bullet")
    document.add_table(1, 1).cell(0, 0).text = "A cell."
    document.add_paragraph("x = 1, y = 2", style="macro")
    read = read_word(saved(document))
    assert read.source == "Title\n\nDear Sam,\vThank you.\nA coat.\nA cell.\nx = 1, y = 2"
    assert [(passage.text, passage.starts[0], passage.allows_fragments) for passage in read.passages] == [
        ("Title", 0, True),
        ("Dear Sam,", 7, False),
        ("Thank you.", 17, False),
        ("A coat.", 28, True),
        ("A cell.", 36, True),
    ]


def test_earlier_changes_are_read_as_accepted():
    assert read_word(TANGLED).source == "It was late, we left, it rained all day.\tEnd"


def test_citations_are_read_but_not_reported_on():
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    field = f"{begin}<w:r><w:instrText>CITATION a, b</w:instrText></w:r>{separate}{run('(Lee, 2020)')}{end}"
    document = read_word(with_paragraph(run("It fell ") + field + run("secret", "<w:vanish/>") + run(".")))
    assert (document.source, document.silenced) == ("It fell (Lee, 2020).", [(8, 19)])


def test_a_raised_note_number_is_not_a_word():
    raised = '<w:vertAlign w:val="superscript"/>'
    document = read_word(
        with_paragraph(run("It is 5 m") + run("2", raised) + run(".") + run("1", raised) + run(" Go."))
    )
    assert document.passages[0].text == "It is 5 m2. Go."


def test_a_copy_has_small_tracked_changes_and_comments():
    copy = revised_copy(TANGLED, [(11, 14, ". W")], [(7, 12, "Comma splice. <Mend> it.")])
    ours = "//w:%s[@w:author='gec-neural']//text()"
    assert [body(copy).xpath(ours % name, namespaces=W) for name in ("del", "ins")] == [[",", "w"], [".", "W"]]
    assert len(body(copy).xpath("//w:ins[@w:author='gec-neural']//w:b", namespaces=W)) == 2
    assert [(c.author, c.text) for c in docx.Document(io.BytesIO(copy)).comments] == [
        ("gec-neural", "Comma splice. <Mend> it.")
    ]
    changed = {name for name, data in parts(copy).items() if parts(TANGLED).get(name) != data}
    assert changed == {"word/document.xml", "word/comments.xml", "word/_rels/document.xml.rels", "[Content_Types].xml"}


def test_earlier_comments_are_kept():
    document = docx.Document()
    document.add_comment(document.add_paragraph("It was late, we left.").runs, "Good start", author="Teacher")
    copy = revised_copy(saved(document), [], [(0, 2, "Ours")])
    comments = list(docx.Document(io.BytesIO(copy)).comments)
    assert [comment.text for comment in comments] == ["Good start", "Ours"]
    assert comments[0].comment_id != comments[1].comment_id


@settings(max_examples=25)
@given(st.dictionaries(st.integers(1, 18), st.tuples(st.integers(0, 1), st.sampled_from(["", ",", ". X"])), max_size=6))
def test_changes_can_be_accepted_or_rejected(changes):
    edits = [(2 * place, 2 * place + length, text) for place, (length, text) in sorted(changes.items())]
    copy = revised_copy(TANGLED, edits, [(max(0, start - 3), end, "Why") for start, end, _ in edits])
    assert read_word(copy).source == apply_edits(read_word(TANGLED).source, edits)
    assert with_our_changes_rejected(copy) == with_our_changes_rejected(TANGLED)
    assert not body(copy).xpath("//w:ins//w:ins | //w:del//w:t | //w:del//w:ins", namespaces=W)
    numbers = body(copy).xpath("//*[@w:author]/@w:id", namespaces=W)
    assert len(numbers) == len(set(numbers))


def with_document_part(xml):
    return zipped({**parts(TANGLED), "word/document.xml": xml})


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"plain text", "not a Word document"),
        (TANGLED[:2000], "damaged"),
        (zipped({"a.txt": "a"}), "it has no word/document.xml"),
        (with_document_part("<a"), "not valid XML"),
        (with_document_part('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'), "declares a document type"),
        (with_document_part("<a>" * 5000 + "</a>" * 5000), "nested deeper"),
    ],
    ids=["text", "cut short", "other archive", "bad XML", "entities", "nesting"],
)
def test_bad_files_name_the_cause(data, message):
    with pytest.raises(GecError, match=message):
        read_word(data)


def test_a_file_that_unpacks_to_too_much_is_refused():
    with pytest.raises(GecError, match="unpacked, its text is larger than the limit of 60 MB"):
        read_word(with_document_part(b" " * (limits.WORD_XML_BYTES + 1)))
