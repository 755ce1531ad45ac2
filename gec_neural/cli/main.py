"""The `gec-neural` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from gec_neural import __version__
from gec_neural.errors import GecError
from gec_neural.reports.wording import printable

# Each is a module of this package with `add_arguments(parser)` and `run(args)`.
_COMMANDS = {
    "predict": "find, explain and fix errors in files, folders or standard input",
    "restore": "put the commas back into text that has none",
    "serve": "serve a web page and LanguageTool's HTTP API",
    "parse": "print a bracketed parse tree for each sentence",
    "patterns": "list the mined patterns that best mark faulty sentences",
    "evaluate": "score and compare systems against gold files",
    "export": "write a checkpoint as a Hugging Face repository, and upload it",
}
# As a shell reports a program that SIGINT or SIGPIPE has ended.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _ArgumentParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise GecError(f"{message} (see {self.prog} --help)")


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        status = _run(sys.argv[1:] if argv is None else argv)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _PIPE_CLOSED
    except (GecError, OSError) as error:
        print(f"gec-neural: error: {printable(str(error))}", file=sys.stderr)
        try:
            sys.stdout.flush()
        except OSError:
            _discard_output()
        return 2
    return status


def _run(argv: Sequence[str]) -> int:
    parser = _ArgumentParser(
        prog="gec-neural", description="Find, explain and fix comma errors, run-ons and fragments in English."
    )
    parser.add_argument("--version", action="version", version=f"gec-neural {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        # Only the command that is asked for is imported.
        if list(argv[:1]) == [name]:
            module = import_module(f"gec_neural.cli.{name}")
            module.add_arguments(command)
            # Flags may stand between paths, except that argparse then loses what "--" means.
            parse = command.parse_args if "--" in argv else command.parse_intermixed_args
            return int(module.run(parse(argv[1:])))
    parser.parse_args(argv)
    parser.print_help(sys.stderr)
    return 2


def _discard_output() -> None:
    """Python flushes standard output once more as it exits, and would complain again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
