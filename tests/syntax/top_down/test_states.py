import numpy as np

from gec_neural.syntax.top_down.states import QUESTIONS, START, WORD_QUESTIONS, Elements, ask, extend, new_states

ELEMENTS = Elements(["NP", "PP", "S", "VP"], ["CC", "DT", "IN", "JJ", "NN", "PRP", "VBD"])


def answers_after(derivation):
    """The answers that are not NOTHING, by question number. A tag is written TAG/word."""
    steps = [step.partition("/") for step in derivation.split()]
    words = ["", *(word for _, _, word in steps)]
    states = new_states(len(steps))
    for state, (name, _, word) in enumerate(steps, START):
        extend(states, state, state + 1, ELEMENTS.numbers[name], words.index(word), ELEMENTS.first_tag, ELEMENTS.ranks)
    answers = np.empty(QUESTIONS, np.int32)
    ask(states, START + len(steps), ELEMENTS.conjunction, answers)
    return {
        number: answer if number in (26, 27) else (words if number in WORD_QUESTIONS else ELEMENTS.names)[answer]
        for number, answer in enumerate(answers.tolist(), 1)
        if answer
    }


def test_every_question_in_a_second_conjunct():
    derivation = "(S (NP PRP/we ) (VP VBD/saw (NP DT/a NN/cat ) )( CC/and (VP VBD/fed (NP DT/the NN/dog JJ/next )"
    assert answers_after(derivation) == {
        **{1: "(VP", 2: "(VP", 3: "(S", 4: "(ROOT", 7: "(NP", 8: "VBD", 11: "CC", 12: ")("},
        **{15: "NN", 16: "dog", 17: "VBD", 18: "fed", 19: "CC", 20: "and", 21: "VBD", 22: "saw"},
        **{23: "CC", 24: "and", 25: "(NP", 26: 2, 27: 1},
        **{28: "JJ", 29: "next", 30: "VBD", 31: "fed", 32: "VBD", 33: "saw"},
    }


def test_only_the_last_four_children_are_remembered():
    answers = answers_after("(NP PRP/all DT/the JJ/big NN/toy NN/dogs")
    assert [answers[number] for number in (7, 8, 9, 10, 31)] == ["NN", "NN", "JJ", "DT", "dogs"]
