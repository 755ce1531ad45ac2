"""The command line of scripts/train.py."""

import argparse
import os
import sys
from pathlib import Path

from gec_neural.errors import GecError
from gec_neural.training.classic.config import ClassicConfig, load_classic_config
from gec_neural.training.config import TrainingConfig, load_training_config


def main() -> int:
    parser = argparse.ArgumentParser(description="Train a checkpoint. Run the same command again to resume.")
    parser.add_argument("--config", type=Path, help="a YAML recipe (default: the quick one, on the packaged corpus)")
    parser.add_argument("--data", type=Path, default=Path(), help="the folder that the recipe's files are relative to")
    parser.add_argument("--out", type=Path, help="the run's folder (default: a new one under runs/)")
    parser.add_argument(
        "--parses",
        type=Path,
        default=Path("runs", "parses.sqlite"),
        help="the file where the papers' systems keep and share their parses (default: %(default)s)",
    )
    args = parser.parse_args()
    try:
        if args.config and (classic := load_classic_config(args.config)):
            _train_classic(classic, args.config.stem, args.data, args.out, args.parses)
            return 0
        recipe = load_training_config(args.config) if args.config else TrainingConfig()
        _train(recipe, args.config.stem if args.config else "quick", args.data, args.out)
    except (GecError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Stopped. Run the same command to resume.", file=sys.stderr)
        return 130
    return 0


def _train_classic(recipe: ClassicConfig, name: str, data_folder: Path, out: Path | None, parses: Path) -> None:
    # These learners use one core, so a launcher's other processes have nothing to do.
    if os.environ.get("RANK", "0") == "0":
        from gec_neural.training.classic.run import train_and_save

        folder = train_and_save(recipe, name, data_folder, out, parses)
        print(f"Done. Try it with: gec-neural predict --system {recipe.system} --model {folder} FILE")


def _train(recipe: TrainingConfig, name: str, data_folder: Path, out: Path | None) -> None:
    # Threads that spin long while they wait slow training many times over when another program wants a core.
    os.environ.setdefault("GOMP_SPINCOUNT", "10000")
    import datasets
    import torch
    import transformers
    from accelerate import Accelerator
    from accelerate.utils import broadcast_object_list

    from gec_neural.training.hardware import best_precision, share_cores
    from gec_neural.training.loop import Trainer
    from gec_neural.training.run import choose_run

    datasets.disable_progress_bars()
    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    precision: str = recipe.precision
    if precision == "auto":
        launched_with = os.environ.get("ACCELERATE_MIXED_PRECISION", "no")
        precision = best_precision() if launched_with == "no" else launched_with
    # Without a GPU, Accelerate joins several processes only when it is told to use the CPU.
    accelerator = Accelerator(mixed_precision=precision, cpu=not torch.accelerator.is_available())
    share_cores(int(os.environ.get("LOCAL_WORLD_SIZE", accelerator.num_processes)))
    (run,) = broadcast_object_list([choose_run(recipe, name, out)])
    accelerator.print(f"Training in {run.folder} on {accelerator.device}, mixed precision: {precision}", flush=True)
    Trainer(recipe, run, data_folder, accelerator).train()
    accelerator.print(f"Done. Try it with: gec-neural predict --model {run.folder} FILE")
    accelerator.end_training()
