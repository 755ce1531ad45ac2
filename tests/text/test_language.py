import pytest

from gec_neural.text.language import english_passages, is_english

SPANISH = "Ayer fuimos al mercado con mis abuelos, compramos fruta y volvimos a casa muy tarde."
ENGLISH = "Yesterday we went to the market with my grandparents, and they bought fruit."


@pytest.mark.parametrize(
    "text",
    [
        SPANISH,
        "Il était tard, nous sommes partis.",
        "Es war spät, wir gingen nach Hause.",
        "Het was laat, we gingen naar huis.",
        "Siamo andati a casa in treno e abbiamo dormito.",
        "Было поздно, мы ушли.",
        "天晚了，我们走了。",
    ],
)
def test_other_languages_are_recognised(text):
    assert is_english(text) is False


@pytest.mark.parametrize(
    "text",
    [
        ENGLISH,
        "My famly go to park evry sunday, is very fun.",
        "Seeds cost little, tools cost nothing.",
        "I ran, I fell.",
    ],
)
def test_faulty_english_is_checked(text):
    assert english_passages([text]) == [True]


def test_short_passages_go_with_their_document():
    assert english_passages(["Mi familia", SPANISH]) == [False, False]
    assert english_passages(["Mi familia", ENGLISH, SPANISH, ENGLISH]) == [True, True, False, True]
