import subprocess
import sys

import pytest

from gec_neural import Checker, GecError

OPENER = "Last year we moved to the coast."
AND = "I have been saving my money for a new bike all summer and my parents have promised to pay for the helmet."
BUT = "The older students carried the tables into the hall but nobody remembered to bring the chairs."
NO_SERIAL = "We bought apples, pears and plums."
SERIAL = "We bought apples, pears, and plums."


def summary(checker, text):
    return [(finding.kind, finding.category, text[: finding.start].split()[-1]) for finding in checker.check(text)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("When I got home I went to sleep.", ("missing-comma", "dependent-clause", "home")),
        ("However the plan did not work.", ("missing-comma", "introductory", "However")),
        ("We bought apples pears, and plums.", ("missing-comma", "list", "apples")),
        ("The town has 45000 people.", ("missing-comma", "number", "45")),
        ("I think that, he is right.", ("extra-comma", None, "that")),
        ("It was late, we left.", ("comma-splice", None, "late")),
        ("The film was long we fell asleep.", ("fused-sentence", None, "long")),
        ("We stayed in. Because it was raining.", ("fragment", "subordinate-clause", "in.")),
        ("I like the park. Especially in the winter.", ("fragment", "no-subject-verb", "park.")),
    ],
)
def test_each_kind_is_found(checker, text, expected):
    assert summary(checker, text) == [expected]


def test_a_message_teaches_the_rule_in_the_writers_words(checker):
    [finding] = checker.check("When I got home I went to sleep.")
    assert finding.message.startswith('Put a comma after the opening clause "When I got home"')


@pytest.mark.parametrize(
    "text",
    [
        "A Day at the Harbour\n\nWe left early.",
        "My Best Friend.\n\nHer name is Ana.",
        "Dear Ms. Ruiz,\n\nThank you for your letter.\n\nBest wishes,\n\nSam",
        "Close the door. Then turn off the lights.",
        "",
    ],
)
def test_titles_greetings_sign_offs_and_imperatives_are_not_fragments(checker, text):
    assert checker.check(text) == []


def test_a_sentence_longer_than_the_window_is_checked_to_its_end(checker):
    clause = "the farmers brought their goats to the market in the valley"
    text = "On that day " + ", and ".join([clause] * 40) + ", it was a very long day."
    splices = [finding.start for finding in checker.check(text) if finding.kind == "comma-splice"]
    assert splices == [text.rindex(",")]


@pytest.mark.parametrize(
    ("style", "flagged"),
    [("relaxed", []), ("standard", [AND, BUT]), ("exam", [OPENER, BUT]), ("strict", [OPENER, AND, BUT])],
)
def test_a_style_says_which_commas_are_required(style, flagged):
    checker = Checker(style=style)
    assert [text for text in (OPENER, AND, BUT) if checker.check(text)] == flagged
    assert checker.check("Last year, we moved to the coast.") == []


@pytest.mark.parametrize(
    ("setting", "expected"),
    [("any", [NO_SERIAL, SERIAL]), ("require", [SERIAL, SERIAL]), ("forbid", [NO_SERIAL, NO_SERIAL])],
)
def test_the_serial_comma_follows_its_setting(setting, expected):
    checker = Checker(serial_comma=setting)
    assert [checker.fix(NO_SERIAL), checker.fix(SERIAL)] == expected


def test_without_a_parser_nothing_heavy_is_imported():
    program = (
        "import sys, gec_neural;"
        "print(gec_neural.Checker(parser='none', device='cpu').check('It was late, we left.')[0].kind,"
        "[name for name in sys.modules if name in ('stanza', 'torch', 'transformers', 'gec_neural.training')])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "comma-splice []\n"


@pytest.mark.parametrize(
    "options", [{"style": "loose"}, {"parser": "x"}, {"device": "tpu"}, {"serial_comma": "x"}, {"min_confidence": 2}]
)
def test_a_bad_option_is_named(options):
    with pytest.raises(GecError, match=str(*options.values())):
        Checker(**options)
