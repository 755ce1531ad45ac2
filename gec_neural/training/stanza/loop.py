"""A resumable training loop that fits its learning-rate schedule to a wall-clock budget."""

import logging
import random
import time
from collections.abc import Callable, Iterable, Sequence, Sized
from pathlib import Path
from typing import TypeVar

import torch
from pydantic import BaseModel, NonNegativeFloat, PositiveFloat, PositiveInt

logger = logging.getLogger(__name__)
Example = TypeVar("Example", bound=Sized)
Batch = TypeVar("Batch")

_WARM_UP = 0.02
_SECONDS_BETWEEN_SAVES = 60


class Schedule(BaseModel, extra="forbid"):
    minutes: PositiveFloat
    learning_rate: PositiveFloat
    weight_decay: NonNegativeFloat
    batch_tokens: PositiveInt
    threads: PositiveInt
    evaluations: PositiveInt


def shuffled_batches(examples: Sequence[Example], tokens: int, rng: random.Random) -> list[list[Example]]:
    """Batches of about `tokens` tokens in random order, each of like lengths, longest first."""
    batches: list[list[Example]] = []
    room = 0
    for example in sorted(examples, key=lambda example: -len(example) * rng.uniform(0.85, 1.15)):
        if room <= 0:
            batches.append([])
            room = tokens
        batches[-1].append(example)
        room -= len(example)
    rng.shuffle(batches)
    return [sorted(batch, key=len, reverse=True) for batch in batches]


def rate_factor(progress: float) -> float:
    """A short warm-up, then a linear decay to zero."""
    return max(0.0, min(progress / _WARM_UP, (1 - progress) / (1 - _WARM_UP)))


def fit(
    model: torch.nn.Module,
    schedule: Schedule,
    *,
    epoch: Callable[[random.Random], Iterable[Batch]],
    loss: Callable[[Batch], torch.Tensor],
    evaluate: Callable[[], float],
    state_file: Path,
) -> None:
    """Train `model` until the budget is spent, carrying on from `state_file` if it exists."""
    torch.set_num_threads(schedule.threads)
    parameters = [parameter for parameter in model.parameters() if parameter.requires_grad]
    optimizer = torch.optim.AdamW(parameters, betas=(0.9, 0.98), weight_decay=schedule.weight_decay, fused=True)
    spent, steps = 0.0, 0
    if state_file.exists():
        state = torch.load(state_file, weights_only=True)
        model.load_state_dict(state["model"])
        optimizer.load_state_dict(state["optimizer"])
        spent, steps = state["spent"], state["steps"]

    def save() -> None:
        partial = state_file.with_suffix(".partial")
        states = {"model": model.state_dict(), "optimizer": optimizer.state_dict()}
        torch.save({**states, "spent": spent, "steps": steps}, partial)
        partial.replace(state_file)

    budget = schedule.minutes * 60
    between_evaluations = budget / schedule.evaluations
    started = time.monotonic() - spent
    model.train()
    while spent < budget:
        for batch in epoch(random.Random(steps)):
            optimizer.param_groups[0]["lr"] = schedule.learning_rate * rate_factor(spent / budget)
            value = loss(batch)
            value.backward()
            torch.nn.utils.clip_grad_norm_(parameters, 1.0)
            optimizer.step()
            optimizer.zero_grad()
            steps += 1
            before, spent = spent, time.monotonic() - started
            if spent >= budget:
                break
            if before // _SECONDS_BETWEEN_SAVES < spent // _SECONDS_BETWEEN_SAVES:
                save()
                logger.info("%.0f s, step %d: loss %.3f", spent, steps, value.item())
            if before // between_evaluations < spent // between_evaluations:
                model.eval()
                logger.info("%.0f s, step %d: development score %.2f", spent, steps, evaluate())
                model.train()
    save()
    model.eval()
    logger.info("finished at step %d: development score %.2f", steps, evaluate())
