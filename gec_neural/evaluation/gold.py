"""Reads gold files, in our own JSON Lines or in M2. docs/scoring.md has the formats."""

import re
from pathlib import Path
from typing import Self

from pydantic import BaseModel, NonNegativeInt, ValidationError, model_validator

from gec_neural.errors import GecError
from gec_neural.evaluation.m2 import read_m2
from gec_neural.labels import ALL_KINDS, KINDS, UNSCORED
from gec_neural.text.decoding import decode


class GoldMark(BaseModel):
    kind: str
    start: NonNegativeInt
    end: NonNegativeInt
    required: bool = True
    category: str | None = None


class GoldDocument(BaseModel):
    text: str
    marks: list[GoldMark]
    # The kinds that the document is labelled for.
    scores: list[str] = list(KINDS)

    @model_validator(mode="after")
    def _check_marks(self) -> Self:
        for kind in (*self.scores, *(mark.kind for mark in self.marks if mark.kind != UNSCORED)):
            if kind not in ALL_KINDS:
                raise ValueError(f"unknown kind {kind!r}")
        for mark in self.marks:
            if not mark.start <= mark.end <= len(self.text):
                raise ValueError(f"the mark from {mark.start} to {mark.end} does not lie in the text")
        return self


def read_gold(path: Path) -> list[GoldDocument]:
    try:
        lines = re.split(r"\r\n?|\n", decode(path.read_bytes())[0])
    except OSError as error:
        raise GecError(f"{path}: {error.strerror}") from error
    except GecError as error:
        raise GecError(f"{path}: {error}") from error
    is_m2 = path.suffix.lower() == ".m2" or next(filter(str.strip, lines), "").startswith("S ")
    if documents := _read_m2(path, lines) if is_m2 else _read_json_lines(path, lines):
        return documents
    raise GecError(f"{path}: no gold documents")


def _read_m2(path: Path, lines: list[str]) -> list[GoldDocument]:
    try:
        return [GoldDocument.model_validate(document) for document in read_m2(lines)]
    except GecError as error:
        raise GecError(f"{path}:{error}") from error


def _read_json_lines(path: Path, lines: list[str]) -> list[GoldDocument]:
    documents = []
    for number, line in enumerate(lines, start=1):
        try:
            documents += [GoldDocument.model_validate_json(line)] if line.strip() else []
        except ValidationError as error:
            first = error.errors()[0]
            field = "".join(f"{part}: " for part in first["loc"])
            raise GecError(f"{path}:{number}: not a gold document: {field}{first['msg']}") from error
    return documents
