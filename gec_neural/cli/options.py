"""The flags that choose and tune the model, shared by the commands."""

import argparse
from contextlib import suppress

from gec_neural.checking.checker import Checker
from gec_neural.checking.detector import DEVICES, PARSERS
from gec_neural.checking.styles import SERIAL_COMMA, STYLES
from gec_neural.checking.systems import SYSTEMS

_CHECKER_OPTIONS = ("system", "model", "device", "parser", "style", "serial_comma", "min_confidence", "stanza_dir")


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
    model.add_argument("--model", metavar="PATH", help="a checkpoint (default: the shipped one)")
    model.add_argument("--device", choices=DEVICES, help="where the model runs (default: auto)")
    model.add_argument("--parser", choices=PARSERS, help="what parses doubtful sentences (default: stanza)")
    model.add_argument("--stanza-dir", metavar="FOLDER", help="Stanza models to use in place of the shipped ones")


def checker_from(args: argparse.Namespace) -> Checker:
    given = {name: getattr(args, name) for name in (*_CHECKER_OPTIONS, "only", "ignore")}
    return Checker(**{name: value for name, value in given.items() if value is not None})


def _probability(value: str) -> float:
    with suppress(ValueError):
        if 0 <= float(value) <= 1:
            return float(value)
    raise argparse.ArgumentTypeError(f"must be a number from 0 to 1, not {value!r}")
