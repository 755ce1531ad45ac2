"""Stanza's model files at about half their size, still readable by Stanza itself."""

import io
import zipfile
from pathlib import Path

import torch


def pack(source: Path, target: Path) -> None:
    """Rewrite a tagger, parser or vector file that Stanza saved, with 16 bits of precision."""
    saved = torch.load(source, weights_only=True)
    if "emb" in saved:
        # Stanza widens a model's weights as it loads them, but not vectors. Their spare bits deflate away below.
        saved["emb"] = saved["emb"].half().float()
    else:
        weights = saved.get("params", saved)["model"]
        weights.update({name: tensor.half() for name, tensor in weights.items() if tensor.is_floating_point()})
    archive = io.BytesIO()
    torch.save(saved, archive)
    # Torch writes its zip archives uncompressed, but reads compressed ones.
    partial = target.with_suffix(".partial")
    with zipfile.ZipFile(archive) as plain, zipfile.ZipFile(partial, "w") as packed:
        for name in plain.namelist():
            packed.writestr(zipfile.ZipInfo(name), plain.read(name), zipfile.ZIP_DEFLATED)
    partial.replace(target)
