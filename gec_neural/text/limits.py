"""How much input is too much. Within these limits, time and memory grow linearly."""

from gec_neural.errors import GecError

MEGABYTE = 1_000_000

TEXT_BYTES = 30 * MEGABYTE
LINES = 500_000
NESTING = 200
# Tags, emphasis marks and the like: each costs far more memory than a letter does.
MARKUP_ITEMS = 2_000_000
WORD_FILE_BYTES = 200 * MEGABYTE
WORD_UNPACKED_BYTES = 500 * MEGABYTE
WORD_XML_BYTES = 60 * MEGABYTE
WORD_TAGS = 3_000_000
WORD_PARTS = 10_000
TABLE_ROW_CHARACTERS = 10_000_000


def check_size(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise GecError(f"{what} is larger than the limit of {limit // MEGABYTE} MB; split it into smaller files")


def check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise GecError(f"it has more than the limit of {limit:,} {what}; split it into smaller files")


def check_lines(source: str) -> None:
    check_count(max(map(source.count, "\n\r\f\v\x85\u2028\u2029")), LINES, "lines")


def check_nesting(depth: int) -> None:
    if depth > NESTING:
        raise GecError(f"its markup is nested deeper than the limit of {NESTING} levels")
