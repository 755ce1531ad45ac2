"""The recipes of the papers' systems, as written in configs/*.yaml. `system` says which one a file holds."""

from pathlib import Path
from typing import Annotated, Literal, Self

import yaml
from pydantic import Field, NonNegativeFloat, PositiveInt, TypeAdapter, ValidationError, model_validator

from gec_neural.checking.systems import SYSTEM_KINDS, require_choice
from gec_neural.classic.base import Data, Probability
from gec_neural.classic.israel import IsraelFeatures
from gec_neural.classic.lee import LeeFeatures
from gec_neural.classic.mined.shapes import FORMS, Form
from gec_neural.classic.yeung import YeungFeatures
from gec_neural.errors import GecError
from gec_neural.labels import COMMA_SPLICE, EXTRA_COMMA, FAULTY_SENTENCE, FRAGMENT, MISSING_COMMA
from gec_neural.syntax.parser import PARSER_NAMES
from gec_neural.training.config import Source

_Proportion = Annotated[float, Field(gt=0, lt=1)]


class _Recipe(Data):
    format_version: Literal[1] = 1
    system: str
    seed: int = 13
    parser: str = "stanza"
    sources: list[Source] = Field(default=[Source(kind="corpus")], min_length=1)
    # The most sentences to read from the sources.
    sentences: PositiveInt = 40_000
    thresholds: dict[str, Probability]

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_choice("parser", self.parser, PARSER_NAMES)
        if set(self.thresholds) != set(SYSTEM_KINDS[self.system]):
            raise GecError(f"thresholds: give one for {' and one for '.join(SYSTEM_KINDS[self.system])}")
        for source in self.sources:
            if source.kind != "corpus" and not source.files:
                raise GecError(f"a source of kind {source.kind} needs files")
        return self


class CrfSettings(Data):
    l1: NonNegativeFloat = 0.0
    # As CRF++ has by default.
    l2: NonNegativeFloat = 0.5
    iterations: PositiveInt = 100
    # Rarer features are dropped.
    min_count: PositiveInt = 2


class IsraelConfig(_Recipe):
    system: Literal["israel2012"]
    features: IsraelFeatures = IsraelFeatures()
    crf: CrfSettings = CrfSettings()
    thresholds: dict[str, Probability] = Field(default={MISSING_COMMA: 0.9, EXTRA_COMMA: 0.9999995})


class LeeConfig(_Recipe):
    system: Literal["lee2014"]
    features: LeeFeatures = LeeFeatures()
    crf: CrfSettings = CrfSettings()
    # The share of the training commas that are splices. The paper has 2,775 among 13,159.
    splice_share: _Proportion = 0.21
    thresholds: dict[str, Probability] = Field(default={COMMA_SPLICE: 0.9})


class CutOffs(Data):
    """The fewest times that a feature must occur in training."""

    word_trigrams: PositiveInt = 20
    tag_trigrams: PositiveInt = 100
    node_trigrams: PositiveInt = 10


class YeungConfig(_Recipe):
    system: Literal["yeung2015"]
    features: YeungFeatures = "parse+tag"
    cut_offs: CutOffs = CutOffs()
    fragments_per_category: PositiveInt = 2000
    thresholds: dict[str, Probability] = Field(default={FRAGMENT: 0.95})


class SunConfig(_Recipe):
    system: Literal["sun2007"]
    forms: list[Form] = Field(default=list(FORMS), min_length=1)
    classifier: Literal["patterns", "svm", "naive-bayes"] = "patterns"
    # The paper divides a class's score by the sum over all its patterns, which favours the class with commoner ones.
    balanced: bool = True
    sentences_per_class: PositiveInt = 15_000
    min_support: _Proportion = 0.001
    k: Annotated[int, Field(ge=1, le=100)] = 3
    # The most nodes or items in a pattern. The paper has no limit, but small or repetitive data needs one.
    largest_pattern: PositiveInt | None = None
    thresholds: dict[str, Probability] = Field(default={FAULTY_SENTENCE: 0.5})


ClassicConfig = IsraelConfig | LeeConfig | YeungConfig | SunConfig
_READER: TypeAdapter[ClassicConfig] = TypeAdapter(Annotated[ClassicConfig, Field(discriminator="system")])


def load_classic_config(path: Path) -> ClassicConfig | None:
    """None for a file that names no system. The neural model's loader reads it, or says what is wrong with it."""
    try:
        settings = yaml.safe_load(path.read_bytes())
    except (OSError, yaml.YAMLError):
        return None
    if not isinstance(settings, dict) or "system" not in settings:
        return None
    try:
        return _READER.validate_python(settings)
    except GecError as error:
        raise GecError(f"{path}: {error}") from error
    except ValidationError as error:
        first = error.errors()[0]
        raise GecError(f"{path}: {'.'.join(map(str, first['loc'][1:])) or 'system'}: {first['msg']}") from error
