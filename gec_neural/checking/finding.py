"""What the checker reports."""

from dataclasses import asdict, dataclass
from typing import Any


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


@dataclass(frozen=True)
class Finding:
    """An error in a text. Offsets count code points from 0; lines, columns and rows count from 1."""

    # None for a string that came from no file.
    path: str | None
    kind: str
    category: str | None
    start: int
    end: int
    line: int
    column: int
    message: str
    sentence: str
    confidence: float
    # Alternatives, best first.
    fixes: list[Fix]
    # For a table: the record that holds the text. Offsets, line and column then count within its cell.
    row: int | None = None

    def to_dict(self) -> dict[str, Any]:
        """The finding as `--format json` prints it."""
        fields = asdict(self)
        if self.row is None:
            del fields["row"]
        return fields
