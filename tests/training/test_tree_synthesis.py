from dataclasses import replace

import pytest
from hypothesis import given, seed

from gec_neural.text.sentences import join_words
from gec_neural.training.marked import Mark, MarkedSentence
from gec_neural.training.tree_synthesis import make_fragments, make_splices
from tests.syntax.samples import bracketed, random_parses

DOG = "(NP (DT The) (NN dog))"
IN_THE_YARD = "(PP (IN in) (NP (DT the) (JJ old) (NN yard)))"
DOG_SAT = f"(S {DOG} (VP (VBD sat)))"
TOOK_A_NAP = "(VP (VBD took) (NP (DT a) (NN nap)))"


def marked(parsed):
    return MarkedSentence(parsed.words, tuple(Mark.COMMA if comma else Mark.NOTHING for comma in parsed.commas))


def spelled(sentence):
    return join_words(sentence.words, [mark != Mark.NOTHING for mark in sentence.marks])


def fragments(inside):
    parsed = bracketed(f"(S {inside} (. .))")
    return {(made.sentence_class, spelled(made)) for made in make_fragments(parsed, marked(parsed))}


def splices(inside):
    parsed = bracketed(f"(S {inside} (. .))")
    return [(max(made.marks), spelled(made)) for made in make_splices(parsed, marked(parsed))]


def test_a_main_clause_loses_its_subject_its_verb_or_both():
    assert fragments(f"{DOG} (VP (VBZ is) (VP (VBG digging) {IN_THE_YARD}))") == {
        ("no-subject", "Is digging in the old yard."),
        ("no-verb", "The dog digging in the old yard."),
        ("no-subject-verb", "Digging in the old yard."),
    }


def test_a_bare_noun_phrase_lacks_only_a_verb():
    made = fragments("(NP (PRP It)) (VP (VBD was) (NP (DT a) (JJ fine) (NN day)))")
    assert made == {("no-subject", "Was a fine day."), ("no-verb", "A fine day.")}


def test_a_misspelt_verb_is_not_left_in_a_verbless_fragment():
    made = fragments("(NP (DT The) (NN point)) (VP (VBZ is) (NP (PRP$ its) (JJ cheap) (NN food)))")
    assert {category for category, _ in made} == {"no-subject"}


def test_a_subordinate_clause_is_cut_out():
    made = fragments(f"(SBAR (IN Because) (S (NP (PRP it)) {TOOK_A_NAP})) (, ,) (NP (PRP we)) (VP (VBD left))")
    assert made == {("subordinate-clause", "Because it took a nap.")}


@pytest.mark.parametrize(
    "inside",
    [
        "(NP (PRP We)) (VP (VBP feed) (NP (DT the) (NN dog)))",
        "(NP (PRP We)) (VP (VBD painted) (NP (DT the) (NN shed)))",
        "(NP (NNS Shops)) (VP (VBP are) (ADJP (JJ open)))",
        "(NP (NNS Dogs)) (VP (VBP have) (VP (VBN barked) (ADVP (RB loudly))))",
        f"{DOG} (VP (VBZ is) (ADJP (JJ big)) (CC and) (S (NP (PRP it)) (VP (VBZ bites))))",
        f"(SBAR (IN Once) (S (NP (PRP it)) {TOOK_A_NAP})) (, ,) (NP (PRP we)) (VP (VBD left))",
    ],
)
def test_nothing_is_made_that_could_be_correct(inside):
    assert fragments(inside) == set()


def test_marks_and_rules_stay_with_their_gaps():
    parsed = bracketed(f"(S (ADVP (RB Then)) (, ,) (NP (PRP it)) {TOOK_A_NAP} (. .))")
    marks = (Mark.OPTIONAL, Mark.NOTHING, Mark.WRONG, Mark.NOTHING)
    sentence = MarkedSentence(parsed.words, marks, rules=("introductory", None, None, None))
    assert make_fragments(parsed, sentence) == [
        MarkedSentence(
            ("Then", "took", "a", "nap."),
            (Mark.OPTIONAL, Mark.WRONG, Mark.NOTHING),
            "no-subject",
            ("introductory", None, None),
        )
    ]
    assert make_fragments(parsed, replace(sentence, sentence_class="no-verb")) == []


def test_the_parse_must_be_of_the_sentence():
    with pytest.raises(ValueError, match="another sentence"):
        make_splices(bracketed(DOG_SAT), MarkedSentence(("Hello.",), ()))


@pytest.mark.parametrize(
    ("inside", "mark", "text"),
    [
        (f"{DOG_SAT} (, ,) (CC but) (S (NP (PRP I)) {TOOK_A_NAP})", Mark.BREAK, "The dog sat, I took a nap."),
        (f"{DOG_SAT} (, ,) (RB so) (S (NP (PRP I)) {TOOK_A_NAP})", Mark.BREAK, "The dog sat, I took a nap."),
        (f"{DOG} (VP (VP (VBD sat)) (, ,) (CC and) {TOOK_A_NAP})", Mark.SPLICE, "The dog sat, took a nap."),
        (
            f"(NP (PRP I)) (VP (VBD fed) (NP (NP (NNP Rex)) (, ,) (SBAR (WHNP (WP who)) (S {TOOK_A_NAP}))))",
            Mark.SPLICE,
            "I fed Rex, took a nap.",
        ),
    ],
)
def test_a_link_is_deleted_after_a_comma(inside, mark, text):
    assert splices(inside) == [(mark, text)]


@pytest.mark.parametrize(
    "inside",
    [
        f"{DOG_SAT} (, ,) (RB so) (S (NP (PRP I)) (VP (MD could) (VP (VB brush) (NP (PRP it)))))",
        f"{DOG_SAT} (, ,) (CC and) (S (NP (PRP$ its) (NNS eyes)) (VP (VBD closed)))",
        f"{DOG_SAT} (, ,) (CC and) (S (NP (DT the) (JJ young) (NN vet)) (VP (VBD knew)))",
        f"{DOG} (VP (VP (VBD sat)) (, ,) (VP (VBD ate)) (, ,) (CC and) {TOOK_A_NAP})",
        f"{DOG} (VP (VP (VBD sat)) (, ,) (CC and) (VP (VBD curled) {IN_THE_YARD}))",
        f"{DOG_SAT} (, ,) (S (NP (PRP we)) (VP (VBD ate))) (, ,) (CC and) (S (NP (PRP I)) {TOOK_A_NAP})",
        f"(NP (NP (DT The) (JJ old) (NN dog)) (, ,) (SBAR (WHNP (WDT which)) (S {TOOK_A_NAP})) (, ,)) (VP (VBD sat))",
    ],
)
def test_no_splice_is_made_that_could_be_correct(inside):
    assert splices(inside) == []


@seed(1)
@given(random_parses())
def test_any_parse_gives_well_formed_shorter_sentences(parsed):
    sentence = replace(marked(parsed), rules=tuple("other" if comma else None for comma in parsed.commas))
    for made in make_fragments(parsed, sentence) + make_splices(parsed, sentence):
        assert len(made.marks) + 1 == len(made.words) < len(sentence.words)
        assert [rule is not None for rule in made.rules] == [mark.takes_comma for mark in made.marks]
        assert made.words[-1].endswith(".")
