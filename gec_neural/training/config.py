"""A training recipe, as written in configs/*.yaml. The defaults are the quick recipe."""

from pathlib import Path
from typing import Annotated, Literal

import yaml
from pydantic import BaseModel, ConfigDict, Field, NonNegativeInt, PositiveFloat, PositiveInt, ValidationError

from gec_neural.errors import GecError

Share = Annotated[float, Field(ge=0, le=1)]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Source(_Strict):
    # corpus: the packaged one. marked: files in its markup. prose: edited text. pairs: source and corrected sentences.
    kind: Literal["corpus", "marked", "prose", "pairs"]
    # Paths or glob patterns, relative to the data folder.
    files: list[str] = []
    # This source's share of the training words, relative to the other sources' weights.
    weight: PositiveFloat = 1.0
    # Fiction and speeches hold deliberate fragments and splices.
    literary: bool = False
    # Earlier stages, numbered from 1, do without it.
    first_stage: PositiveInt = 1
    # And so do later ones.
    last_stage: PositiveInt | None = None

    def serves(self, stage: int) -> bool:
        return self.first_stage <= stage <= (self.last_stage or stage)


class Stage(_Strict):
    words: PositiveInt = 300_000
    learning_rate: PositiveFloat = 2e-4
    head_learning_rate: PositiveFloat = 1e-3
    # The share of sentences whose correct form is parsed, for rule labels and tree-based errors.
    analysed: Share = 0.5
    # The share of examples whose faulty form is parsed, for parse features.
    pool: Share = 0.0
    # The share of pool examples that are shown without their features.
    feature_dropout: Share = 0.15
    freeze_encoder: bool = False
    # In place of the recipe's own, for this stage.
    frozen_layers: NonNegativeInt | None = None
    batch_tokens: PositiveInt | None = None
    # Put the pretrained encoder's next layers on top, up to this many. Later stages keep them.
    layers: PositiveInt | None = None
    # Add early exits after these layers. Later stages keep them.
    exits: list[PositiveInt] = []
    # The share of the learning rates that is left at the last step.
    final_rate: Share = 0.0
    # The share of examples that also lose, gain and repeat small words.
    garbled: Share = 0.0
    # The share of edited prose that gets no errors, so that the model expects fewer in text that reads like it.
    as_printed: Share = 0.0


class TrainingConfig(_Strict):
    format_version: Literal[1] = 1
    seed: int = 13
    encoder: str = "sentence-transformers/all-MiniLM-L6-v2"
    # Keep only the encoder's first layers.
    layers: PositiveInt | None = None
    frozen_layers: NonNegativeInt = 0
    # Trim a byte-pair vocabulary to this many tokens.
    vocabulary: Annotated[int, Field(ge=1000)] | None = None
    sources: Annotated[list[Source], Field(min_length=1)] = [Source(kind="corpus")]
    stages: Annotated[list[Stage], Field(min_length=1)] = [Stage(pool=0.3)]
    batch_tokens: PositiveInt = 700
    precision: Literal["auto", "no", "bf16", "fp16"] = "auto"
    # Steps between two saves that a killed run can resume from.
    save_every: PositiveInt = 200
    thresholds: dict[str, Share] = {}


def load_training_config(path: Path) -> TrainingConfig:
    try:
        config = TrainingConfig.model_validate(yaml.safe_load(path.read_bytes()) or {})
    except OSError as error:
        raise GecError(f"{path}: {error.strerror}") from error
    except yaml.YAMLError as error:
        raise GecError(f"{path}: not valid YAML: {' '.join(str(error).split())}") from error
    except ValidationError as error:
        first = error.errors()[0]
        raise GecError(f"{path}: {'.'.join(map(str, first['loc'])) or 'config'}: {first['msg']}") from error
    for source in config.sources:
        if source.kind != "corpus" and not source.files:
            raise GecError(f"{path}: a source of kind {source.kind} needs files")
    for stage in range(1, len(config.stages) + 1):
        if not any(source.serves(stage) for source in config.sources):
            raise GecError(f"{path}: stage {stage} has no sources")
    return config
