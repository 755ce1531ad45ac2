"""Comments that switch checking off: `<!-- gec-neural: off -->`, `on` and `ignore`."""

import re
from bisect import bisect_right
from collections.abc import Sequence

from gec_neural.errors import GecError

Span = tuple[int, int]

_DIRECTIVE = re.compile(r"gec-neural(?::\s*(.*)|[\s-]+(off|on|ignore))", re.DOTALL | re.IGNORECASE)


def silenced_spans(source: str, comments: Sequence[tuple[int, str]], blocks: Sequence[Span]) -> list[Span]:
    """The spans that `comments` (offset and content) silence. `ignore` takes the block around it, or else the next."""
    spans = []
    off_since = None
    for offset, comment in comments:
        if not (match := _DIRECTIVE.fullmatch(comment.strip())):
            continue
        word = (match[1] or match[2] or "").lower()
        if word == "off":
            off_since = offset if off_since is None else off_since
        elif word == "on":
            spans += [] if off_since is None else [(off_since, offset)]
            off_since = None
        elif word == "ignore":
            index = bisect_right(blocks, offset, key=lambda block: block[1])
            spans += blocks[index : index + 1]
        else:
            line = source.count("\n", 0, offset) + 1
            raise GecError(f"line {line}: a gec-neural comment must say off, on or ignore, not {word[:40]!r}")
    if off_since is not None:
        spans.append((off_since, len(source)))
    return merged(spans)


def merged(spans: Sequence[Span]) -> list[Span]:
    result: list[Span] = []
    for start, end in sorted(spans):
        if result and start <= result[-1][1]:
            result[-1] = (result[-1][0], max(end, result[-1][1]))
        else:
            result.append((start, end))
    return result


def overlaps(spans: Sequence[Span], start: int, end: int) -> bool:
    """Whether `start:end` reaches inside one of the merged `spans`."""
    index = bisect_right(spans, start, key=lambda span: span[1])
    return index < len(spans) and spans[index][0] < end
