import pytest
from hypothesis import given, seed

from gec_neural.labels import COMMA_RULES
from gec_neural.training.rule_labels import comma_rules
from tests.syntax.samples import bracketed, random_parses, tagged

WE_LEFT = "we/PRP left/VBD"
IT_RAINED = "it/PRP rained/VBD"
WE_SELL = "We/PRP sell/VBP"


def rules(parsed):
    return " ".join(filter(None, comma_rules(parsed)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{WE_SELL} figs/NNS , dates/NNS , and/CC nuts/NNS", "list list"),
        (f"{WE_SELL} figs/NNS , dates/NNS and/CC nuts/NNS , and/CC {IT_RAINED}", "list independent-clause"),
        (f"{WE_SELL} figs/NNS , dates/NNS , etc./FW", "list list"),
        ("Figs/NNS , dates/NNS , and/CC nuts/NNS are/VBP sweet/JJ", "list list"),
        ("I/PRP sat/VBD down/RP , ate/VBD a/DT fig/NN , and/CC left/VBD", "list list"),
        (f"I/PRP sang/VBD , {IT_RAINED} , and/CC {WE_LEFT}", "list list"),
        (f"If/IN you/PRP sell/VBP figs/NNS , dates/NNS , or/CC nuts/NNS , {WE_LEFT}", "list list dependent-clause"),
        (f"{IT_RAINED} , so/RB {WE_LEFT}", "independent-clause"),
        (f"When/WRB I/PRP sang/VBD , {IT_RAINED} , and/CC {WE_LEFT}", "dependent-clause independent-clause"),
        (f"I/PRP sang/VBD , but/CC when/WRB {IT_RAINED} , {WE_LEFT}", "independent-clause dependent-clause"),
        (f"I/PRP know/VBP that/IN if/IN {IT_RAINED} , {WE_LEFT}", "dependent-clause"),
        (f"{WE_LEFT} , although/IN {IT_RAINED}", "dependent-clause"),
        (f"After/IN lunch/NN , {WE_LEFT}", "introductory"),
        ("For/IN those/DT who/WP sing/VBP , the/DT hall/NN is/VBZ free/JJ", "introductory"),
        (f"{IT_RAINED} , he/PRP said/VBD , and/CC {WE_LEFT}", "quotation independent-clause"),
        (f"Last/JJ year/NN , {WE_LEFT}", "introductory"),
        (f"In/IN 1990/CD , 40/CD people/NNS left/VBD , and/CC {IT_RAINED}", "introductory independent-clause"),
        (f"However/RB , {WE_LEFT}", "introductory"),
        (f"For/IN example/NN , feeling/VBG ill/JJ , {WE_LEFT}", "introductory introductory"),
        (f"{IT_RAINED} ;/: however/RB , {WE_LEFT}", "conjunctive-adverb"),
        ("The/DT plan/NN , however/RB , failed/VBD", "conjunctive-adverb conjunctive-adverb"),
        ("My/PRP$ aunt/NN , a/DT nurse/NN , left/VBD", "parenthetical parenthetical"),
        ("Al/NNP , who/WP sings/VBZ , left/VBD", "parenthetical parenthetical"),
        ("She/PRP said/VBD , \"/`` Go/VB home/RB \"/''", "quotation"),
        ("\"/`` Go/VB home/RB , \"/'' she/PRP said/VBD", "quotation"),
        (f"{WE_SELL} a/DT long/JJ , dull/JJ book/NN", "adjectives"),
        (f"{WE_SELL} tea/NN , not/RB milk/NN", "contrast"),
        (f"{WE_SELL} fruit/NN , such/JJ as/IN figs/NNS", "introducing-word"),
        (f"{WE_LEFT} on/IN Friday/NNP , June/NNP 3/CD , 1999/CD", "date date"),
        (f"{WE_LEFT} from/IN Quito/NNP , Ecuador/NNP , at/IN noon/NN", "place place"),
        ("In/IN Quito/NNP , Ana/NNP sings/VBZ", "introductory"),
        (f"{WE_SELL} to/IN Peru/NNP , Chile/NNP and/CC Cuba/NNP", "list"),
        ("Ana/NNP Ruiz/NNP , Ph.D./NNP , left/VBD", "title title"),
        ("See/VB pages/NNS 4/CD , 19/CD", "number"),
        (f"Dear/JJ Ana/NNP , {WE_LEFT}", "other"),
        (f"{WE_SELL} figs/NNS , and/CC eat/VBP them/PRP", "other"),
    ],
)
def test_words_and_tags_suffice_when_the_tree_is_useless(text, expected):
    assert rules(tagged(text)) == expected


def test_the_tree_tells_an_opener_from_the_first_item_of_a_list():
    parsed = bracketed(
        "(S (PP (IN After) (NP (NN lunch))) (, ,) (NP (NNS cats) (, ,) (NNS dogs) (CC and) (NNS owls)) (VP (VBP nap)))"
    )
    assert rules(parsed) == "introductory list"


@seed(1)
@given(random_parses())
def test_exactly_the_commas_get_rules(parsed):
    assert [rule in COMMA_RULES for rule in comma_rules(parsed)] == list(parsed.commas)
