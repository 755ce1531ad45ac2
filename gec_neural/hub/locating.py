"""Finds the folder that `--model` names, and downloads it if it is on the Hub."""

import os
import re
from pathlib import Path

from gec_neural.errors import GecError
from gec_neural.hub.failures import explained

_NAME = r"\w(?:[\w.-]{0,94}\w)?"
HUB_ID = re.compile(f"{_NAME}/{_NAME}", re.ASCII)


def is_hub_id(model: str | Path, revision: str | None = None, base: Path = Path()) -> bool:
    """Whether `model` names a repository and not a folder in `base`.

    A slip such as runs/quik must not send an offline tool to the network, so the owner may not be a folder either.
    """
    if not isinstance(model, str) or not HUB_ID.fullmatch(model):
        return False
    return bool(revision) or not os.path.lexists(base / model.partition("/")[0])


def locate_model(model: str | Path | None, revision: str | None = None) -> Path | None:
    """The model's folder, or None for the shipped one. The folder of a download is named after its commit."""
    if model is not None and is_hub_id(model, revision):
        return _download(str(model), revision or None)
    if revision:
        raise GecError(f"revision {revision!r} needs a model on the Hub, named as OWNER/NAME")
    return None if model is None else Path(model)


def _download(repo_id: str, revision: str | None) -> Path:
    from huggingface_hub import snapshot_download

    from gec_neural.model.checkpoint import CONFIG_FILE, RECORD_FILE, TOKENIZER_FILE, WEIGHTS_FILE, load_config

    with explained(f"{repo_id} is not a folder, and cannot be downloaded"):
        # The config comes first, so that some other kind of model is refused before its weights are fetched.
        folder = Path(snapshot_download(repo_id, revision=revision, allow_patterns=[CONFIG_FILE]))
        if not (folder / CONFIG_FILE).is_file():
            raise GecError(f"{repo_id}: not a gec-neural checkpoint: {CONFIG_FILE} is missing")
        try:
            load_config(folder)
        except GecError as error:
            raise GecError(str(error).replace(str(folder), repo_id)) from error
        # Only plain data is fetched: none of the repository's Python or torch files.
        snapshot_download(repo_id, revision=folder.name, allow_patterns=[TOKENIZER_FILE, WEIGHTS_FILE, RECORD_FILE])
    return folder
