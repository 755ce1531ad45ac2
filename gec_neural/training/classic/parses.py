"""Keeps parses on disk. Parsing is most of the work of training, and all the systems read the same sentences."""

import json
import sqlite3
from collections.abc import Sequence
from contextlib import closing
from functools import cached_property
from pathlib import Path

from tqdm import tqdm

from gec_neural.errors import GecError
from gec_neural.syntax.parser import Parser, load_parser
from gec_neural.syntax.tree import Tree

# A stopped run loses at most this many parses.
_CHUNK = 1000
_FAILED = ""


class CachedParser:
    """The parser called `name`, which is loaded only for sentences that `path` does not hold yet."""

    def __init__(self, name: str, path: Path) -> None:
        self._name = name
        self._path = path

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[Tree | None]:
        keys = [json.dumps([self._name, *tokens]) for tokens in sentences]
        self._path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with closing(sqlite3.connect(self._path, timeout=60)) as store:
                store.execute("CREATE TABLE IF NOT EXISTS parses (tokens TEXT PRIMARY KEY, tree TEXT NOT NULL)")
                rows = (store.execute("SELECT * FROM parses WHERE tokens = ?", (key,)).fetchone() for key in keys)
                trees = dict(filter(None, rows))
                new = {key: tokens for key, tokens in zip(keys, sentences, strict=True) if key not in trees}
                trees |= self._parse_into(store, new)
            return [None if trees[key] == _FAILED else Tree.from_brackets(trees[key]) for key in keys]
        except (sqlite3.Error, ValueError) as error:
            raise GecError(f"{self._path}: cannot be used to keep parses: {error}") from error

    @cached_property
    def _parser(self) -> Parser:
        return load_parser(self._name)

    def _parse_into(self, store: sqlite3.Connection, sentences: dict[str, Sequence[str]]) -> dict[str, str]:
        trees: dict[str, str] = {}
        keys = sorted(sentences, key=lambda key: len(sentences[key]))
        with tqdm(total=len(keys), desc="parsing", unit=" sentences", disable=len(keys) < _CHUNK) as progress:
            for start in range(0, len(keys), _CHUNK):
                chunk = keys[start : start + _CHUNK]
                parsed = self._parser.parse([sentences[key] for key in chunk])
                rows = [(key, str(tree) if tree else _FAILED) for key, tree in zip(chunk, parsed, strict=True)]
                with store:
                    store.executemany("INSERT OR REPLACE INTO parses VALUES (?, ?)", rows)
                trees.update(rows)
                progress.update(len(rows))
        return trees
