"""Writes files so that each is either whole or untouched, whatever happens."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from gec_neural.errors import GecError


def replace_file(path: Path, expected: bytes, data: bytes) -> None:
    """Replace the content of a file that still holds `expected`. A symbolic link stays one."""
    path = path.resolve()
    if not path.is_file():
        raise GecError("it is not a regular file, so it cannot be rewritten")
    if not os.access(path, os.W_OK):
        raise GecError("it is read-only")
    with _finished_draft(path, data) as draft:
        if path.read_bytes() != expected:
            raise GecError("it changed while it was being checked, so it was left alone")
        draft.replace(path)


def write_beside(original: Path, data: bytes) -> Path:
    """Write `essay.fixed.docx` beside `essay.docx`. An earlier copy may hold someone's work, and is kept."""
    with _finished_draft(original, data) as draft:
        draft.chmod(draft.stat().st_mode | 0o200)
        labels = ("fixed" if number == 1 else f"fixed-{number}" for number in count(1))
        candidates = (original.with_name(f"{original.stem}.{label}{original.suffix}") for label in labels)
        copy = next(candidate for candidate in candidates if not os.path.lexists(candidate))
        draft.replace(copy)
    return copy


@contextmanager
def _finished_draft(model: Path, data: bytes) -> Iterator[Path]:
    """A hidden file beside `model`, with its owner and permissions, that holds `data` safely on disk."""
    descriptor, name = tempfile.mkstemp(dir=model.parent, prefix=".gec-neural-", suffix=".tmp")
    draft = Path(name)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(descriptor)
        if hasattr(os, "chown"):
            status = model.stat()
            # Only root may give a file away, but anyone may keep its group.
            for owner in (-1, status.st_uid):
                with suppress(OSError):
                    os.chown(draft, owner, status.st_gid)
        shutil.copystat(model, draft)
        os.utime(draft)
        yield draft
    finally:
        draft.unlink(missing_ok=True)
