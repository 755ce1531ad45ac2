"""Reads `gec-neural.toml`, or the `[tool.gec-neural]` table of `pyproject.toml`."""

import os
import tomllib
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from gec_neural.checking.selection import parse_names
from gec_neural.checking.systems import SYSTEMS
from gec_neural.errors import GecError
from gec_neural.hub.locating import is_hub_id
from gec_neural.text.decoding import codec_name, decode
from gec_neural.text.reading import errors_named

FORMAT_VERSION = 1

_OWN_FILE, _SHARED_FILE = "gec-neural.toml", "pyproject.toml"
_STRINGS = (
    *("system", "model", "revision", "device", "parser", "stanza-dir"),
    *("style", "serial-comma", "encoding", "column"),
)
_LISTS = ("only", "ignore", "exclude")
_KEYS = ("version", "min-confidence", *_STRINGS, *_LISTS)


@dataclass(frozen=True)
class Settings:
    path: Path | None = None
    # Keyed like the flags that they stand for, with underscores.
    options: dict[str, Any] = field(default_factory=dict)
    exclude: Sequence[str] = ()


def find_settings(paths: Iterable[Path]) -> Settings:
    """The nearest settings at or above the folder that holds all of `paths`; failing that, the working folder."""
    starts = [Path.cwd()]
    if absolute := [os.path.abspath(path) for path in paths]:  # noqa: PTH100 (a link's own folder is what counts)
        with suppress(ValueError):  # Paths on different drives share no folder.
            starts.insert(0, Path(os.path.commonpath(absolute)))
    for folder in dict.fromkeys(folder for start in starts for folder in (start, *start.parents)):
        for path in (folder / _OWN_FILE, folder / _SHARED_FILE):
            if _may_hold_settings(path) and (settings := load_settings(path, required=False)).path:
                return settings
    return Settings()


def load_settings(path: Path, *, required: bool = True) -> Settings:
    with errors_named(str(path)):
        try:
            table = tomllib.loads(decode(path.read_bytes())[0])
        except tomllib.TOMLDecodeError as error:
            raise GecError(f"it is not valid TOML: {error}") from None
        tools = table.get("tool")
        if isinstance(tools, dict) and "gec-neural" in tools:
            table = tools["gec-neural"]
        elif path.name == _SHARED_FILE:
            if required:
                raise GecError("it has no [tool.gec-neural] table")
            return Settings()
        _validate(table)
    options = {key.replace("-", "_"): value for key, value in table.items() if key not in ("version", "exclude")}
    folder = path.absolute().parent
    on_hub = is_hub_id(options.get("model", ""), options.get("revision"), folder)
    for key in ("stanza_dir",) if on_hub else ("model", "stanza_dir"):
        if key in options:
            options[key] = str(folder / os.path.expanduser(options[key]))  # noqa: PTH111 (pathlib's may raise)
    exclude = table.get("exclude", [])
    return Settings(path, options, [exclude] if isinstance(exclude, str) else exclude)


def _may_hold_settings(path: Path) -> bool:
    """Another tool's broken pyproject.toml is no reason to stop."""
    try:
        return path.is_file() and (path.name == _OWN_FILE or b"gec-neural" in path.read_bytes().replace(b"\0", b""))
    except OSError:
        return False


def _validate(table: Any) -> None:
    from gec_neural.checking.detector import DEVICES, PARSERS
    from gec_neural.checking.styles import SERIAL_COMMA, STYLES

    if not isinstance(table, dict):
        raise GecError("tool.gec-neural must be a table")
    version = table.get("version", FORMAT_VERSION)
    if type(version) is not int or version != FORMAT_VERSION:
        raise GecError(f"it has format version {version!r}, but this gec-neural reads version {FORMAT_VERSION}")
    choices = {"system": SYSTEMS, "device": DEVICES, "parser": PARSERS, "style": STYLES, "serial-comma": SERIAL_COMMA}
    for key, value in table.items():
        if key not in _KEYS:
            close = get_close_matches(key, _KEYS, n=1)
            hint = f"did you mean {close[0]}?" if close else f"choose from {', '.join(_KEYS)}"
            raise GecError(f"unknown setting {key!r}; {hint}")
        if key in _STRINGS and not isinstance(value, str):
            raise GecError(f"{key} must be a string, not {value!r}")
        if key in _LISTS and not (isinstance(value, str | list) and all(isinstance(item, str) for item in value)):
            raise GecError(f"{key} must be a list of strings, not {value!r}")
        if key in choices and value not in choices[key]:
            raise GecError(f"{key} must be one of {', '.join(choices[key])}, not {value!r}")
        if key == "min-confidence" and not (type(value) in (int, float) and 0 <= value <= 1):
            raise GecError(f"min-confidence must be a number from 0 to 1, not {value!r}")
    parse_names(table.get("only"))
    parse_names(table.get("ignore"))
    codec_name(table.get("encoding", "utf-8"))
