"""Trains the system that a recipe names."""

from itertools import count
from pathlib import Path

from gec_neural.classic.base import PaperModel
from gec_neural.classic.storage import model_path, save_model
from gec_neural.errors import GecError
from gec_neural.resources import CHECKPOINTS
from gec_neural.training.classic.commas import train_israel, train_lee
from gec_neural.training.classic.config import ClassicConfig, IsraelConfig, LeeConfig, YeungConfig
from gec_neural.training.classic.fragments import train_yeung
from gec_neural.training.classic.parses import CachedParser
from gec_neural.training.classic.pool import Pool, read_sentences
from gec_neural.training.classic.sentences import train_sun


def train_and_save(recipe: ClassicConfig, name: str, data_folder: Path, out: Path | None, parses: Path) -> Path:
    """Returns the model's folder: the one asked for, or else a new one under runs/."""
    if out is None:
        folders = (Path("runs", name if number == 1 else f"{name}-{number}") for number in count(1))
        out = next(folder for folder in folders if not folder.exists() or not any(folder.iterdir()))
    if out.resolve().is_relative_to(CHECKPOINTS):
        raise GecError(f"{out}: the shipped checkpoints are never trained over; choose another --out")
    path = model_path(out, recipe.system)
    if path.exists():
        raise GecError(f"{path}: exists already; remove it or choose another --out")
    # A folder that cannot be made should be reported before the work, not after it.
    out.mkdir(parents=True, exist_ok=True)
    save_model(train(recipe, make_pool(recipe, data_folder, parses)), path)
    return out


def make_pool(recipe: ClassicConfig, data_folder: Path, parses: Path) -> Pool:
    sentences = read_sentences(recipe.sources, data_folder, recipe.sentences, recipe.seed)
    return Pool(sentences, CachedParser(recipe.parser, parses), recipe.seed)


def train(recipe: ClassicConfig, pool: Pool) -> PaperModel:
    if isinstance(recipe, IsraelConfig):
        return train_israel(recipe, pool)
    if isinstance(recipe, LeeConfig):
        return train_lee(recipe, pool)
    if isinstance(recipe, YeungConfig):
        return train_yeung(recipe, pool)
    return train_sun(recipe, pool)
