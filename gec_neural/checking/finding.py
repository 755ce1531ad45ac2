"""What the checker reports."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fix:
    """Replace `source[start:end]` with `text`."""

    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Detection:
    """An error in a passage, with offsets into the passage's source."""

    kind: str
    category: str | None
    start: int
    end: int
    message: str
    sentence: str
    confidence: float
    fixes: tuple[Fix, ...]
    # The place of the error within `sentence`.
    highlight: tuple[int, int]
