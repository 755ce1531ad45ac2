"""Which child heads a phrase, decided from left to right as the children arrive."""

from functools import cache

from gec_neural.syntax.lexicon import PUNCTUATION_TAGS

TOP_RANK = 100

_VERBS = "MD VBD VBP VBZ VB VBG VBN"
_NOMINAL = ("last NN NNS NNP NNPS NX POS PRP EX", "first NP WHNP", "last $ CD QP ADJP", "last JJ JJR JJS DT WDT WP")
_ADJECTIVAL = ("last JJ JJR JJS VBN VBG", "first ADJP", "last NN NNS CD QP")
_ADVERBIAL = ("last RB RBR RBS WRB", "first ADVP", "last JJ JJR IN")
_PREPOSITIONAL = ("first IN TO", "first VBG VBN RP", "first PP")
_CLAUSAL = (f"first {_VERBS}", "first VP", "first S SINV SQ SBARQ", "first FRAG SBAR ADJP", "last NP")
# For each phrase, tiers of children from the likeliest head down, and which child wins within a tier.
_TIERS = {
    **dict.fromkeys(("NP", "NX", "NAC", "WHNP"), _NOMINAL),
    **dict.fromkeys(("ADJP", "WHADJP"), _ADJECTIVAL),
    **dict.fromkeys(("ADVP", "WHADVP"), _ADVERBIAL),
    **dict.fromkeys(("PP", "WHPP"), _PREPOSITIONAL),
    **dict.fromkeys(("S", "SINV", "SQ", "SBARQ"), _CLAUSAL),
    "VP": (f"first TO {_VERBS}", "first VP"),
    "SBAR": ("first IN WHNP WHADVP WHADJP WHPP", "first S SQ SINV SBAR FRAG"),
    "QP": ("last $", "last CD"),
}


@cache
def head_rank(parent: str, child: str) -> int:
    """A child becomes the head so far if its rank exceeds the head's, or equals it and is odd."""
    for number, tier in enumerate(_TIERS.get(parent, ()), 1):
        winner, *labels = tier.split()
        if child in labels:
            return TOP_RANK - 2 * number + (winner == "last")
    return 2 if child in PUNCTUATION_TAGS else 4


def is_headed_by_first(parent: str, children: list[str]) -> bool:
    first, *later = (head_rank(parent, child) for child in children)
    return all(rank + rank % 2 <= first for rank in later)
