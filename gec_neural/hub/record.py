"""A checkpoint's record.json: how it was trained, on whose data, and how it scored."""

import hashlib
import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from gec_neural.errors import GecError
from gec_neural.model.checkpoint import RECORD_FILE, WEIGHTS_FILE, damaged, load_config, replace_file

FORMAT_VERSION = 1
UNKNOWN_LICENSE = "unknown"


class Credit(BaseModel):
    title: str
    authors: str = ""
    url: str = ""
    license: str = "Not recorded"
    # For a gold file: who or what made its labels.
    labels: str = ""


class Score(BaseModel):
    hits: int
    false_alarms: int
    misses: int
    precision: float
    recall: float
    f05: float


class Result(BaseModel):
    name: str
    credit: Credit
    words: int
    false_alarms: int
    # By kind of finding, or group of kinds.
    scores: dict[str, Score]


class Record(BaseModel):
    format_version: int = FORMAT_VERSION
    recipe: dict[str, Any] = {}
    finished: bool = True
    # The versions that training ran on.
    libraries: dict[str, str] = {}
    # Of the weights, as the Hub spells licences.
    license: str = UNKNOWN_LICENSE
    encoder: Credit | None = None
    data: list[Credit] = []
    results: list[Result] = []
    # The fingerprint of the checkpoint that gave the results.
    measured: str | None = None


def fingerprint(folder: Path) -> str:
    """Changes with the weights or the thresholds, so that results cannot outlive the model that gave them."""
    with (folder / WEIGHTS_FILE).open("rb") as weights:
        digest = hashlib.file_digest(weights, "sha256")
    digest.update(json.dumps(asdict(load_config(folder)), sort_keys=True).encode())
    return digest.hexdigest()


def load_record(folder: Path) -> Record:
    """An empty record if the folder has none."""
    path = folder / RECORD_FILE
    if not path.exists():
        return Record()
    try:
        stored = dict(json.loads(path.read_bytes()))
        if (version := stored.get("format_version")) != FORMAT_VERSION:
            raise GecError(f"{path}: record format {version!r} is not known here; upgrade gec-neural")
        return Record.model_validate(stored)
    except ValidationError as error:
        raise damaged(path, first_problem(error)) from error
    except (OSError, ValueError, TypeError) as error:
        raise damaged(path, error) from error


def dump_record(record: Record) -> bytes:
    return (record.model_dump_json(indent=1) + "\n").encode()


def save_record(record: Record, folder: Path) -> None:
    replace_file(folder / RECORD_FILE, dump_record(record))


def first_problem(error: ValidationError) -> str:
    first = error.errors()[0]
    return "".join(f"{part}: " for part in first["loc"]) + first["msg"]
