"""Splits text into tokens as the GUM and English Web treebanks do."""

import re
from collections.abc import Sequence

_PLAIN_SPELLINGS = {
    "``": '"', "''": '"', "`": "'",
    "-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}",
}  # fmt: skip
_PLAIN_CHARACTERS = str.maketrans({"“": '"', "”": '"', "‘": "'", "’": "'", "…": "..."})

_ABBREVIATIONS = (
    "mr|mrs|ms|dr|prof|rev|hon|gen|gov|sen|rep|capt|col|lt|sgt|jr|sr|st|mt|ave|blvd|rd|inc|ltd|co|corp|dept|univ"
    "|jan|feb|apr|aug|sep|sept|oct|nov|dec|etc|vs|cf|al|approx|vol|pp|ft|lb|lbs|oz|ph\\.d"
)
# The treebanks split at a hyphen unless one of these stands before it.
_PREFIXES = "anti|bi|co|counter|de|e|ex|inter|intra|mid|mis|multi|neo|non|post|pre|pro|re|semi|sub|tri|ultra|un|vice"
_LETTERS = r"[\w\u0300-\u036f]+"
_TOKEN = re.compile(
    rf"""
      (?:https?://|www\.)\S*[\w/]
    | \w[\w.+-]{{0,63}}@\w[\w.-]*\w
    | (?:(?:[a-z]\.){{2,}} | (?:{_ABBREVIATIONS})\. | (?-i:[A-HJ-Z])\.) (?![\w.])
    | \d+(?:[,.:/]\d+)+\w*
    | (?<!\w)'\d\ds\b
    | (?:(?<=[.)])|^)'(?:s|m|d|re|ve|ll)$
    | (?:(?:{_PREFIXES})-)?{_LETTERS}(?:['’&.]{_LETTERS})*
    | \.{{2,}} | -{{2,}} | [?!]+ | \S
    """,
    re.VERBOSE | re.IGNORECASE,
)
_CLITIC = re.compile(r"(?<=\w)(?:n['’]t|['’](?:s|m|d|re|ve|ll))$", re.IGNORECASE)
_MOST_CLITICS = 3
# Written as one word, mostly for want of an apostrophe. Those that are also common words (its, were, well) stay whole.
_FUSED = re.compile(
    r"""
      (do|does|did|is|are|was|were|has|have|had|ca|wo|ai|could|would|should|must)nt
    | (i)(?:m|ve) | (you|they)(?:re|ve|ll|d) | (we|could|would|should)ve | (he|she|that|there|what)s
    | (can)not | (gon|wan)na | (got)ta
    """,
    re.VERBOSE | re.IGNORECASE,
)
_CLOSERS = frozenset("\"')]}”’")


def plain_spelling(token: str) -> str:
    """The token as the models know it: straight quotes and real brackets."""
    return _PLAIN_SPELLINGS.get(token) or token.translate(_PLAIN_CHARACTERS)


def tokenize(word: str) -> list[str]:
    """The tokens of one whitespace-delimited chunk. Joined, they spell the chunk."""
    return [token for piece in _TOKEN.findall(word) for token in _split_contraction(piece)]


def tokenize_sentence(words: Sequence[str], commas: Sequence[bool]) -> tuple[list[str], list[int]]:
    """The tokens of a sentence, and for each the index of its word.

    `words` come without their commas. `commas[i]` says that one follows word i, to which its token then belongs.
    """
    if len(commas) != max(len(words) - 1, 0):
        raise ValueError(f"{len(words)} words do not have {len(commas)} gaps")
    tokens: list[str] = []
    owners: list[int] = []
    for index, word in enumerate(words):
        pieces = tokenize(word)
        if index == len(commas):
            _split_final_stop(pieces)
        else:
            # A full stop before a comma or a number ends an abbreviation, known or not: "Calif.," or "No. 5".
            if pieces[-1:] == ["."] and word[-2:-1].isalpha() and (commas[index] or words[index + 1][:1].isdigit()):
                pieces[-2:] = ["".join(pieces[-2:])]
            if commas[index]:
                pieces.append(",")
        tokens += pieces
        owners += [index] * len(pieces)
    return tokens, owners


def _split_contraction(piece: str) -> list[str]:
    if fused := _FUSED.fullmatch(piece):
        cut = fused.end(fused.lastindex or 0)
        return [piece[:cut], piece[cut:]]
    clitics: list[str] = []
    while not piece.isalnum() and len(clitics) < _MOST_CLITICS and (clitic := _CLITIC.search(piece)):
        clitics.insert(0, clitic[0])
        piece = piece[: clitic.start()]
    return [piece, *clitics]


def _split_final_stop(pieces: list[str]) -> None:
    """Take the full stop from an abbreviation that ends the sentence."""
    for index in reversed(range(len(pieces))):
        piece = pieces[index]
        if piece not in _CLOSERS:
            if piece.endswith(".") and piece.strip("."):
                pieces[index : index + 1] = [piece[:-1], "."]
            return
