"""How much the server takes on, and how it says no."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    # In UTF-16 code units, markup included.
    text_length: int = 100_000
    # Checks that are running or waiting.
    queue_size: int = 64
    # Characters of recent sentences whose scores are kept.
    cache_size: int = 500_000

    @property
    def request_bytes(self) -> int:
        """Percent-encoding makes up to 9 bytes of a unit, and annotations wrap their text in JSON."""
        return 20 * self.text_length + 10_000


class Refusal(Exception):
    """An HTTP error for the client. It is never logged, so its message may quote the request."""

    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.status = status


def quoted(value: str) -> str:
    """A client's own words, short and on one line."""
    return ascii(value[:40])
