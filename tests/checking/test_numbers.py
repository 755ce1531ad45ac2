import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from gec_neural.checking.numbers import long_numbers


@pytest.mark.parametrize(
    ("text", "grouped"),
    [
        ("The stadium holds 45213 people.", "45,213"),
        ("It cost $1250000.", "1,250,000"),
        ("We paid (£20000.50) in all.", "20,000"),
        ("They flew 12000km that week.", "12,000"),
        ("She wrote a 50000-word thesis.", "50,000"),
        ("About 31250 penguins nest here.", "31,250"),
        ("The farm has 20000 chickens.", "20,000"),
        ("The town has a population of 83412.", "83,412"),
        ("15000 students marched.", "15,000"),
        ("The firm hired 12000 new workers.", "12,000"),
        ("People came 40000 years ago.", "40,000"),
    ],
)
def test_quantities_are_grouped(text, grouped):
    words = text.split()
    ((index, start, end, found),) = long_numbers(words)
    assert found == grouped
    assert words[index][start:end] == grouped.replace(",", "")


@pytest.mark.parametrize(
    "text",
    [
        "In 2019 people saved 9000 dollars.",
        "It has 45,213 people.",
        "Farming began around 10000 BC.",
        "By the year 10000 people will be gone.",
        "Write to Salem OR 97301 today.",
        "In zip code 97301 homes are cheap.",
        "She lives at 12500 Maple Street.",
        "The shop is at 10115 Berlin.",
        "Call 5550123 times are flexible.",
        "Ring 0161 4960000 days or evenings.",
        "Order 48213 ships today.",
        "Your order number is 4821300.",
        "The server on port 27017 accepts users.",
        "The Zenith 55000 prints fast.",
        "We follow ISO 27001 rules.",
        "Use #48200 tickets only.",
        "I tried 48213 but 48214 works.",
        "The ratio is 3.14159265 times larger.",
        "It weighs 0.000125 grams.",
        "Agent 00750 meters the flow.",
        "The total is 12345678901234567890 dollars.",
        "I typed 73920.",
    ],
)
def test_anything_else_is_left_alone(text):
    assert long_numbers(text.split()) == []


@seed(1)
@given(st.lists(st.sampled_from(["about", "people", "of", "No."]) | st.text("0123456789$.(-km٣", min_size=1)))
def test_only_commas_are_ever_added(words):
    for index, start, end, grouped in long_numbers(words):
        assert words[index][start:end] == grouped.replace(",", "")
        assert end - start >= 5 and {len(group) for group in grouped.split(",")[1:]} == {3}
