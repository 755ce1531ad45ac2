"""Collects the prose that a reader finds between markup, and cleans it into passages."""

import re
import unicodedata
from array import array
from collections.abc import Iterator
from itertools import pairwise, repeat

from gec_neural.text.lines import HARD_BREAK, SOFT_BREAK, marked_up_breaks
from gec_neural.text.passage import Passage

# A name fits wherever a noun phrase does, and its capital lets it open a sentence.
STAND_IN = "Linux"
OBJECT = "\ufffc"

# The C1 controls are Windows-1252 quotes and dashes that some earlier program read as Latin-1.
_PLAIN_FORMS = {
    **dict.fromkeys("‘’‚‛ʼ\x91\x92", "'"),
    **dict.fromkeys("“”„‟\x93\x94", '"'),
    **dict.fromkeys("\u2010\u2011", "-"),
    **{"\x96": "–", "\x97": "—", "…": "...", "，": ",", "ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"},
}
_ADDRESS = r"""
    (?<![\w.@/\\-])
    (?: (?:[a-z][a-z+]{1,15}://|www\.|mailto:)[^\s<>"“”\ufffc]*[^\s<>"“”\ufffc.,;:!?'’)\]]
      | [\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})+
      | (?:[~.]{0,2}/|[A-Z]:\\)[\w.-]{1,99}+[/\\][\w./\\-]*[\w/\\]
      | [\w./-]{1,99}\.(?:com|org|net|edu|gov|io|txt|md|py|js|json|toml|ya?ml|html?|csv|pdf|docx)\b(?:/[\w./-]*\w)?
      | [^\W_]{1,40}+(?:_[^\W_]+)+
      | [\w+/=-]{80,}
    )
    | \{\{[^{}\n]{1,200}\}\} | \{%[^{}\n]{1,200}%\}
"""
_NEEDS_CLEANING = re.compile(
    rf"(?P<address>{_ADDRESS}) | \x1b\[[0-9;]{{0,20}}m | [^\W\d_][\u0300-\u036f]+ | [ ]{{2,}} | [^ -~]", re.VERBOSE
)
_LINE_BREAK = re.compile(f"[{SOFT_BREAK}{HARD_BREAK}]")


class Draft:
    """One block of a document, such as a paragraph, a heading or a table cell."""

    def __init__(self, source: str, *, allows_fragments: bool = False) -> None:
        self._source = source
        self._allows_fragments = allows_fragments
        self._pieces: list[str] = []
        self._starts, self._ends = array("I"), array("I")
        self._stand_ins: dict[int, str] = {}
        self._closers: dict[int, int] = {}
        self.last_character = ""

    def add(self, text: str, start: int, end: int) -> None:
        """Add the prose that `source[start:end]` stands for."""
        if len(text) == end - start:
            self._starts.extend(range(start, end))
            self._ends.extend(range(start + 1, end + 1))
        else:
            self._starts.extend(repeat(start, len(text)))
            self._ends.extend(repeat(end, len(text)))
        self._pieces.append(text)
        self.last_character = text.rstrip()[-1:] or self.last_character

    def add_stand_in(self, shown: str, start: int, end: int) -> None:
        """Add something that counts as one word and must never be changed."""
        self._stand_ins[start] = " ".join(shown.split())
        self.add(OBJECT, start, end)

    def add_picture(self, start: int, end: int) -> None:
        """A picture inside a sentence is one of its words; one between sentences is decoration."""
        if self.last_character not in ".?!":
            self.add_stand_in("[image]", start, end)

    def add_closer(self, start: int, end: int) -> None:
        """Note markup that closes a link or emphasis, so that new punctuation goes after it."""
        if start < end:
            self._closers[start] = end

    def passages(self) -> list[Passage]:
        """The block's prose: one passage, or more where a line break sets off a title, a greeting or the like."""
        text = "".join(self._pieces)
        breaks = [match.start() for match in _LINE_BREAK.finditer(text)]
        cuts = [0, *marked_up_breaks(text, breaks), len(text)] if breaks else [0, len(text)]
        cleaned = (self._clean(text, start, end) for start, end in pairwise(cuts))
        return [passage for passage in cleaned if passage]

    def _clean(self, text: str, start: int, end: int) -> Passage | None:
        pieces: list[str] = []
        starts, ends = array("I"), array("I")
        stand_ins = {}
        has_words = False
        for piece, first, last in self._clean_pieces(text, start, end):
            if piece.startswith(" ") and (not pieces or pieces[-1].endswith(" ")):
                if piece == " ":
                    continue
                piece, first = piece[1:], first + 1
            if piece == OBJECT:
                offset = self._starts[first]
                stand_ins[offset] = self._stand_ins.get(offset) or text[first:last].replace(OBJECT, "[object]")
                piece = STAND_IN
            else:
                has_words = has_words or any(map(str.isalpha, piece))
            pieces.append(piece)
            if piece == text[first:last]:
                starts.extend(self._starts[first:last])
                ends.extend(self._ends[first:last])
            else:
                # Spaces with markup between them must not claim that markup as their own.
                apart = piece == " " and self._ends[last - 1] - self._starts[first] != last - first
                starts.extend(repeat(self._starts[first], len(piece)))
                ends.extend(repeat(self._ends[first if apart else last - 1], len(piece)))
        if not has_words:
            return None
        prose = "".join(pieces).rstrip(" ")
        del starts[len(prose) :], ends[len(prose) :]
        return Passage(prose, self._source, starts, ends, self._allows_fragments, stand_ins, self._closers)

    @staticmethod
    def _clean_pieces(text: str, start: int, end: int) -> Iterator[tuple[str, int, int]]:
        for match in _NEEDS_CLEANING.finditer(text, start, end):
            if start < match.start():
                yield text[start : match.start()], start, match.start()
            if piece := OBJECT if match["address"] else _plain_form(match[0]):
                yield piece, *match.span()
            start = match.end()
        if start < end:
            yield text[start:end], start, end


def _plain_form(written: str) -> str:
    if written in _PLAIN_FORMS:
        return _PLAIN_FORMS[written]
    category = unicodedata.category(written[0])
    # Terminal colour codes and invisible characters may sit inside a word. A joiner holds an emoji together.
    if (written[0] == "\x1b" and len(written) > 1) or (category == "Cf" and written != "\u200d"):
        return ""
    if written.isspace() or category == "Cc":
        return " "
    return "\ufffd" if category == "Cs" else unicodedata.normalize("NFC", written)
