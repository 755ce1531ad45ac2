import pytest

from gec_neural.checking import fixes
from gec_neural.text.edits import apply_edits
from gec_neural.text.sentences import read_sentence, split_sentences


def mended(text, repairs):
    return [apply_edits(text, repair) for repair in repairs]


@pytest.mark.parametrize("text", ["It was late, we left.", "It was late ,we left.", "It was late we left."])
def test_a_run_on_gets_a_full_stop_then_a_semicolon_then_a_conjunction(text):
    assert mended(text, fixes.separate_clauses(text, read_sentence(text), 2, 0)) == [
        "It was late. We left.",
        "It was late; we left.",
        "It was late, and we left.",
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It was late, however we stayed.", ["It was late. However we stayed.", "It was late; however we stayed."]),
        ("Do you mind I am tired.", ["Do you mind? I am tired."]),
        (
            "It was late It rained.",
            ["It was late. It rained.", "It was late; it rained.", "It was late, and it rained."],
        ),
        ('He said "no," we left.', ['He said "no." We left.', 'He said "no"; we left.', 'He said "no," and we left.']),
        (
            "It was late, eBay shut.",
            ["It was late. eBay shut.", "It was late; eBay shut.", "It was late, and eBay shut."],
        ),
    ],
)
def test_run_on_fixes_suit_their_clauses(text, expected):
    assert mended(text, fixes.separate_clauses(text, read_sentence(text), 2, 0)) == expected


@pytest.mark.parametrize("gap", [", ", ",", " , ", " ,", ",, "])
def test_deleting_a_comma_leaves_one_space(gap):
    text = f"I think{gap}that it works."
    assert mended(text, fixes.delete_comma(text, read_sentence(text), 1)) == ["I think that it works."]


def test_a_comma_goes_inside_a_closing_quote():
    text = '"Sit down" she said.'
    assert mended(text, fixes.insert_comma(text, read_sentence(text), 1)) == ['"Sit down," she said.']


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("We left. Because it rained.", ["We left because it rained."]),
        ("We left.Because it rained.", ["We left because it rained."]),
        ("We like fruit. Such as pears.", ["We like fruit, such as pears."]),
        ("We left. When it rained.", []),
        ("Why did we leave? Because it rained.", []),
        ("We took coats, hats, etc. Because it rained.", []),
    ],
)
def test_a_fragment_is_joined_only_where_that_is_clear(text, expected):
    assert mended(text, fixes.join_fragment(text, *split_sentences(text))) == expected
