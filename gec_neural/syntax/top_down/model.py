"""A trained parser, and its file: plain NumPy arrays in a zip archive."""

import json
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from gec_neural.errors import GecError
from gec_neural.resources import CHECKPOINTS
from gec_neural.syntax.top_down.forest import ANSWER_SET, BUCKETS, CHILD, QUESTION, SET_BITS, Forest
from gec_neural.syntax.top_down.search import Grammar
from gec_neural.syntax.top_down.states import QUESTIONS, Elements
from gec_neural.syntax.top_down.vocabulary import CASES, OTHER_WORD, Vocabulary

SHIPPED_TOP_DOWN = CHECKPOINTS / "top-down"
MODEL_FILE = "model.npz"
FORMAT_VERSION = 1

Arrays = Mapping[str, NDArray[Any]]

_FORESTS = ("structure", "look_ahead", "words")
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


@dataclass(frozen=True, eq=False)
class Model:
    elements: Elements
    vocabulary: Vocabulary
    # Predicts the next element.
    structure: Forest
    # Predicts the next tag, however many elements away it is.
    look_ahead: Forest
    # Predicts the symbol under a tag.
    words: Forest

    def grammar(self) -> Grammar:
        elements, structure, look_ahead, words = self.elements, self.structure, self.look_ahead, self.words
        return Grammar(
            *(elements.first_tag, elements.conjunction, elements.ranks),
            *(structure.nodes, structure.roots, structure.table()),
            *(look_ahead.nodes, look_ahead.roots, look_ahead.table()),
            *(words.nodes, words.roots, words.smoothed()),
        )


def answer_count(elements: Elements, vocabulary: Vocabulary) -> int:
    """Every answer to every question is less than this."""
    return max(len(elements.names), int(vocabulary.answers.max(initial=OTHER_WORD)) + 1)


def save_model(model: Model, folder: Path) -> None:
    names = {"phrases": model.elements.phrases, "tags": model.elements.tags, "words": model.vocabulary.words}
    arrays: dict[str, Any] = {
        "format_version": np.array(FORMAT_VERSION),
        "names": np.frombuffer(json.dumps(names).encode(), np.uint8),
        "sightings": model.vocabulary.sightings,
        "answers": model.vocabulary.answers,
    }
    for name in _FORESTS:
        forest: Forest = getattr(model, name)
        counts = forest.leaf_counts
        parts = {"nodes": forest.nodes, "roots": forest.roots, "trust": forest.trust}
        parts |= {"starts": counts.indptr, "outcomes": counts.indices, "counts": counts.data}
        arrays |= {f"{name}.{part}": array for part, array in parts.items()}
    folder.mkdir(parents=True, exist_ok=True)
    np.savez_compressed(folder / MODEL_FILE, **arrays)


def load_model(folder: Path = SHIPPED_TOP_DOWN) -> Model:
    path = folder / MODEL_FILE
    try:
        with path.open("rb") as file:
            _require(zipfile.is_zipfile(file), "it is not a zip archive")
            file.seek(0)
            arrays = dict(np.load(file, allow_pickle=False))
        if (version := int(arrays["format_version"])) != FORMAT_VERSION:
            raise GecError(f"{path} has format version {version}, but this gec-neural reads version {FORMAT_VERSION}")
        return _model_from(arrays)
    except OSError as error:
        raise GecError(f"cannot read the top-down parser's model {path}: {error.strerror or error}") from error
    except _DAMAGE as error:
        raise GecError(f"the top-down parser's model {path} is damaged: {' '.join(str(error).split())}") from error


def _model_from(arrays: Arrays) -> Model:
    """Compiled code checks no index, so all that it will use are checked here."""
    names = json.loads(arrays["names"].tobytes())
    elements = Elements(names["phrases"], names["tags"])
    tags = len(elements.tags)
    sightings, answers = (arrays[name].astype(np.int32) for name in ("sightings", "answers"))
    _require(bool(elements.phrases and tags), "it has no labels")
    _require(_within(sightings, [0, 0, 0, 1], [len(names["words"]), tags, CASES, np.inf]), "bad word counts")
    _require(answers.ndim == 1 and _within(answers, OTHER_WORD, np.inf), "bad conditioning words")
    vocabulary = Vocabulary(names["words"], sightings, answers, tags)
    shapes = [(1, len(elements.names)), (1, len(elements.names)), (tags, len(vocabulary.priors))]
    structure, look_ahead, words = (
        _forest_from(arrays, name, *shape, answer_count(elements, vocabulary))
        for name, shape in zip(_FORESTS, shapes, strict=True)
    )
    _require(words.roots.shape[1] == structure.roots.shape[1] >= look_ahead.roots.shape[1], "forests of unequal size")
    return Model(elements, vocabulary, structure, look_ahead, words)


def _forest_from(arrays: Arrays, name: str, groups: int, outcomes: int, answers: int) -> Forest:
    nodes, roots = (np.ascontiguousarray(arrays[f"{name}.{part}"], np.int32) for part in ("nodes", "roots"))
    trust = arrays[f"{name}.trust"].astype(np.float32)
    sparse = tuple(arrays[f"{name}.{part}"] for part in ("counts", "outcomes", "starts"))
    counts = csr_array(sparse, (len(nodes), outcomes))
    counts.check_format()
    inner = np.flatnonzero(nodes[:, CHILD])
    _require(
        nodes.ndim == roots.ndim == 2
        and (nodes.shape[1] - ANSWER_SET) * SET_BITS >= answers
        and _within(nodes[:, QUESTION], 0, QUESTIONS)
        and _within(nodes[inner, CHILD], inner + 1, len(nodes) - 1)
        and len(roots) == groups
        and roots.size > 0
        # Each node is a root or the child of one parent.
        and np.array_equal(
            np.sort(np.r_[roots.ravel(), nodes[inner, CHILD], nodes[inner, CHILD] + 1]), range(len(nodes))
        )
        and _within(counts.data, 1, np.inf)
        and trust.shape == (BUCKETS,)
        and _within(trust, 0, 1),
        f"its {name} forest is inconsistent",
    )
    return Forest(nodes, roots, counts, trust)


def _within(values: NDArray[Any], least: Any, end: Any) -> bool:
    return bool(np.all((values >= least) & (values < end)))


def _require(condition: bool, problem: str) -> None:
    if not condition:
        raise ValueError(problem)
