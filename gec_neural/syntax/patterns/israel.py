"""The tag and distance features of Israel, Tetreault and Chodorow (2012). They need tags but no tree."""

from collections.abc import Sequence
from functools import lru_cache

from gec_neural.syntax.patterns.naming import ABSENT, feature

# The paper's window is centred on the word before the gap.
_WINDOW = ("tag-3", "tag-2", "tag-1", "tag+1", "tag+2")
_DISTANCES = ("from_start", "to_end", "from_conjunction", "to_conjunction")
_BINS = ((6, "5-6"), (9, "7-9"), (14, "10-14"), (20, "15-20"))

Distances = tuple[int, int, int | None, int | None]


def tag_features(tags: Sequence[str]) -> list[tuple[str, ...]]:
    """For each gap, the tags of three words before it, of two after it, and of the sentence's first word."""
    padded = [ABSENT, ABSENT, *tags, ABSENT]
    return [
        (*map(feature, _WINDOW, padded[gap : gap + len(_WINDOW)]), feature("first_tag", tags[0]))
        for gap in range(len(tags) - 1)
    ]


def distances(tags: Sequence[str]) -> list[Distances]:
    """For each gap, how many words away the sentence's ends and the nearest conjunctions are.

    The word next to the gap is one word away. None means that there is no conjunction on that side.
    """
    behind = _since_conjunction(tags)
    ahead = _since_conjunction(tags[::-1])[::-1]
    return [(gap + 1, len(tags) - gap - 1, behind[gap], ahead[gap + 1]) for gap in range(len(tags) - 1)]


def distance_features(tags: Sequence[str]) -> list[tuple[str, ...]]:
    """The four distances, exact up to four words and in ever wider bins beyond."""
    return [tuple(map(_binned, _DISTANCES, row)) for row in distances(tags)]


@lru_cache(maxsize=1024)
def _binned(name: str, distance: int | None) -> str:
    if distance is None or distance <= 4:
        return feature(name, distance)
    return feature(name, next((label for most, label in _BINS if distance <= most), "21+"))


def _since_conjunction(tags: Sequence[str]) -> list[int | None]:
    counts: list[int | None] = []
    count = None
    for tag in tags:
        count = 1 if tag == "CC" else count and count + 1
        counts.append(count)
    return counts
