"""LanguageTool counts UTF-16 code units, as Java and JavaScript do, so most emoji count twice."""

import re
from bisect import bisect_left

_WIDE = re.compile("[\U00010000-\U0010ffff]")


def length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class Offsets:
    """Converts a text's offsets from code points."""

    def __init__(self, text: str) -> None:
        self._wide = [match.start() for match in _WIDE.finditer(text)]

    def __call__(self, offset: int) -> int:
        return offset + bisect_left(self._wide, offset)
