"""One checker, shared between styles, threads and processes."""

import multiprocessing
import os
import pickle
import shutil
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import cycle, islice
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gec_neural import Checker
from gec_neural.checking.sentence_cache import SentenceCache
from gec_neural.model.reader import Reader
from gec_neural.resources import SHIPPED_MODEL
from gec_neural.text.sentences import read_sentence

ESSAY = (Path(__file__).parents[2] / "examples" / "essay.txt").read_text()
TEXTS = [*ESSAY.split("\n\n")[2:5], "Last year we moved to the coast."]
SPLICE = "The bakery shut early on Tuesday, the owner had run out of flour."


@pytest.fixture(scope="module")
def expected(checker):
    return [checker.check(text) for text in TEXTS]


def test_an_endless_stream_is_read_only_a_batch_ahead(checker):
    texts = cycle([SPLICE, *["Yes."] * 99])
    assert [len(findings) for findings in islice(checker.check_many(texts), 3)] == [1, 0, 0]


def test_threads_may_share_a_checker(expected):
    # A new one, so that the threads also race to load its parser.
    checker = Checker()
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(checker.check, TEXTS * 2)) == expected * 2


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", [m for m in ("spawn", "fork") if m in multiprocessing.get_all_start_methods()])
def test_a_checker_that_has_worked_can_be_sent_to_a_process(checker, expected, method):
    assert len(pickle.dumps(checker)) < 2000
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        assert [list(map(summary, each)) for each in pool.map(checker.check, TEXTS)] == [
            list(map(summary, each)) for each in expected
        ]


def summary(finding):
    return {**finding.to_dict(), "confidence": pytest.approx(finding.confidence, abs=0.01)}


def test_a_copy_keeps_its_options_and_finds_its_model_from_any_folder(tmp_path, monkeypatch):
    shutil.copytree(SHIPPED_MODEL, tmp_path / "model")
    monkeypatch.chdir(tmp_path)
    sent = pickle.dumps(Checker(model="model", parser="none", only="fragment"))
    monkeypatch.chdir(tmp_path.parent)
    first, second = pickle.loads(sent), pickle.loads(sent)
    assert [finding.kind for finding in first.check(f"{SPLICE} Because it was raining.")] == ["fragment"]
    assert first._detector is second._detector
    # New weights must not look like the old ones to a cache of results.
    monkeypatch.chdir(tmp_path)
    os.utime("model/model.safetensors", (0, 0))
    assert pickle.dumps(Checker(model="model", parser="none", only="fragment")) != sent


def test_styles_share_one_model_and_read_only_new_sentences(expected, monkeypatch):
    checkers = Checker()._in_every_style(100_000)
    strict = [checkers["strict"].check(text) for text in TEXTS]
    read, real = [], Reader.read
    monkeypatch.setattr(Reader, "read", lambda self, sentences: read.extend(sentences) or real(self, sentences))
    assert [checkers["standard"].check(text) for text in TEXTS] == expected
    assert [checkers["strict"].check(text) for text in TEXTS] == strict
    assert read == []
    checkers["relaxed"].check(f"We like tea. {TEXTS[0]}")
    assert [sentence.words for sentence in read] == [("We", "like", "tea.")]


@given(st.lists(st.integers(1, 150), min_size=1, max_size=30), st.integers(0, 600))
def test_the_cache_keeps_the_latest_sentences_within_its_size(lengths, size):
    cache = SentenceCache(size)
    sentences = [read_sentence(f"{number} {'a' * length}") for number, length in enumerate(lengths)]
    for number, sentence in enumerate(sentences):
        cache.put(sentence, number)
    kept = {number: sentence for number, sentence in enumerate(sentences) if cache.get(sentence) == number}
    assert sum(sentence.end for sentence in kept.values()) <= size
    assert len(sentences) - 1 in kept or size < 160
