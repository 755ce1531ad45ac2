import numpy as np
import pytest

from gec_neural.labels import COMMA_RULES
from gec_neural.model.exits import is_sure
from gec_neural.model.heads import Scores
from gec_neural.model.reader import Reader
from gec_neural.resources import SHIPPED_MODEL
from gec_neural.text.sentences import read_sentence


@pytest.mark.parametrize(
    ("tags", "has_comma", "rule", "complete", "sure"),
    [
        ((1, 0, 0, 0), False, "other", 1, True),
        ((0, 1, 0, 0), False, "other", 1, True),
        ((0.5, 0.5, 0, 0), False, "other", 1, False),
        ((0.5, 0, 0, 0.5), False, "other", 1, False),
        ((0, 0.5, 0.5, 0), True, "other", 1, True),
        ((0.5, 0, 0.5, 0), True, "other", 1, False),
        ((0.5, 0, 0.5, 0), False, "contrast", 1, True),
        ((0.5, 0, 0.5, 0), False, "introductory", 1, False),
        ((1, 0, 0, 0), False, "other", 0.5, False),
    ],
)
def test_only_doubt_about_an_error_keeps_a_sentence_reading(tags, has_comma, rule, complete, sure):
    rules = np.array([[name == rule for name in COMMA_RULES]], float)
    assert is_sure(Scores(np.array([tags], float), rules, np.array([complete, 1 - complete])), [has_comma]) is sure


def test_the_shipped_model_settles_a_plain_sentence_early():
    sentences = [read_sentence("The children walked to school.")]
    [early], [late] = (Reader(SHIPPED_MODEL, "cpu", early_exits=each).read(sentences) for each in (True, False))
    assert early.gaps != pytest.approx(late.gaps, abs=0.01)
