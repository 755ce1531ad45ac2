from gec_neural.syntax.clauses import clauses_under, is_full_clause, top_phrase
from tests.syntax.samples import SPLICE, bracketed


def top(text):
    return top_phrase(bracketed(text).tree)


def test_the_verb_of_joined_verb_phrases_is_the_first():
    (clause,) = clauses_under(top("(S (NP (NNS Owls)) (VP (VP (MD can) (VP (VB fly))) (CC and) (VP (VBP hunt))))"))
    assert (clause.subject.label, clause.verb.word) == ("NP", "can")


def test_the_top_phrase_lies_below_repeated_labels():
    assert [child.label for child in top("(S (S (VP (VB Go))) (. .))").children] == ["VP"]


def test_a_full_clause_needs_a_subject_and_a_finite_verb():
    assert is_full_clause(top(SPLICE))
    assert not is_full_clause(top("(S (NP (NNS Owls)) (VP (VBG hunting)))"))
    assert not is_full_clause(top("(S (VP (VBZ hunts)))"))
