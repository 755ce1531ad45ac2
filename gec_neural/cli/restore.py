"""`gec-neural restore`: print a text with its commas put back."""

import argparse
import sys
from pathlib import Path

from gec_neural.checking.detector import DEVICES, PARSERS
from gec_neural.checking.restoring import RESTORING_SYSTEMS, Restorer
from gec_neural.checking.review import review_documents
from gec_neural.checking.selection import Selection
from gec_neural.checking.styles import SERIAL_COMMA
from gec_neural.cli.console import Console
from gec_neural.cli.fixing import fix_file
from gec_neural.cli.options import add_checkpoint_arguments
from gec_neural.text.decoding import codec_name
from gec_neural.text.reading import InputFile

_STDIN = "-"
_OPTIONS = ("system", "model", "revision", "device", "parser", "serial_comma", "min_confidence", "stanza_dir")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", nargs="?", default=_STDIN, metavar="PATH", help="a file; - or none for standard input")
    parser.add_argument("--serial-comma", choices=SERIAL_COMMA, help="the last comma of a list (default: any)")
    reading = parser.add_argument_group("input")
    reading.add_argument("--column", metavar="NAME", help="where the text is in a CSV or JSON Lines file")
    reading.add_argument("--encoding", metavar="NAME", help="of a file with no byte-order mark (default: detect it)")
    reading.add_argument("--stdin-filename", metavar="NAME", help="read standard input as a file of this name")
    model = parser.add_argument_group("model")
    model.add_argument("--system", choices=RESTORING_SYSTEMS, help="what places the commas (default: neural)")
    add_checkpoint_arguments(model)
    model.add_argument("--device", choices=DEVICES, help="where the model runs (default: auto)")
    model.add_argument("--parser", choices=PARSERS, help="what parses doubtful sentences (default: stanza)")
    model.add_argument("--stanza-dir", metavar="FOLDER", help="Stanza models to use in place of the shipped ones")


def run(args: argparse.Namespace) -> int:
    if args.encoding:
        codec_name(args.encoding)
    console = Console()
    path = None if args.path == _STDIN else Path(args.path)
    if path is None and sys.stdin and sys.stdin.isatty():
        console.notice("reading standard input; end it with Ctrl-D, or name a file")
    name = args.path if path else args.stdin_filename or "<stdin>"
    file = InputFile(name, path, args.encoding, args.column, keeps_table=True)
    documents = list(file.documents())
    try:
        reviews = list(review_documents(documents, restorer_from(args).detect, Selection(), console.advance))
    finally:
        console.clear_progress()
    for review in reviews:
        console.give_notices(review)
    # The file has been read. Without a path it is printed, as standard input is, and never rewritten.
    file.path = None
    fix_file(file, reviews, console)
    return 0


def restorer_from(args: argparse.Namespace) -> Restorer:
    given = {name: getattr(args, name, None) for name in _OPTIONS}
    return Restorer(**{name: value for name, value in given.items() if value is not None})
