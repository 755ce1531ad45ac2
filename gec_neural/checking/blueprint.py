"""What it takes to load a system again in another process."""

import os
import sys
import threading
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, Self

from gec_neural.checking.systems import System, load_system
from gec_neural.hub.locating import is_hub_id, locate_model
from gec_neural.resources import SHIPPED_MODEL

_IMPORTING_PROCESS = os.getpid()
_LOADING = threading.Lock()


@dataclass(frozen=True)
class Blueprint:
    """Small enough to send with every task, and means the same in any working folder."""

    system: str
    model: str | Path | None
    revision: str | None
    options: tuple[tuple[str, Any], ...]
    # `datasets.map` reuses its results while a function's pickle stays the same, so new weights must change it.
    stamp: tuple[object, ...]

    @classmethod
    def of(
        cls, system: str, model: str | Path | None, revision: str | None, folder: Path | None, **options: Any
    ) -> Self:
        """`folder` is where `model` was found."""
        if model is not None and folder is not None:
            # Another machine fetches the same commit, even if its branch has moved on.
            model, revision = (model, folder.name) if is_hub_id(model, revision) else (folder.absolute(), None)
        if options["stanza_dir"] is not None:
            options["stanza_dir"] = Path(options["stanza_dir"]).expanduser().absolute()
        return cls(system, model, revision, tuple(options.items()), _stamp(folder or SHIPPED_MODEL))

    def in_style(self, style: str) -> Self:
        return replace(self, options=tuple({**dict(self.options), "style": style}.items()))

    def load(self) -> System:
        """A pool sends its worker a fresh copy with each task, so a process keeps the systems it loaded last."""
        with _LOADING:
            return _load(self, os.getpid())


@lru_cache(maxsize=4)
def _load(blueprint: Blueprint, process: int) -> System:
    if process != _IMPORTING_PROCESS and "torch" in sys.modules:
        # A fork inherits torch's pool of threads but not the threads, and would wait for them for ever.
        sys.modules["torch"].set_num_threads(1)
    folder = locate_model(blueprint.model, blueprint.revision)
    return load_system(blueprint.system, model=folder, **dict(blueprint.options))


def _stamp(folder: Path) -> tuple[object, ...]:
    from gec_neural import __version__

    files = [path.stat() for path in sorted(folder.glob("*")) if path.is_file()]
    return __version__, *((file.st_size, file.st_mtime_ns) for file in files)
