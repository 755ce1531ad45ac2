"""Learners' slips of grammar that look like the join of two sentences, or like a fragment, and are neither."""

from dataclasses import replace
from random import Random

from gec_neural.training.marked import Mark, MarkedSentence

_LINKS = frozenset({"to", "of", "for", "in", "on", "at", "with", "be", "been"})
_STRAY_WORDS = ("the", "the", "to", "a", "of", "for", "in", "more")
_OTHER_FORM = {"they": "the", "their": "they", "your": "you", "it's": "is", "then": "than", "and": "an", "not": "no"}
_PLAIN = (Mark.NOTHING, Mark.PRINTED_NOTHING)
_WORDS_PER_SLIP = 12
_SHORTEST_SPLIT = 7


def garble(sentence: MarkedSentence, random: Random) -> MarkedSentence:
    for _ in range(1 + len(sentence.words) // _WORDS_PER_SLIP):
        sentence = random.choice((_drop_link, _drop_link, _add_word, _change_form))(sentence, random)
    return sentence


def _inner_words(sentence: MarkedSentence) -> list[int]:
    """Plain words with no mark on either side: changing one leaves every label true."""
    words, marks = sentence.words, sentence.marks
    return [n for n in range(1, len(marks)) if words[n].isalpha() and marks[n - 1] in _PLAIN and marks[n] in _PLAIN]


def _drop_link(sentence: MarkedSentence, random: Random) -> MarkedSentence:
    links = [number for number in _inner_words(sentence) if sentence.words[number] in _LINKS]
    return _rewrite(sentence, random.choice(links), ()) if links else sentence


def _add_word(sentence: MarkedSentence, random: Random) -> MarkedSentence:
    if not (inner := _inner_words(sentence)):
        return sentence
    number = random.choice(inner)
    word = sentence.words[number]
    if len(word) >= _SHORTEST_SPLIT and random.random() < 0.4:
        cut = random.randrange(2, len(word) - 2)
        return _rewrite(sentence, number, (word[:cut], word[cut:]))
    return _rewrite(sentence, number, (word if random.random() < 0.3 else random.choice(_STRAY_WORDS), word))


def _change_form(sentence: MarkedSentence, random: Random) -> MarkedSentence:
    places = [number for number, word in enumerate(sentence.words) if word in _OTHER_FORM]
    if not places:
        return sentence
    number = random.choice(places)
    words = sentence.words
    return replace(sentence, words=(*words[:number], _OTHER_FORM[words[number]], *words[number + 1 :]))


def _rewrite(sentence: MarkedSentence, number: int, new: tuple[str, ...]) -> MarkedSentence:
    """Put `new` in place of an inner word, each with the kind of gap that followed it."""
    words, marks, rules = sentence.words, sentence.marks, sentence.rules
    return MarkedSentence(
        (*words[:number], *new, *words[number + 1 :]),
        (*marks[:number], *[marks[number]] * len(new), *marks[number + 1 :]),
        sentence.sentence_class,
        rules and (*rules[:number], *[None] * len(new), *rules[number + 1 :]),
    )
