"""Spelling and grammar mistakes that leave a sentence's punctuation as right or wrong as it was."""

import re
from random import Random

_CONFUSED = (
    "there their they're",
    "your you're",
    "its it's",
    "to too",
    "then than",
    "were where",
    "know no",
    "a an the",
    "is are",
    "was were",
    "has have",
    "do does",
    "this these",
    "in on at",
    "for to of",
    "affect effect",
    "because becuase becouse cause",
    "which wich witch",
    "whether weather",
    "though thought tho",
    "think thing",
    "want wan't",
    "would will",
    "people peoples",
)
_ALTERNATIVES = {word: group.split() for group in _CONFUSED for word in group.split()}
_PARTS = re.compile(r"([\"'(]*)([A-Za-z][A-Za-z']*)(\W*)")
_VOWELS = "aeiou"


def misspell(word: str, random: Random) -> str:
    parts = _PARTS.fullmatch(word)
    return parts[1] + _mistake(parts[2], random) + parts[3] if parts else word


def _mistake(word: str, random: Random) -> str:
    roll = random.random()
    if "'" in word:
        return word.replace("'", "")
    if word in _ALTERNATIVES and roll < 0.7:
        return random.choice(_ALTERNATIVES[word])
    if roll > 0.88 or word == "I":
        return word[0].swapcase() + word[1:]
    if len(word) < 4:
        return word
    if roll < 0.3:
        return re.sub(r"(ed|s)$", "", word) if word.endswith(("ed", "s")) else word + "s"
    return _typo(word, random)


def _typo(word: str, random: Random) -> str:
    at = random.randrange(1, len(word) - 1)
    before, letter, after = word[:at], word[at], word[at + 1 :]
    slips = [before + after, before + letter * 2 + after, before + after[0] + letter + after[1:]]
    if letter in _VOWELS:
        slips += [before + random.choice(_VOWELS) + after] * 3
    return random.choice(slips)
