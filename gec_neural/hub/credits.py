"""Knows whom to credit for an encoder, a training file, a gold file or a parser."""

from pathlib import Path, PurePath
from typing import Any, Literal

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError

from gec_neural.errors import GecError
from gec_neural.hub.locating import is_hub_id
from gec_neural.hub.record import UNKNOWN_LICENSE, Credit, Record, first_problem

_PACKAGED = Path(__file__).with_name("credits.yaml")
_CORPUS = "corpus"


class Credits(BaseModel):
    model_config = ConfigDict(extra="forbid")

    format_version: Literal[1] = 1
    # By Hub id.
    encoders: dict[str, Credit] = {}
    # By file name or pattern, as a recipe spells it.
    training: dict[str, Credit] = {}
    # By file name, without its folder and suffix.
    gold: dict[str, Credit] = {}
    # By the name of a shipped parser.
    parsers: dict[str, list[Credit]] = {}


def load_credits(own: Path | None = None) -> Credits:
    """The packaged credits, with those of the user's `own` file added."""
    credits = _read(_PACKAGED)
    if own:
        for section, entries in _read(own):
            if isinstance(entries, dict):
                getattr(credits, section).update(entries)
    return credits


def record_of(recipe: dict[str, Any], credits: Credits) -> Record:
    """A record of a training recipe, with no results yet."""
    names = [name for each in recipe["sources"] for name in ([_CORPUS] if each["kind"] == _CORPUS else each["files"])]
    data = [credits.training.get(name) or Credit(title=_without_folders(name)) for name in names]
    # A record is published, and the trainer's own paths are nobody's business.
    encoder = recipe["encoder"] if is_hub_id(recipe["encoder"]) else PurePath(recipe["encoder"]).name
    sources = [{**each, "files": list(map(_without_folders, each["files"]))} for each in recipe["sources"]]
    # Only the packaged sources are known to leave the weights under their encoder's licence.
    packaged = _read(_PACKAGED)
    known = encoder in packaged.encoders and packaged.training.keys() >= set(names)
    return Record(
        recipe={**recipe, "encoder": encoder, "sources": sources},
        license=packaged.encoders[encoder].license.lower() if known else UNKNOWN_LICENSE,
        encoder=credits.encoders.get(encoder) or Credit(title=encoder),
        data=[credit for number, credit in enumerate(data) if credit not in data[:number]],
    )


def _without_folders(name: str) -> str:
    return PurePath(name).name if PurePath(name).is_absolute() else name


def _read(path: Path) -> Credits:
    try:
        return Credits.model_validate(yaml.safe_load(path.read_bytes()) or {})
    except OSError as error:
        raise GecError(f"{path}: {error.strerror}") from error
    except yaml.YAMLError as error:
        raise GecError(f"{path}: not valid YAML: {' '.join(str(error).split())}") from error
    except ValidationError as error:
        raise GecError(f"{path}: {first_problem(error)}") from error
