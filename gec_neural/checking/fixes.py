"""The ways to mend each kind of error, best first, as edits of a passage's text."""

import re

from gec_neural.text.edits import Edit
from gec_neural.text.sentences import Sentence

Repair = list[Edit]

# "And" reads badly before these.
_NO_CONJUNCTION = re.compile(
    r"(?:however|therefore|thus|hence|moreover|furthermore|nevertheless|otherwise|instead|besides|also|plus|please|"
    r"and|but|so|or|yet|for (?:example|instance)|in (?:fact|addition|other words)|on the other hand)\b",
    re.IGNORECASE,
)
_AUXILIARY = r"(?:is|are|was|were|do|does|did|can|could|will|would|should|have|has)(?:n'?t)?"
_QUESTION = re.compile(
    rf"(?:{_AUXILIARY} (?:I|you|he|she|we|they|there)|(?:who|what|why|how|where|when) (?:do|does|did|can|would))\b"
    r"|(?:how|why|where) (?:is|are)\b",
    re.IGNORECASE,
)
# Words that are capitalised only because they open a sentence.
_NEVER_NAMES = re.compile(r"(?:It|He|She|We|They|You|The|This|That|These|There|My|Our|Their|If|When|Then|However)\b")
# Fragments that open with these lean on the sentence before them; the value is what joins the two.
_BACKWARD_OPENERS = {
    "Because": "",
    "So that": "",
    "Which": ",",
    "Whereas": ",",
    "Such as": ",",
    "Especially": ",",
    "Including": ",",
}
_ABBREVIATIONS = frozenset({"etc", "inc", "ltd", "co", "jr", "sr", "st", "dr", "mr", "mrs", "ms", "vs"})


def insertion_point(text: str, sentence: Sentence, gap: int) -> int:
    """Just after the left word, and inside a quotation that the word closes."""
    start, end = sentence.spans[gap]
    return end - 1 if text[end - 1] == '"' and end - 1 > start else end


def insert_comma(text: str, sentence: Sentence, gap: int) -> list[Repair]:
    point = insertion_point(text, sentence, gap)
    return [[(point, point, ",")]]


def delete_comma(text: str, sentence: Sentence, gap: int) -> list[Repair]:
    return [_punctuate(text, sentence, gap, "")]


def separate_clauses(text: str, sentence: Sentence, gap: int, clause_start: int) -> list[Repair]:
    """`clause_start` is the first word of the clause that ends at `gap`."""
    start = sentence.spans[gap + 1][0]
    letter = start + len(sentence.words[gap + 1]) - len(sentence.words[gap + 1].lstrip("\"'("))
    capital = []
    # A name such as "iPhone" keeps its spelling.
    if sentence.words[gap + 1].islower() and text[letter].islower():
        capital = [(letter, letter + 1, text[letter].title())]
    if _QUESTION.match(text, sentence.spans[clause_start][0]):
        return [_punctuate(text, sentence, gap, "?") + capital]
    lower = [(start, start + 1, text[start].lower())] if _NEVER_NAMES.match(text, start) else []
    repairs = [_punctuate(text, sentence, gap, ".") + capital, _punctuate(text, sentence, gap, ";") + lower]
    if not _NO_CONJUNCTION.match(text, start) and not _QUESTION.match(text, start):
        first = lower[0][2] if lower else text[start]
        repairs.append([*_punctuate(text, sentence, gap, ","), (start, start + 1, "and " + first)])
    return repairs


def join_fragment(text: str, previous: Sentence | None, fragment: Sentence) -> list[Repair]:
    """Nothing unless the fragment clearly belongs to the statement before it."""
    if previous is None or not fragment.words[-1].endswith("."):
        return []
    last = previous.words[-1]
    stem = last.removesuffix(".")
    if stem == last or len(stem) < 2 or not stem.replace("-", "").isalnum() or stem.lower() in _ABBREVIATIONS:
        return []
    for opener, mark in _BACKWARD_OPENERS.items():
        if text.startswith(opener + " ", fragment.start):
            stop = len(text[: previous.end - 1].rstrip()) if text[previous.end - 2] == " " else previous.end - 1
            space = " " if previous.end == fragment.start else ""
            return [[(stop, previous.end, mark + space), (fragment.start, fragment.start + 1, opener[0].lower())]]
    return []


def _punctuate(text: str, sentence: Sentence, gap: int, mark: str) -> Repair:
    """Make `mark` the gap's only punctuation, and leave a space after it."""
    comma = sentence.comma_offsets[gap]
    if comma is None:
        point = sentence.spans[gap][1] if mark == ";" else insertion_point(text, sentence, gap)
        return [(point, point, mark)]
    start = end = comma
    while text[start - 1] == " ":
        start -= 1
    while text[end] == "," or text.startswith(" ,", end):
        end += 1
    left_end = sentence.spans[gap][1]
    if comma < left_end:
        # The comma is inside a closing quote, where a semicolon does not go.
        return [(start, end, ""), (left_end, left_end, mark)] if mark == ";" else [(start, end, mark)]
    return [(start, end, mark if text[end] == " " else mark + " ")]
