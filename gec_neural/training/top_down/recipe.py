"""How to train the parser, as written in configs/top-down.yaml."""

from pathlib import Path
from typing import Annotated

from pydantic import Field, NonNegativeFloat, NonNegativeInt, PositiveInt

from gec_neural.syntax.top_down.states import QUESTIONS
from gec_neural.training.treebanks.recipes import Section, read_yaml

Share = Annotated[float, Field(gt=0, le=1)]


class CutOffs(Section):
    """How often a word must occur in the trees."""

    predicted: PositiveInt
    asked_verb: PositiveInt
    asked_word: PositiveInt


class Growth(Section):
    nodes: PositiveInt
    # The chance that a node takes the best question; failing that, the same for the next best.
    greed: Share
    # The share of the events that each tree grows on. All of them are counted afterwards.
    sample: Share
    # What a split's gain is charged, in nats, for each answer that it sorts.
    penalty: NonNegativeFloat


class Recipe(Section):
    treebanks: Path
    train: list[str] = Field(min_length=1)
    tagged: list[str]
    learner_noise: bool
    held_out: Annotated[float, Field(gt=0, le=0.5)]
    seed: NonNegativeInt
    cut_offs: CutOffs
    questions: list[Annotated[int, Field(ge=1, le=QUESTIONS)]] = Field([*range(1, QUESTIONS + 1)], min_length=1)
    trees: PositiveInt
    structure: Growth
    words: Growth
    look_ahead: Growth


def read_recipe(path: Path) -> Recipe:
    return read_yaml(path, Recipe)
