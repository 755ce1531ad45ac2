from itertools import pairwise
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from gec_neural.training.garbling import garble
from gec_neural.training.marked import Mark
from gec_neural.training.markup import read_marked
from gec_neural.training.noise import run_together, write_carelessly

[SENTENCE] = read_marked(
    "When the bell rang, the boys~ and the girls thought^ that it was lunch | they ran to the hall."
)


@given(st.integers(0, 100_000))
def test_noise_keeps_the_truth_and_puts_commas_only_at_marks(seed):
    example = write_carelessly(SENTENCE, Random(seed))
    marks = example.truth.marks
    assert len(example.commas) == len(marks) == len(example.truth.words) - 1
    assert [m for m in marks if m not in (Mark.NOTHING, Mark.WRONG)] == [Mark.COMMA, Mark.OPTIONAL, Mark.BREAK]
    assert not any(comma for comma, mark in zip(example.commas, marks, strict=True) if mark is Mark.NOTHING)


@given(st.integers(0, 100_000))
def test_garbling_leaves_each_mark_between_its_own_words(seed):
    def marked_gaps(sentence):
        gaps = zip(pairwise(sentence.words), sentence.marks, strict=True)
        return [(left, mark, right[:2]) for (left, right), mark in gaps if mark is not Mark.NOTHING]

    assert marked_gaps(garble(SENTENCE, Random(seed))) == marked_gaps(SENTENCE)


def test_garbling_drops_and_adds_words():
    lengths = {len(garble(SENTENCE, Random(seed)).words) for seed in range(50)}
    assert min(lengths) < len(SENTENCE.words) < max(lengths)


def test_noise_makes_every_kind_of_error():
    examples = [write_carelessly(SENTENCE, Random(seed)) for seed in range(200)]
    seen = {pair for example in examples for pair in zip(example.truth.marks, example.commas, strict=True)}
    assert seen >= {(mark, comma) for mark in (Mark.COMMA, Mark.BREAK) for comma in (True, False)}
    assert any(example.truth.marks.count(Mark.WRONG) == 2 for example in examples)
    assert 30 < sum(example.truth.words != SENTENCE.words for example in examples) < 120


def test_sentences_run_together_without_lowering_a_name():
    first, second, third = read_marked("It was late. We went home. Ana stayed behind.")
    joined = run_together(run_together(first, second, {"we"}, Random(0)), third, {"we"}, Random(0))
    assert " ".join(joined.words) == "It was late we went home Ana stayed behind."
    assert [gap for gap, mark in enumerate(joined.marks) if mark is Mark.BREAK] == [2, 5]


def test_a_conjunction_or_a_fragment_makes_no_run_on():
    first, second, fragment = read_marked(
        "It was very late that night. But we all stayed for the song. {C Because it was good.}"
    )
    assert run_together(first, second, {"but"}, Random(0)).marks[5] is Mark.COMMA
    assert run_together(second, fragment, set(), Random(0)) is None
