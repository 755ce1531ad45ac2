"""Derives gap marks from a sentence and its correction."""

from difflib import SequenceMatcher

from gec_neural.text.sentences import Sentence, has_final_stop, read_sentence
from gec_neural.training.marked import Mark, MarkedSentence


def read_pair(source: str, corrected: str) -> list[MarkedSentence]:
    """A gap is marked from the correction when both its words survive side by side; any other stays as written."""
    written, right = read_sentence(source), read_sentence(corrected)
    if not written or not right:
        return []
    marks = [Mark.PRINTED_COMMA if comma else Mark.PRINTED_NOTHING for comma in written.commas]
    matcher = SequenceMatcher(None, _bare(written), _bare(right), autojunk=False)
    for start, right_start, length in matcher.get_matching_blocks():
        for gap, right_gap in zip(range(start, start + length - 1), range(right_start, len(right.words)), strict=False):
            had_comma, has_comma = written.commas[gap], right.commas[right_gap]
            if _ends_clause(right.words[right_gap]) and not _ends_clause(written.words[gap]):
                marks[gap] = Mark.BREAK
            elif had_comma != has_comma:
                marks[gap] = Mark.COMMA if has_comma else Mark.WRONG
    return [MarkedSentence(written.words, tuple(marks), None)]


def _bare(sentence: Sentence) -> list[str]:
    return [word.strip("\"'().?!;:").lower() for word in sentence.words]


def _ends_clause(word: str) -> bool:
    return has_final_stop(word) or word.endswith(";")
