import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from gec_neural.syntax.tokens import plain_spelling, tokenize, tokenize_sentence

CHUNKS = st.text("adimnstU19'\".,-()@/é", min_size=1) | st.text(min_size=1).filter(lambda text: text.split() == [text])


@pytest.mark.parametrize(
    "expected",
    [
        "\" do n't", "well - known ) .", "U.S.", "U.S. 's", "1,000", "$ 3.50 .", "10:30", "50 %", "e-mail", "Mr.", "J.",
        "I .", "ca n't", "wo n't", "should n't 've", "John 's", "dogs '", "' so '", "o'clock", "'90s", "can not",
        "do nt", "i m", "That s", "its", "were", "wait ...", "yes -- no", "what ?!", "and / or", "AT&T", "( e.g.",
        "( https://example.com/a?b=1 ) .", "jo.b@example.com .", "cafe\u0301", "red , green", "do n’t",
    ],
)  # fmt: skip
def test_chunks_split_as_in_the_treebanks(expected):
    assert tokenize(expected.replace(" ", "")) == expected.split()


def test_a_comma_belongs_to_the_word_before_it():
    tokens, owners = tokenize_sentence(["Well", "Mr.", "Lee", "didn't."], [True, False, False])
    assert tokens == ["Well", ",", "Mr.", "Lee", "did", "n't", "."]
    assert owners == [0, 0, 1, 2, 3, 3, 3]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The U.S. left the U.N.", "The U.S. left the U.N ."),
        ('He said "etc."', 'He said " etc . "'),
        ("See No. 5 now...", "See No. 5 now ..."),
        ("In Calif., it rains", "In Calif. , it rains"),
        ("", ""),
    ],
)
def test_only_the_final_full_stop_leaves_an_abbreviation(text, expected):
    words = text.split()
    commas = [word.endswith(",") for word in words[:-1]]
    assert tokenize_sentence([word.rstrip(",") for word in words], commas)[0] == expected.split()


def test_there_must_be_a_comma_flag_for_each_gap():
    with pytest.raises(ValueError, match="2 words do not have 2 gaps"):
        tokenize_sentence(["a", "b"], [True, False])


def test_penn_and_curly_spellings_become_plain():
    assert [plain_spelling(token) for token in ["``", "''", "-LRB-", "n’t", "dog"]] == ['"', '"', "(", "n't", "dog"]


@seed(1)
@given(st.lists(st.tuples(CHUNKS, st.booleans()), min_size=1, max_size=5))
def test_the_tokens_of_each_word_spell_it(pairs):
    words, commas = [word for word, _ in pairs], [comma for _, comma in pairs[:-1]]
    tokens, owners = tokenize_sentence(words, commas)
    assert all(tokens)
    assert owners == sorted(owners)
    for index, (word, comma) in enumerate(zip(words, [*commas, False], strict=True)):
        spelt = "".join(token for token, owner in zip(tokens, owners, strict=True) if owner == index)
        assert spelt == word + "," * comma
