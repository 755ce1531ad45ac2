"""A run's folder: the checkpoint at its top, and what resuming needs below it."""

import json
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

import torch
from pydantic import ValidationError

from gec_neural.errors import GecError
from gec_neural.resources import CHECKPOINTS
from gec_neural.training.config import TrainingConfig

_RESUME_VERSION = 1


@dataclass(frozen=True)
class Run:
    folder: Path

    @property
    def work(self) -> Path:
        return self.folder / "resume"

    def examples(self, stage: int) -> Path:
        return self.work / f"examples-{stage + 1}"

    def progress(self) -> dict[str, Any]:
        path = self.work / "progress.json"
        try:
            return json.loads(path.read_bytes()) if path.exists() else {}
        except ValueError as error:
            raise GecError(f"{path}: damaged, so this run cannot resume; choose another --out") from error

    def record(self, recipe: TrainingConfig, stages_begun: int, *, finished: bool = False) -> None:
        self.work.mkdir(parents=True, exist_ok=True)
        progress = {"format_version": _RESUME_VERSION, "recipe": _begun(recipe, stages_begun), "finished": finished}
        partial = self.work / "progress.partial"
        partial.write_text(json.dumps(progress, indent=1))
        partial.replace(self.work / "progress.json")

    def continues(self, recipe: TrainingConfig) -> bool:
        """Whether `recipe` agrees with all that this run has done. Stages not yet begun may change."""
        stored = self.progress().get("recipe")
        if stored is None:
            return False
        stages = len(stored["stages"])
        try:
            # Settings that the run's release did not know take their defaults.
            earlier = TrainingConfig.model_validate({**stored, "stages": stored["stages"] or [{}]})
        except ValidationError:
            return False
        return _begun(earlier, stages) == _begun(recipe, stages)

    def save_state(self, state: dict[str, Any]) -> None:
        partial = self.work / "state.partial"
        torch.save(state, partial)
        partial.replace(self.work / "state.pt")

    def load_state(self) -> dict[str, Any] | None:
        path = self.work / "state.pt"
        try:
            return torch.load(path, map_location="cpu", weights_only=True) if path.exists() else None
        except Exception as error:  # torch reports a bad file in many ways
            raise GecError(f"{path}: damaged, so this run cannot resume; choose another --out") from error


def choose_run(recipe: TrainingConfig, name: str, out: Path | None) -> Run:
    """The folder asked for; else this recipe's unfinished run under runs/; else a new folder there."""
    if out is None:
        runs = (Run(Path("runs", name if number == 1 else f"{name}-{number}")) for number in count(1))
        return next(r for r in runs if not r.folder.exists() or (r.continues(recipe) and not r.progress()["finished"]))
    if out.resolve().is_relative_to(CHECKPOINTS):
        raise GecError(f"{out}: the shipped checkpoints are never trained over; choose another --out")
    if out.exists() and (out.is_file() or any(out.iterdir())) and not Run(out).continues(recipe):
        raise GecError(f"{out}: exists and is not a run of this config; choose another --out")
    return Run(out)


def _begun(recipe: TrainingConfig, stages: int) -> dict[str, Any]:
    """The settings that have shaped the weights so far."""
    settings = recipe.model_dump(mode="json", exclude={"thresholds", "save_every"})
    # The first stage's sources shape the vocabulary before it begins.
    sources = [source for source in settings["sources"] if source["first_stage"] <= max(stages, 1)]
    for source in sources:
        if (source["last_stage"] or stages) >= stages:
            source["last_stage"] = None
    return {**settings, "sources": sources, "stages": settings["stages"][:stages]}
