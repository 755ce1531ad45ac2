"""Features of our own: the constituents that meet at a gap."""

from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.syntax.patterns.naming import features

_NAMES = ("ends", "starts", "parent")


def boundary_features(parsed: ParsedSentence) -> list[tuple[str, ...]]:
    """The largest constituent that ends at each gap, the largest that starts there, and their parent."""
    return [features(_NAMES, (at.left.label, at.right.label, at.parent.label)) for at in parsed.junctions]
