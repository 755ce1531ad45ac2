"""From a YAML config to packed models: vectors, then the tagger, then the parser."""

from pathlib import Path
from typing import Annotated, Any

import torch
from pydantic import Field, PositiveInt
from stanza.models.common.pretrain import Pretrain
from stanza.models.constituency.trainer import Trainer as ParserTrainer

from gec_neural.syntax.stanza_parser import PARSER_FILE, TAGGER_FILE, VECTORS_FILE
from gec_neural.syntax.stanza_tagging import load_tagger
from gec_neural.training.stanza.loop import Schedule
from gec_neural.training.stanza.packing import pack
from gec_neural.training.stanza.parser import train_parser
from gec_neural.training.stanza.tagger import train_tagger
from gec_neural.training.stanza.vectors import build_vectors, read_prose, rough_tokens
from gec_neural.training.treebanks.conllu import read_tagged
from gec_neural.training.treebanks.recipes import Section, read_yaml
from gec_neural.training.treebanks.trees import read_trees

# Counted several times over, so that the treebanks' words win places in the vocabulary.
_TREEBANK_WEIGHT = 3


class VectorSettings(Section):
    encoder: str
    words: PositiveInt
    piece_size: PositiveInt
    neighbour_size: PositiveInt


class _ModelSettings(Section):
    development: str
    schedule: Schedule
    model: dict[str, Any]


class TaggerSettings(_ModelSettings):
    train: list[str] = Field(min_length=1)


class ParserSettings(_ModelSettings):
    train: dict[str, Annotated[float, Field(gt=0, le=1)]] = Field(min_length=1)


class Recipe(Section):
    treebanks: Path
    prose: Path
    seed: int
    vectors: VectorSettings
    tagger: TaggerSettings
    parser: ParserSettings


def read_recipe(path: Path) -> Recipe:
    return read_yaml(path, Recipe)


def train(recipe: Recipe, run: Path, output: Path) -> None:
    """Train whatever `run` does not hold yet, and pack the three files into `output`."""
    tagging, parsing = recipe.tagger, recipe.parser
    # Everything is read first, so that a bad file stops the run at once.
    sentences = [sentence for name in tagging.train for sentence in read_tagged(recipe.treebanks / name)]
    tagged_development = read_tagged(recipe.treebanks / tagging.development)
    treebanks = [(read_trees(recipe.treebanks / name), share) for name, share in parsing.train.items()]
    parsed_development = read_trees(recipe.treebanks / parsing.development)
    for folder in (run, output):
        folder.mkdir(parents=True, exist_ok=True)

    if not (run / VECTORS_FILE).exists():
        tokens = rough_tokens(read_prose(recipe.prose))
        tokens += [word.text.lower() for sentence in sentences for word in sentence] * _TREEBANK_WEIGHT
        build_vectors(tokens, **recipe.vectors.model_dump()).save(str(run / VECTORS_FILE))
    vectors = Pretrain(str(run / VECTORS_FILE))

    if not (run / TAGGER_FILE).exists():
        torch.manual_seed(recipe.seed)
        state = run / "tagger-state.pt"
        trainer = train_tagger(sentences, tagged_development, vectors, tagging.model, tagging.schedule, state)
        trainer.save(str(run / TAGGER_FILE))

    if not (run / PARSER_FILE).exists():
        torch.manual_seed(recipe.seed)
        tagger, state = load_tagger(run / TAGGER_FILE, vectors), run / "parser-state.pt"
        model = train_parser(treebanks, parsed_development, tagger, vectors, parsing.model, parsing.schedule, state)
        ParserTrainer(model).save(str(run / PARSER_FILE), save_optimizer=False)

    for name in (VECTORS_FILE, TAGGER_FILE, PARSER_FILE):
        pack(run / name, output / name)
