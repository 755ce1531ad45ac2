"""Shows fixes as a unified diff that `patch -p0` can apply."""

import re
from collections.abc import Iterator

_CONTEXT = 3
_LINE = re.compile(r"[^\n]*\n|[^\n]+")


def unified_diff(name: str, old: str, new: str) -> Iterator[str]:
    """Fixes never add or remove a line, so lines pair up, and the quadratic search of `difflib` is not needed."""
    pairs = list(zip(_LINE.findall(old), _LINE.findall(new), strict=True))
    hunks: list[list[int]] = []
    for index in (index for index, (before, after) in enumerate(pairs) if before != after):
        start, end = max(0, index - _CONTEXT), min(len(pairs), index + _CONTEXT + 1)
        if hunks and start <= hunks[-1][1]:
            hunks[-1][1] = end
        else:
            hunks.append([start, end])
    if hunks:
        # The tab tells `patch` where a name with spaces ends.
        ending = "\t\n" if " " in name else "\n"
        yield from (f"--- {name}{ending}", f"+++ {name}{ending}")
    for start, end in hunks:
        yield f"@@ -{start + 1},{end - start} +{start + 1},{end - start} @@\n"
        for before, after in pairs[start:end]:
            for line in [" " + before] if before == after else ["-" + before, "+" + after]:
                yield line if line.endswith("\n") else line + "\n\\ No newline at end of file\n"
