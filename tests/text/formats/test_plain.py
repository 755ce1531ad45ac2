import textwrap
from pathlib import Path

import pytest

from gec_neural import GecError
from gec_neural.text import limits
from gec_neural.text.formats.plain import read_plain

PARAGRAPHS = (Path(__file__).parents[3] / "examples/essay.txt").read_text().strip().split("\n\n")
LONG = "i went to the park with my friends and we played there until it was dark " * 3 + "outside"


def texts(source):
    return [passage.text for passage in read_plain(source).passages]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("width", [30, 40, 60, 72, 80, 100, 120])
@pytest.mark.parametrize("under_title", ["\n", "\n\n"])
def test_wrapping_makes_no_difference(width, line_end, under_title):
    body = "\n\n".join(textwrap.fill(paragraph, width) for paragraph in PARAGRAPHS[1:])
    assert texts((PARAGRAPHS[0] + under_title + body).replace("\n", line_end)) == PARAGRAPHS


def test_one_paragraph_on_each_line():
    assert texts("\n".join(PARAGRAPHS)) == PARAGRAPHS


def test_indents_mark_the_paragraphs_of_wrapped_text():
    assert texts("\n".join(textwrap.fill(text, 70, initial_indent="    ") for text in PARAGRAPHS)) == PARAGRAPHS


@pytest.mark.parametrize(
    "lines",
    [
        ["Dear Ms. Patel,", "I am writing about the trip.", "Yours sincerely,", "Sam Lee"],
        ["hi tom", "i hope you are well."],
        ["To Principal,", "I think that phones should be allowed in class."],
        ["My summer", "I went to Spain."],
        ["my dog", "my dog is called rex and he is brown."],
        ["What I am good at", "I am good at football and at drawing horses."],
        ["The effects of too little sleep on the learning of older teenagers", "Many students are tired."],
        ["Why Every School in the Country Should Start Later in the Morning", "Teenagers need sleep."],
        ["Sam Lee", "English 9", "12 May 2025", "Rivers", "Rivers shape the land."],
        ["Bring these:", "eggs", "milk", "brown bread"],
        ["We stayed at home because the rain had not stopped since Monday.", "Which was a pity."],
        [LONG, LONG, "then we went home"],
    ],
)
def test_lines_that_stand_alone(lines):
    assert texts("\n".join(lines)) == lines


@pytest.mark.parametrize(
    "lines",
    [
        ["The volunteers who spent most of the winter mending the wall met", "Anna Smith at the gate."],
        ["We wrote to the council and were told that we should ask for Dr.", "Smith, who was away."],
        ["The volunteers who repaired the wall", "have asked for a grant,", "which they will use in spring."],
        ["When the rain stopped,", "we went out."],
        [
            "The long walk home took us past the mill and over the old bridge",
            "- which had no rail - and then along the bank of the river to the",
            "farm.",
        ],
    ],
)
def test_lines_that_run_on(lines):
    assert texts("\n".join(lines)) == [" ".join(lines)]


def test_bullets_rules_and_quoting_marks_are_not_prose():
    source = "Kit\n===\n- A coat with\n  a hood.\n2) Dry socks.\n\n> It was a very long way\n> home."
    assert [(passage.text, passage.allows_fragments) for passage in read_plain(source).passages] == [
        ("Kit", False),
        ("A coat with a hood.", True),
        ("Dry socks.", True),
        ("It was a very long way home.", False),
    ]


def test_a_word_broken_at_its_hyphen_is_one_word():
    assert texts("She is the most famous and well-\nknown singer here.") == [
        "She is the most famous and well-known singer here."
    ]


def test_too_many_lines_are_refused():
    with pytest.raises(GecError, match="limit of 500,000 lines"):
        read_plain("a\n" * (limits.LINES + 1))
