from hypothesis import given
from hypothesis import strategies as st

from gec_neural.model.subwords import SubwordTokenizer, group_by_length, windows


@given(length=st.integers(1, 2000), size=st.integers(8, 200))
def test_windows_keep_each_token_once_with_context(length, size):
    cover = windows(length, size)
    assert [token for window in cover for token in range(window.keep_start, window.keep_end)] == list(range(length))
    for window in cover:
        assert window.end - window.start == min(size, length)
        assert window.start == 0 or window.keep_start - window.start >= size // 6
        assert window.end == length or window.end - window.keep_end >= size // 6


def test_a_gap_lies_between_its_words_and_skips_the_comma(checkpoint):
    subwords = SubwordTokenizer(checkpoint.tokenizer).encode(["It", "was", "late", "we", "left."], [0, 0, 1, 0])
    sides = [
        [checkpoint.tokenizer.decode([subwords.ids[at]]) for at in side] for side in (subwords.left, subwords.right)
    ]
    assert sides == [["It", " was", " late", " we"], [" was", " late", " we", " left"]]


def test_text_that_looks_like_a_special_token_stays_text(checkpoint):
    tokenizer = SubwordTokenizer(checkpoint.tokenizer)
    assert not {*tokenizer.prefix, *tokenizer.suffix} & {*tokenizer.encode(["<s>", "a", "</s>"], [0, 0]).ids}


def test_batches_hold_like_lengths_within_the_budget():
    assert group_by_length({0: 10, 1: 3, 2: 4, 3: 30, 4: 9}, 20) == [[1, 2], [4, 0], [3]]
