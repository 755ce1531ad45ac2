"""Decides whether a line break is mere wrapping, or ends a title, a greeting or a paragraph."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

SOFT_BREAK = "\n"
HARD_BREAK = "\v"

# Words that cannot end a title or a paragraph.
_UNFINISHED = re.compile(
    r"(?:[,;(–—]|(?<![\w'’-])(?:an?|the|and|or|but|nor|of|to|in|on|at|by|for|from|with|into|than|as|that|which|who"
    r"|whose|because|if|when|while|my|our|your|their|its|is|are|was|were|has|had|Mrs?\.|Ms\.|Dr\.|Prof\.|St\.))$"
)
# Words that take a capital only at the start of a sentence.
_OPENER = re.compile(
    r"[\"“‘']?(?:A|An|The|This|That|These|Those|There|It|We|You|He|She|They|My|Our|Your|His|Her|Their|In|On|At|For|To"
    r"|With|By|As|If|When|While|Although|Because|Since|After|Before|But|And|So|However|Also|Then|Many|Most|Some|All"
    r"|Every\w*|One|People|Students|What|Why|How|Do|Did|Have|Is|Are|Thank|Thanks|Please|Last|Today|Yesterday|Nowadays"
    r"|First(?:ly)?|Second(?:ly)?|Another|Finally|Imagine)\b"
)
_GREETING = re.compile(
    r"(?:dear|hi|hello|hey|greetings|good (?:morning|afternoon|evening)|to whom)\b(?:,?\s[\w.'’&/-]+){0,6}\s?[,:!]?",
    re.IGNORECASE,
)
_SIGN_OFF = re.compile(
    r"(?:(?:yours|best|kind|kindest|warm|many|with|all the|lots of)\s){0,2}"
    r"(?:sincerely|faithfully|truly|regards|wishes|thanks|thank you|love|cheers|respectfully|best|yours)(?: yours)?,?",
    re.IGNORECASE,
)
# A line such as ":::tip" or "!!! note", by which documentation tools open a box.
_DIRECTIVE = re.compile(r":::|!!! |\?\?\?\+? ")
_FINAL_STOP = re.compile(r"[.?!…][\"'”’)\]]{0,3}$")
_LONGEST_TITLE = 14


def has_stop(line: str) -> bool:
    return _FINAL_STOP.search(line[-4:]) is not None


def is_unfinished(line: str) -> bool:
    return _UNFINISHED.search(line[-12:]) is not None


def starts_small(line: str) -> bool:
    return line.lstrip("\"'“‘([")[:1].islower()


def _is_title_case(line: str) -> bool:
    words = line.split(maxsplit=_LONGEST_TITLE)
    return len(words) <= _LONGEST_TITLE and not starts_small(line) and all(len(w) < 5 or not w.islower() for w in words)


def _is_mostly_capitalised(line: str) -> bool:
    words = line.split()
    return len(words) > 3 and 3 * sum(word[0].isupper() for word in words) > 2 * len(words)


def runs_on(line: str, following: str, *, full: bool, first: bool, wrapped: bool = False) -> bool:
    """Whether `following` goes on with the passage that `line` belongs to. Both come stripped.

    `full`: the line is long enough to have been wrapped. `first`: it opens its passage. `wrapped`: other lines show
    that the text was wrapped at this line's width.
    """
    if not line or not following or _DIRECTIVE.match(line) or _DIRECTIVE.match(following):
        return False
    if first and _GREETING.fullmatch(line) and not (full and starts_small(following)):
        return False
    if _SIGN_OFF.fullmatch(line) and (first or not starts_small(following)):
        return False
    if _SIGN_OFF.fullmatch(following) and following[0].isupper():
        return False
    stands_out = first and len(line.split(maxsplit=8)) <= 8 and len(following) > 2 * len(line)
    if is_unfinished(line):
        return full or starts_small(following) or not (stands_out or _OPENER.match(following))
    if has_stop(line) or line.endswith(":"):
        return full
    if starts_small(following):
        # Some writers use no capitals, even under their title.
        return full or not stands_out
    if first and _is_title_case(line) and (_OPENER.match(following) or not wrapped or _is_mostly_capitalised(line)):
        return False
    if _OPENER.match(following):
        return full and wrapped and not first
    return full


def marked_up_breaks(text: str, breaks: Sequence[int]) -> Iterator[int]:
    """Those of the line breaks in a block of Markdown, HTML or Word that end a passage."""
    lines = [text[start:end].strip() for start, end in pairwise([0, *breaks, len(text)])]
    first = True
    for offset, (line, following) in zip(breaks, pairwise(lines), strict=True):
        # Markup hides how long a line was, but a soft break inside a paragraph is seldom anything but wrapping.
        full = text[offset] == SOFT_BREAK and (len(line) >= 45 or has_stop(line) or not first)
        first = not runs_on(line, following, full=full, first=first)
        if first:
            yield offset
