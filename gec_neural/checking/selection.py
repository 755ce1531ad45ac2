"""Which kinds and categories of finding the user wants."""

from collections.abc import Iterable
from difflib import get_close_matches

from gec_neural.checking.finding import Detection
from gec_neural.errors import GecError
from gec_neural.labels import ALL_KINDS, COMMA_RULES, FRAGMENT_CATEGORIES

Names = str | Iterable[str] | None

_KNOWN = (*ALL_KINDS, *FRAGMENT_CATEGORIES, *COMMA_RULES)


class Selection:
    def __init__(self, only: Names = None, ignore: Names = None) -> None:
        self._only = parse_names(only)
        self._ignore = parse_names(ignore)

    def includes(self, detection: Detection) -> bool:
        names = {detection.kind, detection.category}
        return names.isdisjoint(self._ignore) and not (self._only and names.isdisjoint(self._only))


def parse_names(names: Names) -> frozenset[str]:
    """Read kinds and categories from a list, or from a string that separates them with commas."""
    lists = [names] if isinstance(names, str) else names or []
    parsed = [name.strip() for listed in lists for name in listed.split(",") if name.strip()]
    for name in parsed:
        if name not in _KNOWN:
            close = get_close_matches(name, _KNOWN, n=1)
            hint = f"did you mean {close[0]}?" if close else f"choose from {', '.join(_KNOWN)}"
            raise GecError(f"unknown kind or category {name!r}; {hint}")
    return frozenset(parsed)
