"""Model files: JSON in gzip, one for each system."""

import gzip
import zlib
from pathlib import Path
from typing import Annotated

from pydantic import Field, TypeAdapter, ValidationError

from gec_neural.checking.systems import SYSTEM_KINDS
from gec_neural.classic.base import PaperModel
from gec_neural.classic.israel import IsraelModel
from gec_neural.classic.lee import LeeModel
from gec_neural.classic.sun import SunModel
from gec_neural.classic.yeung import YeungModel
from gec_neural.errors import GecError
from gec_neural.resources import CHECKPOINTS

SHIPPED_MODELS = CHECKPOINTS / "classic"

_AnyModel = IsraelModel | LeeModel | YeungModel | SunModel
_READER: TypeAdapter[_AnyModel] = TypeAdapter(Annotated[_AnyModel, Field(discriminator="system")])
_MOST_BYTES = 1 << 29


def model_path(folder: Path, system: str) -> Path:
    return folder / f"{system}.json.gz"


def save_model(model: PaperModel, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(".partial")
    partial.write_bytes(gzip.compress(model.model_dump_json().encode(), mtime=0))
    partial.replace(path)


def load_model(system: str, place: str | Path | None = None) -> PaperModel:
    """`place` is a model file or its folder; without one, the shipped model is loaded."""
    path = SHIPPED_MODELS if place is None else Path(place)
    try:
        path = model_path(path, system) if path.is_dir() else path
        with gzip.open(path) as file:
            model = _READER.validate_json(file.read(_MOST_BYTES))
    except ValidationError as error:
        first = error.errors()[0]
        if "format_version" in first["loc"]:
            raise GecError(f"{path}: its format is unknown to this version of gec-neural") from error
        field = "".join(f"{part}: " for part in first["loc"][1:3])
        raise GecError(f"{path}: not a model of {system}: {field}{first['msg'][:200]}") from error
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise GecError(f"{path}: cannot be read as a model of {system}: {cause}") from error
    if model.system != system:
        raise GecError(f"{path}: it is a model of {model.system}, not of {system}")
    if missing := [kind for kind in SYSTEM_KINDS[system] if kind not in model.thresholds]:
        raise GecError(f"{path}: not a model of {system}: it has no threshold for {missing[0]}")
    return model
