import pytest
import torch

from gec_neural.errors import GecError
from gec_neural.training.stanza.vectors import neighbour_profiles, principal_components, read_prose, rough_tokens


def test_rough_tokens_split_clitics_and_marks():
    assert rough_tokens(["I don’t, it's well-known."]) == ["i", "do", "n't", ",", "it", "'s", "well", "-", "known", "."]


def test_words_that_share_their_neighbours_get_the_same_vector():
    tokens = rough_tokens(["the dog ran . the cat ran ."])
    words = ["the", "ran", ".", "dog", "cat"]
    vectors = dict(zip(words, principal_components(neighbour_profiles(words, tokens), 3), strict=True))
    torch.testing.assert_close(vectors["dog"], vectors["cat"])
    assert vectors["dog"] @ vectors["ran"] < 0


def test_missing_or_malformed_prose_is_refused(tmp_path):
    with pytest.raises(GecError, match="holds no JSON Lines"):
        list(read_prose(tmp_path))
    (tmp_path / "a.jsonl").write_text('{"words": "Hi."}\n')
    with pytest.raises(GecError, match='must be a JSON object with a "text"'):
        list(read_prose(tmp_path))
