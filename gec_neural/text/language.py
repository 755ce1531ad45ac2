"""Tells English, however faulty, from other languages."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

# Frequent in English, and not in its neighbours: "a", "in", "is", "to", "was" and "we" are words there too.
_ENGLISH_WORD = re.compile(
    r"\b(?:the|and|that|this|with|you|your|they|their|there|it|are|were|have|has|not|but|from|she|his|what|which|when"
    r"|would|should|could|because|be|been|can|if|our|very|about|people)\b",
    re.IGNORECASE,
)
_SHARED_WORD = re.compile(r"\b(?:a|I|in|is|to|was|we|of|my|for|on|he|her|at|as|by|all|will|had)\b", re.IGNORECASE)
# Frequent in the languages that share those words, and can go a sentence without an accent.
_FOREIGN_WORD = re.compile(
    r"\b(?:al|che|con|da|das|de|del|den|der|des|det|di|die|dit|du|e|een|ein|eine|el|en|er|es|est|et|het|ich|ik|il|ist"
    r"|ja|je|la|las|le|les|los|mi|na|ne|nie|niet|non|o|och|og|om|ons|op|os|para|pas|por|que|se|si|sie|te|um|un|una|und"
    r"|une|van|von|w|wir|y|z|ze|zu)\b",
    re.IGNORECASE,
)
_WORD = re.compile(r"[^\W\d_]+")
_SAMPLE = 2000
# Shorter passages say too little about their language, and go with the rest of their document.
_FEWEST_LETTERS = 25
# How much likelier than English, in log probability, another language must be. Misspelt English stays under it.
_MARGIN = 12.0


def is_english(text: str) -> bool | None:
    """None if the text is too short or too mixed to tell."""
    sample = text[:_SAMPLE]
    words = _WORD.findall(sample)
    own, shared = len(_ENGLISH_WORD.findall(sample)), len(_SHARED_WORD.findall(sample))
    if own and (10 * own >= len(words) or 4 * (own + shared) >= len(words)):
        return True
    letters = "".join(words)
    if 2 * sum(letter > "\u036f" for letter in letters) > len(letters):
        return False
    if len(letters) < _FEWEST_LETTERS:
        return None
    if letters.isascii() and 8 * (own + shared) >= len(words) and not _FOREIGN_WORD.search(sample):
        return True if own else None
    scores = dict(_identifier().rank(sample.lower()))
    lead = max(scores.values()) - scores["en"]
    return True if lead == 0 else False if lead > _MARGIN else None


def english_passages(texts: Sequence[str]) -> list[bool]:
    """Which of a document's passages to check."""
    verdicts = [is_english(text) for text in texts]
    balance = sum(len(text) * (1 if v else -1) for text, v in zip(texts, verdicts, strict=True) if v is not None)
    if balance == 0 and len(texts) > 1 and is_english(" ".join(texts)) is False:
        balance = -1
    return [balance >= 0 if verdict is None else verdict for verdict in verdicts]


@cache
def _identifier() -> Any:
    # Loading takes most of a second, and ordinary English never needs it.
    from py3langid.langid import MODEL_FILE, LanguageIdentifier

    return LanguageIdentifier.from_model_file(MODEL_FILE)
