"""Lays a checkpoint out as a Hugging Face repository."""

import json
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from gec_neural.errors import GecError
from gec_neural.hub.card import CARD_FILE, render_card, shipped_parsers
from gec_neural.hub.graph import network_graph
from gec_neural.hub.record import dump_record, fingerprint, load_record
from gec_neural.labels import COMMA_RULES, SENTENCE_CLASSES, Tag
from gec_neural.model.checkpoint import (
    CONFIG_FILE,
    RECORD_FILE,
    TOKENIZER_FILE,
    WEIGHTS_FILE,
    Checkpoint,
    load_checkpoint,
    stored_config,
)
from gec_neural.model.onnx_graph import supports
from gec_neural.model.reader import Reader
from gec_neural.model.subwords import SubwordTokenizer

GRAPH_FILE = "onnx/model.onnx"
_REMOTE_CODE = Path(__file__).with_name("remote_code") / "modeling_gec_neural.py"


def repository_files(model: Path, repo_id: str | None, notify: Callable[[str], None]) -> dict[str, bytes]:
    """Each file's contents by its name. The same checkpoint always gives the same bytes."""
    # A checkpoint that cannot check a sentence must not be published.
    Reader(model, "cpu")
    checkpoint, record = load_checkpoint(model), load_record(model)
    if record.results and record.measured != fingerprint(model):
        notify("the weights or thresholds have changed since they were measured, so the card gives no results")
        record = record.model_copy(update={"results": [], "measured": None})
    elif not record.results:
        notify("the checkpoint has no measured results for its card; scripts/write_card.py records them")
    files = {
        CARD_FILE: render_card(checkpoint.config, record, location=repo_id or ".").encode(),
        CONFIG_FILE: _json(_config(checkpoint)),
        RECORD_FILE: dump_record(record),
        TOKENIZER_FILE: (model / TOKENIZER_FILE).read_bytes(),
        "tokenizer_config.json": _json(_tokenizer_config(checkpoint)),
        WEIGHTS_FILE: (model / WEIGHTS_FILE).read_bytes(),
        _REMOTE_CODE.name: _REMOTE_CODE.read_bytes(),
    }
    if supports(checkpoint.config):
        files[GRAPH_FILE] = network_graph(checkpoint)
    else:
        notify("only BERT and RoBERTa encoders get an ONNX graph, so this export has none")
    for folder in shipped_parsers():
        for path in sorted(filter(Path.is_file, folder.rglob("*"))):
            files[f"parsers/{path.relative_to(folder.parent).as_posix()}"] = path.read_bytes()
    return files


def write_repository(files: Mapping[str, bytes], folder: Path) -> None:
    """Only ever adds files. A folder may hold this very export already, so that a failed push can be run again."""
    if folder.exists() and not folder.is_dir():
        raise GecError(f"{folder}: exists and is not a folder")
    for path in folder.rglob("*"):
        name = path.relative_to(folder).as_posix()
        if path.is_symlink() or not (path.is_dir() or (name in files and path.read_bytes() == files[name])):
            raise GecError(f"{folder}: it holds {name}, which is not part of this export; name a new or empty folder")
    for name, content in files.items():
        path = folder / name
        if not path.is_file():
            path.parent.mkdir(parents=True, exist_ok=True)
            _create(path, content)


def _create(path: Path, content: bytes) -> None:
    file = path.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:
        # Half a file would make the next attempt refuse the folder.
        path.unlink()
        raise


def _config(checkpoint: Checkpoint) -> dict[str, Any]:
    return {
        "model_type": "gec-neural",
        "architectures": ["GecNeuralModel"],
        "auto_map": {f"Auto{part}": f"{_REMOTE_CODE.stem}.GecNeural{part}" for part in ("Config", "Model")},
        "dtype": "float32",
        "tag_names": [tag.name.lower() for tag in Tag],
        "rule_names": COMMA_RULES,
        "sentence_classes": SENTENCE_CLASSES,
        **stored_config(checkpoint.config),
    }


def _tokenizer_config(checkpoint: Checkpoint) -> dict[str, Any]:
    subwords = SubwordTokenizer(checkpoint.tokenizer)
    return {
        # The generic class takes tokenizer.json as it is, trimmed vocabulary and all.
        "tokenizer_class": "PreTrainedTokenizerFast",
        "pad_token": checkpoint.tokenizer.id_to_token(checkpoint.config.pad_id),
        "model_max_length": checkpoint.config.window + len(subwords.prefix) + len(subwords.suffix),
        "model_input_names": ["input_ids", "attention_mask"],
        "split_special_tokens": True,
    }


def _json(fields: Mapping[str, Any]) -> bytes:
    return (json.dumps(fields, indent=1) + "\n").encode()
