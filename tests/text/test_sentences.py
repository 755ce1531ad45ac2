import pytest
from hypothesis import given
from hypothesis import strategies as st

from gec_neural.text.sentences import join_words, read_sentence, split_sentences


def split(text):
    return [text[sentence.start : sentence.end] for sentence in split_sentences(text)]


@pytest.mark.parametrize(
    "sentences",
    [
        ["i went home.", "but it was late."],
        ["Dr. Okafor bought 3 lb. of rice.", "It was cheap."],
        ["Bring pens, paper, etc.", "We start at nine."],
        ['The note said "Back soon!" in red ink.'],
        ["It is over.", '"We lost.', "Nobody minds."],
        ["Cats 🐈 sleep.", "Dogs bark."],
    ],
)
def test_sentences_are_split_where_a_reader_would(sentences):
    assert split(" ".join(sentences)) == sentences


def test_stray_quotes_do_not_hide_the_sentences_between_them():
    sentences = ['He said "hello.', *["The bus was late again this morning."] * 20, 'She said "goodbye.']
    assert split(" ".join(sentences)) == sentences


@pytest.mark.parametrize("aside", ["(pears,plums,etc.)", "(at last!) ", 'marked "Why?" '])
def test_a_stop_in_an_aside_does_not_end_a_long_sentence(aside):
    sentence = f"The fruit {aside}was ripe" + " and the days were long" * 15 + "."
    assert split(sentence) == [sentence]


def test_a_comma_typed_for_an_apostrophe_is_no_gap():
    sentence = read_sentence("We,re sure he can,t sell hats,t-shirts or toys.")
    assert sentence.words == ("We,re", "sure", "he", "can,t", "sell", "hats", "t-shirts", "or", "toys.")


def test_a_huge_paragraph_is_split_like_a_small_one():
    sentences = [f"Mr. Lee counted {number} boats." for number in range(1500)]
    assert split(" ".join(sentences)) == sentences


@pytest.mark.parametrize("text", ["It was late, we left.", "It was late ,we left .", "It was late,,we left."])
def test_the_spacing_of_commas_does_not_change_what_the_model_reads(text):
    sentence = read_sentence(text)
    assert join_words(sentence.words, sentence.commas) == "It was late, we left."
    assert text[sentence.comma_offsets[2]] == ","


def test_commas_in_numbers_are_text_and_one_in_a_quotation_is_a_gap():
    sentence = read_sentence('"It cost 1,200," she said on May 5,2020.')
    assert sentence.words == ('"It', "cost", '1,200"', "she", "said", "on", "May", "5", "2020.")
    assert [gap for gap, comma in enumerate(sentence.commas) if comma] == [2, 7]


@given(st.text(alphabet="ab AB,.?\"'()1é🐈", max_size=80))
def test_every_word_is_kept_in_order_at_its_offsets(text):
    def bare(piece):
        return piece.replace(",", "").replace(" ", "")

    sentences = split_sentences(text)
    assert "".join(bare(word) for sentence in sentences for word in sentence.words) == bare(text)
    for sentence in sentences:
        assert [bare(text[start:end]) for start, end in sentence.spans] == [bare(word) for word in sentence.words]
        assert all(offset is None or text[offset] == "," for offset in sentence.comma_offsets)
