"""What a reader makes of a file, or of one row of a table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from gec_neural.text.edits import Edit
from gec_neural.text.passage import Passage


@dataclass(frozen=True)
class Document:
    # The text that offsets count in.
    source: str = field(repr=False)
    passages: Sequence[Passage]
    # Spans of `source` in which nothing is reported: in order, and apart from each other.
    silenced: Sequence[tuple[int, int]] = ()
    # Whether an edit of `source` leaves the markup meaning what it did.
    permits: Callable[[Edit], bool] = lambda edit: True
    # What the user should know about how it was read.
    notices: Sequence[str] = ()
    path: str | None = None
    row: int | None = None
