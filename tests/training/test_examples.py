import pytest

from gec_neural.training.analysis import Analyst
from gec_neural.training.config import Source, Stage
from gec_neural.training.examples import draw_examples
from gec_neural.training.sources import TextSource

SENTENCES = ("When it rains, we stay in the house.", "We like tea, cake and long walks.")


def typed(example):
    commas = [*example["commas"], False]
    return " ".join(word + "," * comma for word, comma in zip(example["words"], commas, strict=True))


@pytest.mark.parametrize(
    ("as_printed", "literary", "least", "most"),
    [(0, False, 0.1, 0.5), (0.5, False, 0.5, 0.8), (1, False, 1, 1), (1, True, 0.1, 0.5)],
)
def test_a_share_of_edited_prose_gets_no_errors(tmp_path, as_printed, literary, least, most):
    (tmp_path / "prose.txt").write_text(" ".join(SENTENCES))
    source = TextSource(Source(kind="prose", files=["prose.txt"], literary=literary), tmp_path, tmp_path / "cache")
    examples = draw_examples([source], Stage(words=1500, analysed=0, as_printed=as_printed), Analyst("cpu"), seed=1)
    assert least <= sum(typed(example) in SENTENCES for example in examples) / len(examples) <= most
