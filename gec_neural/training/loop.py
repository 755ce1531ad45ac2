"""Trains the network, stage by stage, and resumes where a killed run stopped."""

from collections import Counter
from dataclasses import asdict, replace
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import Any

import torch
from accelerate import Accelerator
from accelerate.utils import send_to_device, set_seed
from datasets import Dataset
from tokenizers import Tokenizer
from torch import nn
from torch.optim.lr_scheduler import LambdaLR
from tqdm import tqdm

from gec_neural import __version__
from gec_neural.errors import GecError
from gec_neural.hub.credits import load_credits, record_of
from gec_neural.hub.record import save_record
from gec_neural.model.checkpoint import Checkpoint, quantize, save_checkpoint
from gec_neural.model.config import ModelConfig
from gec_neural.model.network import Network
from gec_neural.model.subwords import SubwordTokenizer
from gec_neural.training.analysis import Analyst
from gec_neural.training.batches import Batches
from gec_neural.training.config import Stage, TrainingConfig
from gec_neural.training.examples import draw_examples
from gec_neural.training.loss import Objective
from gec_neural.training.pretrained import add_exits, build_network, deepen, freeze_lower_layers
from gec_neural.training.run import Run
from gec_neural.training.sources import TextSource

_WARM_UP = 0.05
_RAREST_FEATURE = 10
_VOCABULARY_PARAGRAPHS = 3000
_RECORDED_LIBRARIES = ("torch", "transformers", "accelerate", "stanza")


class Trainer:
    def __init__(self, recipe: TrainingConfig, run: Run, data_folder: Path, accelerator: Accelerator) -> None:
        self.recipe = recipe
        self.run = run
        self.accelerator = accelerator
        set_seed(recipe.seed)
        self.resumed = run.load_state()
        if accelerator.is_main_process and not self.resumed:
            run.record(recipe, 0)
        with accelerator.main_process_first():
            self.sources = [TextSource(source, data_folder, run.work / "cache") for source in recipe.sources]
            self.network, self.config, self.tokenizer = self._restore(self.resumed) if self.resumed else self._build()

    def train(self) -> None:
        stage, step = (self.resumed["stage"], self.resumed["step"]) if self.resumed else (0, 0)
        for number in range(stage, len(self.recipe.stages)):
            self._train_stage(number, step if number == stage else 0)
        if self.accelerator.is_main_process:
            self._export(finished=True)
            self.run.record(self.recipe, len(self.recipe.stages), finished=True)

    def _build(self) -> tuple[Network, ModelConfig, Tokenizer]:
        texts = (
            " ".join(word for sentence in paragraph for word in sentence.words)
            for source in self._sources_of(0)
            for paragraph in islice(source.paragraphs(self.recipe.seed), _VOCABULARY_PARAGRAPHS)
        )
        return build_network(self.recipe, texts)

    def _sources_of(self, number: int) -> list[TextSource]:
        return [each for each in self.sources if each.source.serves(number + 1)]

    @staticmethod
    def _restore(state: dict[str, Any]) -> tuple[Network, ModelConfig, Tokenizer]:
        config = ModelConfig(**state["config"])
        network = Network(config)
        network.load_state_dict(state["network"])
        return network, config, Tokenizer.from_str(state["tokenizer"])

    def _examples(self, number: int) -> Dataset:
        path = self.run.examples(number)
        if self.accelerator.is_main_process and not path.exists():
            seed = self.recipe.seed + number
            examples = draw_examples(
                self._sources_of(number), self.recipe.stages[number], Analyst(str(self.accelerator.device)), seed
            )
            examples.save_to_disk(path.with_suffix(".partial"))
            self.run.record(self.recipe, number + 1)
            path.with_suffix(".partial").rename(path)
        self.accelerator.wait_for_everyone()
        return Dataset.load_from_disk(path)

    def _add_features(self, examples: Dataset) -> None:
        """Give each new parse feature an embedding of zeros, which leaves the model's answers as they were."""
        counts: Counter[str] = Counter()
        for row in examples.select_columns(["gap_features", "sentence_features"]):
            counts.update(name for names in (*row["gap_features"], row["sentence_features"]) for name in names)
        new = sorted({name for name, count in counts.items() if count >= _RAREST_FEATURE} - {*self.config.features})
        self.config = replace(self.config, features=self.config.features + new)
        rows = nn.functional.pad(self.network.features.weight.detach(), (0, 0, 0, len(new)))
        self.network.features = nn.Embedding.from_pretrained(rows, freeze=False, padding_idx=0)

    def _reshape(self, stage: Stage) -> None:
        with self.accelerator.main_process_first():
            self.config = deepen(self.network, self.config, self.recipe.encoder, stage.layers or 0)
        self.config = add_exits(self.network, self.config, stage.exits)
        if self.accelerator.device.type == "cpu":
            # Faster than the fused kernel on short sentences.
            self.network.encoder.set_attn_implementation("eager")  # type: ignore[operator]

    def _optimizer(self, stage: Stage) -> torch.optim.Optimizer:
        frozen = self.recipe.frozen_layers if stage.frozen_layers is None else stage.frozen_layers
        freeze_lower_layers(self.network, frozen)
        if stage.freeze_encoder:
            self.network.encoder.requires_grad_(False)
        heads = [weight for name, weight in self.network.named_parameters() if not name.startswith("encoder.")]
        groups = [
            {"params": [p for p in self.network.encoder.parameters() if p.requires_grad], "lr": stage.learning_rate},
            {"params": heads, "lr": stage.head_learning_rate},
        ]
        return torch.optim.AdamW(groups, betas=(0.9, 0.98), fused=True)

    def _train_stage(self, number: int, first_step: int) -> None:
        accelerator, recipe, stage = self.accelerator, self.recipe, self.recipe.stages[number]
        self._reshape(stage)
        examples = self._examples(number)
        self._add_features(examples)
        self.config = replace(self.config, names_rules=self.config.names_rules or stage.analysed > 0)
        tokenizer = SubwordTokenizer(self.tokenizer)
        batch_tokens = stage.batch_tokens or recipe.batch_tokens
        batches = Batches(examples, tokenizer, self.config, batch_tokens, recipe.seed + number)
        steps = len(batches) // accelerator.num_processes
        if not steps:
            raise GecError(f"stage {number + 1} has too few words to fill a batch for each process")
        self.network.to(accelerator.device)
        optimizer = self._optimizer(stage)
        schedule = LambdaLR(optimizer, lambda step: _rate(step, steps, stage.final_rate))
        if self.resumed and first_step:
            optimizer.load_state_dict(self.resumed.pop("optimizer"))
            schedule.load_state_dict(self.resumed.pop("schedule"))
        # Evaluation mode turns dropout off: with so few passes over the text it only slows learning.
        objective, stepper = accelerator.prepare(Objective(self.network).eval(), optimizer)
        progress = tqdm(
            range(first_step, steps),
            desc=f"stage {number + 1} of {len(recipe.stages)}",
            initial=first_step,
            total=steps,
            mininterval=2,
            smoothing=0.05,
            disable=not accelerator.is_main_process,
        )
        average = None
        for step in progress:
            batch = batches[step * accelerator.num_processes + accelerator.process_index]
            loss = objective(*send_to_device(batch, accelerator.device)) / batch_tokens
            accelerator.backward(loss)
            accelerator.clip_grad_norm_(objective.parameters(), 1.0)
            stepper.step()
            schedule.step()
            stepper.zero_grad()
            average = loss.item() if average is None else 0.98 * average + 0.02 * loss.item()
            progress.set_postfix(loss=f"{average:.4f}", refresh=False)
            if step + 1 == steps:
                self._save(stage=number + 1, step=0)
            elif (step + 1) % recipe.save_every == 0:
                self._save(
                    stage=number, step=step + 1, optimizer=optimizer.state_dict(), schedule=schedule.state_dict()
                )
        accelerator.free_memory()

    def _save(self, **position: Any) -> None:
        if self.accelerator.is_main_process:
            model = {"config": asdict(self.config), "tokenizer": self.tokenizer.to_str()}
            self.run.save_state({**position, **model, "network": self.network.state_dict()})
            self._export()

    def _export(self, *, finished: bool = False) -> None:
        config = replace(self.config, thresholds={**self.config.thresholds, **self.recipe.thresholds})
        weights = {name: tensor.cpu().numpy() for name, tensor in self.network.state_dict().items()}
        save_checkpoint(Checkpoint(config, self.tokenizer, quantize(weights)), self.run.folder)
        record = record_of(self.recipe.model_dump(mode="json"), load_credits())
        record.finished = finished
        record.libraries = {"gec-neural": __version__, **{name: version(name) for name in _RECORDED_LIBRARIES}}
        save_record(record, self.run.folder)


def _rate(step: int, steps: int, final: float) -> float:
    """The share of the full learning rate: a straight rise, then a straight fall to `final`."""
    rise = round(_WARM_UP * steps)
    return step / rise if step < rise else final + (1 - final) * (steps - step) / (steps - rise)
