import pytest
from hypothesis import given
from hypothesis import strategies as st

from gec_neural import GecError
from gec_neural.evaluation.gold import GoldDocument, read_gold
from gec_neural.evaluation.m2 import read_m2


def edit(span, correction, error_type="Mec", annotator=0):
    return f"A {span}|||{error_type}|||{correction}|||REQUIRED|||-NONE-|||{annotator}"


def marks(sentence, *edits):
    [document] = read_m2([f"S {sentence}", *edits])
    text = document["text"]
    return [
        (m["kind"], f"{text[: m['start']]}[{text[m['start'] : m['end']]}]", m["required"]) for m in document["marks"]
    ]


@pytest.mark.parametrize(
    ("sentence", "change", "kind", "place"),
    [
        ("However we left .", edit("1 1", ","), "missing-comma", "However[ ]"),
        ("However we left .", edit("0 1", "However ,"), "missing-comma", "However[ ]"),
        ("I think , that it is .", edit("2 3", ""), "extra-comma", "I think[, ]"),
        ("I think , that it is .", edit("2 3", "-NONE-"), "extra-comma", "I think[, ]"),
        ("It 's late , we left .", edit("3 5", ". We"), "comma-splice", "It's late[, ]"),
        ("It 's late , we left .", edit("4 4", "so", "Srun"), "comma-splice", "It's late[, ]"),
        ("It is late we left .", edit("3 3", ";||, so"), "fused-sentence", "It is late[ ]"),
        ("It is late we left .", edit("3 3", ", and", "Srun"), "fused-sentence", "It is late[ ]"),
        ("`` Go '' he said .", edit("3 3", ","), "missing-comma", '"Go[" ]'),
        ("Because it is .", edit("0 1", "", "SFrag"), "fragment", "[Because it is.]"),
    ],
)
def test_an_edit_becomes_a_mark_in_typed_text(sentence, change, kind, place):
    assert marks(sentence, change) == [(kind, place, True)]


def test_other_edits_mark_nothing_unless_they_move_punctuation():
    assert marks("He go home", edit("1 2", "goes"), edit("3 3", ".")) == []
    assert marks("So he go home .", edit("1 2", "then , she")) == [("unscored", "So[ he ]", False)]


def test_a_mark_is_required_where_most_annotators_made_it():
    edits = [edit("1 1", ","), edit("1 1", ",", annotator=1), edit("3 3", ","), edit("-1 -1", "-NONE-", "noop", 2)]
    assert [required for *_, required in marks("Well we left and slept .", *edits)] == [True, False]


TOKENS = st.lists(st.sampled_from(["we", "and", ",", ".", '"', "n't", "("]), max_size=6)


@given(TOKENS, TOKENS, st.integers(0, 6), st.integers(0, 6), st.sampled_from(["Mec", "Srun", "SFrag", "UNK"]))
def test_any_edit_gives_marks_that_lie_in_the_text(tokens, correction, start, length, error_type):
    start = min(start, len(tokens))
    change = edit(f"{start} {min(start + length, len(tokens))}", " ".join(correction), error_type)
    for fields in read_m2([" ".join(["S", *tokens]), change]):
        assert GoldDocument.model_validate(fields).text.replace(" ", "") == "".join(tokens)


def test_a_file_is_known_by_its_content_and_scores_fragments_only_if_it_marks_one(tmp_path):
    (tmp_path / "gold").write_bytes(f"\ufeffS Yes it is .\r\n{edit('1 1', ',')}\r\n\r\nS Fine .\r\n".encode())
    first, second = read_gold(tmp_path / "gold")
    assert (first.text, len(first.marks), second.text, second.marks) == ("Yes it is.", 1, "Fine.", [])
    assert "fragment" not in first.scores


@pytest.mark.parametrize(
    ("content", "cause"),
    [(f"S Fine .\n{edit('1 9', ',')}", "gold.m2:2: the edit from 1 to 9"), ("S Fine .\nA one", "gold.m2:2: not M2")],
)
def test_a_bad_line_is_named(tmp_path, content, cause):
    (tmp_path / "gold.m2").write_text(content)
    with pytest.raises(GecError, match=cause):
        read_gold(tmp_path / "gold.m2")
