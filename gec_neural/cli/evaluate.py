"""`gec-neural evaluate`: score and compare systems against gold files."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from gec_neural.checking.checker import Checker
from gec_neural.checking.systems import NEURAL, SYSTEM_KINDS
from gec_neural.cli.options import add_model_arguments, checker_from
from gec_neural.errors import GecError
from gec_neural.labels import FAULTY_SENTENCE
from gec_neural.reports.wording import printable

if TYPE_CHECKING:
    from gec_neural.evaluation.gold import GoldDocument

_Sets = Sequence[tuple[str, Sequence["GoldDocument"]]]
# What a system is called in the tables, and its flags.
_Systems = Sequence[tuple[str, argparse.Namespace]]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", metavar="GOLD", nargs="+", type=Path, help="labelled text, as JSON Lines or M2")
    task = parser.add_mutually_exclusive_group()
    task.add_argument("--plots", metavar="FOLDER", type=Path, help="draw curves and confusion matrices there")
    task.add_argument("--restore", action="store_true", help="take out the texts' commas, and score restoring them")
    add_model_arguments(parser, several_systems=True)
    parser.epilog = "With several systems, --model is for the first, and McNemar's test sets the others against it."


def run(args: argparse.Namespace) -> int:
    from gec_neural.evaluation.gold import read_gold

    sets = [(printable(path.stem), read_gold(path)) for path in args.gold]
    systems = []
    for number, name in enumerate(args.system or [NEURAL]):
        model, revision = (None, None) if number else (args.model, args.revision)
        label = name if model is None else f"{name} ({printable(str(model))})"
        systems.append((label, _changed(args, system=name, model=model, revision=revision)))
    if args.restore:
        _score_restoration(sets, systems)
    else:
        _score_findings(sets, systems, args.plots)
    return 0


def _score_findings(sets: _Sets, systems: _Systems, plots: Path | None) -> None:
    from gec_neural.evaluation.predictions import predict
    from gec_neural.evaluation.results import Result
    from gec_neural.evaluation.table import format_results

    checkers = [checker_from(flags) for _, flags in systems]
    kinds = [SYSTEM_KINDS[flags.system] for _, flags in systems]
    if any(FAULTY_SENTENCE in each for each in kinds):
        # Only a system that looks for every kind of error can be asked which sentences are faulty.
        kinds = [(*each, FAULTY_SENTENCE) if each == SYSTEM_KINDS[NEURAL] else each for each in kinds]
    if plots:
        from gec_neural.evaluation.plots import LOWEST_CONFIDENCE, draw_plots

        _prepare_folder(plots, [name for name, _ in sets])
        eager_checkers = [checker_from(_changed(flags, min_confidence=LOWEST_CONFIDENCE)) for _, flags in systems]

    def results_of(used: Sequence[Checker], name: str, documents: Sequence["GoldDocument"]) -> list[Result]:
        return [
            Result(label, scored, documents, predict(checker, f"{name}: {label}", documents))
            for (label, _), scored, checker in zip(systems, kinds, used, strict=True)
        ]

    for number, (name, documents) in enumerate(sets):
        results = results_of(checkers, name, documents)
        print("\n" * bool(number) + format_results(name, results), flush=True)
        if plots:
            drawn = draw_plots(plots, name, results, results_of(eager_checkers, name, documents))
            print("\nDrew", printable(" and ".join(map(str, drawn))) or "nothing: no mark is required", flush=True)


def _score_restoration(sets: _Sets, systems: _Systems) -> None:
    from gec_neural.cli.restore import restorer_from
    from gec_neural.evaluation.restoration import format_restorations, restore_texts, score_restoration

    for flag in ("style", "only", "ignore"):
        if getattr(systems[0][1], flag):
            raise GecError(f"--{flag} has no bearing on --restore")
    restorers = [(label, restorer_from(flags)) for label, flags in systems]
    for number, (name, documents) in enumerate(sets):
        texts = [document.text for document in documents]
        results = [(label, score_restoration(texts, restore_texts(restorer, texts))) for label, restorer in restorers]
        print("\n" * bool(number) + format_restorations(name, results), flush=True)


def _prepare_folder(folder: Path, names: Sequence[str]) -> None:
    if len(set(names)) < len(names):
        raise GecError("plots are named after their gold files, so those must have different names")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise GecError(f"{folder}: cannot be a folder for the plots: {error.strerror}") from error


def _changed(args: argparse.Namespace, **changes: object) -> argparse.Namespace:
    return argparse.Namespace(**{**vars(args), **changes})
