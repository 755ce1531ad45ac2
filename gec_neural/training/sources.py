"""Loads each kind of training text as paragraphs of marked sentences."""

import glob
import unicodedata
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from datasets import Dataset, Features, Value, concatenate_datasets
from datasets.exceptions import DatasetGenerationError

from gec_neural.errors import GecError
from gec_neural.labels import COMPLETE
from gec_neural.text.sentences import has_final_stop, split_sentences
from gec_neural.training.config import Source
from gec_neural.training.marked import Mark, MarkedSentence
from gec_neural.training.markup import read_marked
from gec_neural.training.pairs import read_pair

CORPUS = Path(__file__).parent / "corpus"
_STRAIGHT_QUOTES = str.maketrans("“”‘’", "\"\"''")

Paragraph = list[MarkedSentence]


class TextSource:
    def __init__(self, source: Source, data_folder: Path, cache: Path) -> None:
        self.source = source
        columns = ["source", "corrected"] if source.kind == "pairs" else ["text"]
        self.rows = concatenate_datasets([_load(path, columns, cache) for path in _files(source, data_folder)])

    def paragraphs(self, seed: int) -> Iterator[Paragraph]:
        """Endless: every paragraph once, in a random order, before any comes again."""
        for epoch in count():
            found = False
            for row in self.rows.shuffle(seed=abs(seed) + epoch, keep_in_memory=True):
                if paragraph := self._read(row):
                    found = True
                    yield paragraph
            if not found:
                raise GecError(f"{', '.join(self.source.files)}: no sentences to train on")

    def _read(self, row: dict[str, str | None]) -> Paragraph:
        if self.source.kind == "pairs":
            return read_pair(_clean(row["source"]), _clean(row["corrected"]))
        text = _clean(row["text"])
        if self.source.kind == "prose":
            return read_prose(text, literary=self.source.literary)
        try:
            return [] if text == "#" else read_marked(text)
        except ValueError as error:
            raise GecError(f"{', '.join(self.source.files)}: bad markup: {error}") from error


def read_prose(text: str, *, literary: bool = False) -> Paragraph:
    comma = Mark.LITERARY_COMMA if literary else Mark.PRINTED_COMMA
    return [
        MarkedSentence(
            sentence.words,
            tuple(comma if present else Mark.PRINTED_NOTHING for present in sentence.commas),
            COMPLETE if has_final_stop(sentence.words[-1]) and not literary else None,
        )
        for sentence in split_sentences(text)
    ]


def _clean(text: str | None) -> str:
    return " ".join(unicodedata.normalize("NFC", text or "").translate(_STRAIGHT_QUOTES).split())


def _files(source: Source, data_folder: Path) -> list[Path]:
    if source.kind == "corpus":
        data_folder = CORPUS
    files: list[Path] = []
    for pattern in source.files or ["**/*.txt"]:
        # Path.glob refuses absolute patterns.
        matches = sorted(glob.glob(pattern, root_dir=data_folder, recursive=True))  # noqa: PTH207
        if not matches:
            raise GecError(f"{data_folder / pattern}: no such training file; --data names the folder that holds it")
        files += [data_folder / match for match in matches]
    return files


def _load(path: Path, columns: list[str], cache: Path) -> Dataset:
    suffix = Path(path.name.removesuffix(".gz")).suffix.lower()
    try:
        if suffix in (".jsonl", ".json"):
            rows = Dataset.from_json(str(path), cache_dir=str(cache))
        elif suffix in (".csv", ".tsv"):
            separator = "," if suffix == ".csv" else "\t"
            quoting = 0 if suffix == ".csv" else 3
            rows = Dataset.from_csv(str(path), cache_dir=str(cache), sep=separator, quoting=quoting)
        else:
            rows = Dataset.from_dict({"text": _lines(path)})
    except (DatasetGenerationError, OSError, ValueError, StopIteration) as error:
        cause = " ".join(str(error.__cause__ or error).split())[:200] or "it is empty"
        raise GecError(f"{path}: cannot be read as training data: {cause}") from error
    if missing := [column for column in columns if column not in rows.column_names]:
        raise GecError(f"{path}: no {missing[0]!r} field; it has {', '.join(rows.column_names)}")
    return rows.select_columns(columns).cast(Features({column: Value("string") for column in columns}))


def _lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8-sig").splitlines()
