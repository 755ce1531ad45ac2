"""Finds the files to check in a folder."""

import io
import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from gec_neural.errors import GecError
from gec_neural.text.formats.names import FORMATS, TABLES

# Hidden files, Word's lock files, the Word copies that --fix writes, and .txt files that are not prose.
_SKIPPED = re.compile(
    r"\..*|~\$.*|.*\.fixed(?:-\d+)?\.docx|(?:requirements|constraints)[\w.-]*\.txt|(?:CMakeLists|robots)\.txt"
)


@dataclass(frozen=True)
class IgnoreRules:
    """Patterns in the manner of `.gitignore`, relative to a folder."""

    folder: Path
    # True for a path that they exclude, False for one that they bring back, and otherwise None.
    verdict: Callable[[str], bool | None]

    @classmethod
    def parse(cls, folder: Path, lines: Iterable[bytes]) -> "IgnoreRules":
        from dulwich.ignore import IgnoreFilter, read_ignore_patterns

        patterns = IgnoreFilter(read_ignore_patterns(io.BytesIO(b"\n".join(lines))))

        def verdict(path: str) -> bool | None:
            matching = list(patterns.find_matching(os.fsencode(path)))
            return matching[-1].is_exclude if matching else None

        return cls(folder, verdict)


def files_in(
    folder: Path,
    on_error: Callable[[GecError], None],
    *,
    tables: bool = False,
    excluded: IgnoreRules | None = None,
) -> Iterator[Path]:
    """The supported files in and below `folder`, in order of name. Symbolic links are not followed."""
    suffixes = {suffix for suffix, name in FORMATS.items() if tables or name not in TABLES}
    pending = [(folder, folder.resolve(), _inherited_rules(folder.resolve()))]
    while pending:
        shown, real, rules = pending.pop()
        rules = [*rules, *_gitignore(real)]
        try:
            with os.scandir(shown) as scan:
                entries = sorted(scan, key=lambda entry: entry.name)
        except OSError as error:
            on_error(GecError(f"{shown}: {(error.strerror or str(error)).lower()}"))
            continue
        subfolders = []
        for entry in entries:
            is_folder = entry.is_dir(follow_symlinks=False)
            supported = entry.is_file(follow_symlinks=False) and Path(entry.name).suffix.lower() in suffixes
            if not (is_folder or supported) or _SKIPPED.fullmatch(entry.name):
                continue
            path = real / entry.name
            if _is_ignored(path, is_folder, rules) or (excluded and _is_ignored(path, is_folder, [excluded])):
                continue
            if is_folder:
                subfolders.append((shown / entry.name, path, rules))
            else:
                yield shown / entry.name
        pending += reversed(subfolders)


def _is_ignored(path: Path, is_folder: bool, rules: Sequence[IgnoreRules]) -> bool:
    for nearest in reversed(rules):
        if path.is_relative_to(nearest.folder):
            verdict = nearest.verdict(path.relative_to(nearest.folder).as_posix() + "/" * is_folder)
            if verdict is not None:
                return verdict
    return False


def _inherited_rules(folder: Path) -> list[IgnoreRules]:
    """The rules of the folders above, up to the top of the repository if there is one."""
    rules: list[IgnoreRules] = []
    for ancestor in (folder, *folder.parents):
        if ancestor != folder:
            rules = _gitignore(ancestor) + rules
        if os.path.lexists(ancestor / ".git"):
            return rules
    return []


def _gitignore(folder: Path) -> list[IgnoreRules]:
    try:
        lines = (folder / ".gitignore").read_bytes().removeprefix(b"\xef\xbb\xbf").splitlines()
    except OSError:
        return []
    return [IgnoreRules.parse(folder, lines)]
