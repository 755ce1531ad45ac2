"""The flags that choose and tune the model, shared by the commands."""

import argparse
from contextlib import suppress
from typing import Any

from gec_neural.checking.checker import Checker
from gec_neural.checking.detector import DEVICES, PARSERS
from gec_neural.checking.styles import SERIAL_COMMA, STYLES
from gec_neural.checking.systems import SYSTEMS

_MODEL_OPTIONS = ("system", "model", "revision", "device", "parser", "stanza_dir")
_RULE_OPTIONS = ("style", "serial_comma", "min_confidence", "only", "ignore")


def add_model_arguments(parser: argparse.ArgumentParser, *, several_systems: bool = False) -> None:
    """A flag that is left out is None, so that settings, and then the defaults of `Checker`, can fill it."""
    rules = parser.add_argument_group("what to report")
    rules.add_argument("--style", choices=list(STYLES), help="which commas are required (default: standard)")
    rules.add_argument("--serial-comma", choices=SERIAL_COMMA, help="the last comma of a list (default: any)")
    for name, action in (("--only", "report only"), ("--ignore", "do not report")):
        summary = f"{action} these kinds or categories, separated by commas"
        rules.add_argument(name, metavar="LIST", action="append", help=summary)
    rules.add_argument(
        "--min-confidence", metavar="P", type=_probability, help="from 0 to 1 (default: the model's own thresholds)"
    )
    model = parser.add_argument_group("model")
    summary = "what finds the errors (default: neural)" + ("; name several to compare them" if several_systems else "")
    model.add_argument("--system", choices=SYSTEMS, action="append" if several_systems else "store", help=summary)
    add_checkpoint_arguments(model)
    model.add_argument("--device", choices=DEVICES, help="where the model runs (default: auto)")
    model.add_argument("--parser", choices=PARSERS, help="what parses doubtful sentences (default: stanza)")
    model.add_argument("--stanza-dir", metavar="FOLDER", help="Stanza models to use in place of the shipped ones")


def add_checkpoint_arguments(parser: argparse._ActionsContainer) -> None:
    summary = "a checkpoint's folder, or OWNER/NAME on the Hugging Face Hub (default: the shipped one)"
    parser.add_argument("--model", metavar="PATH_OR_HUB_ID", action=_StoreModel, help=summary)
    parser.add_argument("--revision", metavar="NAME", help="a branch, tag or commit of a Hub model (default: main)")


def checker_from(args: argparse.Namespace) -> Checker:
    given = {name: getattr(args, name, None) for name in (*_MODEL_OPTIONS, *_RULE_OPTIONS)}
    return Checker(**{name: value for name, value in given.items() if value is not None})


class _StoreModel(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, args: argparse.Namespace, value: Any, flag: Any = None) -> None:
        args.model = value
        # A revision in the settings belongs to the model named there, so it must not fill this one's.
        args.revision = getattr(args, "revision", None) or ""


def _probability(value: str) -> float:
    with suppress(ValueError):
        if 0 <= float(value) <= 1:
            return float(value)
    raise argparse.ArgumentTypeError(f"must be a number from 0 to 1, not {value!r}")
