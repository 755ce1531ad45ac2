"""Turns findings into matches: spans that can be underlined, never overlap, and are replaced whole."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gec_neural.checking.finding import Finding
from gec_neural.server.annotated import MARKUP, AnnotatedText
from gec_neural.text.edits import Edit, apply_edits

# No emoji: language-tool-python miscounts a span that holds one.
_WORD_CHARACTER = re.compile("(?![\U00010000-\U0010ffff])[\\w'’\u0300-\u036f]")


@dataclass(frozen=True)
class Match:
    finding: Finding
    # In code points of the source.
    start: int
    end: int
    replacements: list[str]


@dataclass(frozen=True)
class _Core:
    """The least that a match must cover: whatever any of its fixes changes."""

    finding: Finding
    start: int
    end: int
    fixes: list[list[Edit]]


def matches_of(findings: Iterable[Finding], text: AnnotatedText) -> Iterator[Match]:
    """In order. Each core is widened to whole words, as far as its neighbours allow."""
    cores = sorted((_core(finding, text) for finding in findings), key=lambda core: (core.start, core.end))
    floor = 0
    for number, core in enumerate(cores):
        # Of two that change the same text, the later shows once the earlier is mended.
        if core.start < floor:
            continue
        later = (cores[n].start for n in range(number + 1, len(cores)))
        ceiling = next((start for start in later if start >= max(core.end, core.start + 1)), len(text.source))
        start, end = _widen(core, text, floor, ceiling)
        if start < end:
            old = text.source[start:end]
            replacements = [apply_edits(old, [(a - start, b - start, new) for a, b, new in fix]) for fix in core.fixes]
            yield Match(core.finding, start, end, replacements)
            floor = end


def _core(finding: Finding, text: AnnotatedText) -> _Core:
    fixes = [changes for fix in finding.fixes if (changes := text.carry((fix.start, fix.end, fix.text)))]
    if fixes:
        return _Core(finding, min(fix[0][0] for fix in fixes), max(fix[-1][1] for fix in fixes), fixes)
    first = finding.start if finding.start < finding.end else finding.start - 1
    return _Core(finding, *text.locate(first, first + 1), [])


def _widen(core: _Core, text: AnnotatedText, floor: int, ceiling: int) -> tuple[int, int]:
    masked, start, end = text.masked, core.start, core.end
    while start > floor and _WORD_CHARACTER.match(masked, start - 1):
        start -= 1
    if not core.fixes:
        # With nothing to replace, the whole finding can be underlined: a fragment, say.
        end = max(end, min(text.locate(core.finding.start, core.finding.end)[1], ceiling))
    if start == end:
        # The word before the gap is taken, or is no word, so the one after it is underlined.
        while end < ceiling and masked[end] == MARKUP:
            end += 1
        end = min(end + 1, ceiling)
    while end < ceiling and _WORD_CHARACTER.match(masked, end):
        end += 1
    return start, end
