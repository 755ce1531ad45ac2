"""Named sets of per-rule settings."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Style:
    # Whether a comma is required after a short opening phrase,
    short_opener: bool
    # between two joined clauses that are not both short,
    joined_clauses: bool
    # and between such clauses when "and" joins them.
    clauses_joined_by_and: bool


STYLES = {
    "relaxed": Style(short_opener=False, joined_clauses=False, clauses_joined_by_and=False),
    "standard": Style(short_opener=False, joined_clauses=True, clauses_joined_by_and=True),
    "exam": Style(short_opener=True, joined_clauses=True, clauses_joined_by_and=False),
    "strict": Style(short_opener=True, joined_clauses=True, clauses_joined_by_and=True),
}
SERIAL_COMMA = ("require", "forbid", "any")
