"""`gec-neural serve`: a web page and LanguageTool's HTTP API."""

import argparse
import re
from collections.abc import Callable

from gec_neural.cli.options import add_model_arguments, checker_from
from gec_neural.server.limits import Limits

_LIMITS = (
    ("--max-text-length", 1, Limits.text_length, "refuse a text of more characters"),
    ("--queue-size", 1, Limits.queue_size, "refuse a check while this many are running or waiting"),
    ("--cache-size", 0, Limits.cache_size, "remember recent sentences up to this many characters"),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    server = parser.add_argument_group("server")
    server.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    server.add_argument("--port", type=_whole(0, 65535), default=8081, help="0 takes a free one (default: %(default)s)")
    summary = "let web pages from this origin call the API; * or no value allows all (default: none)"
    server.add_argument("--allow-origin", metavar="ORIGIN", nargs="?", const="*", type=_origin, help=summary)
    for flag, least, default, summary in _LIMITS:
        server.add_argument(
            flag, metavar="N", type=_whole(least), default=default, help=f"{summary} (default: {default})"
        )
    add_model_arguments(parser)


def run(args: argparse.Namespace) -> int:
    from gec_neural.server.app import create_app
    from gec_neural.server.listening import address_of, listen, serve

    limits = Limits(args.max_text_length, args.queue_size, args.cache_size)
    # Before the model loads, so that a port in use is reported at once.
    with listen(args.host, args.port) as listener:
        checker = checker_from(args)
        # An error makes the parser load, which would otherwise delay the first writer.
        checker.check("It was late, we left.")
        app = create_app(checker, args.style or "standard", limits, args.allow_origin)
        address = address_of(listener)
        print(f"Serving {address}/ (LanguageTool's API: {address}/v2/); stop with Ctrl-C", flush=True)
        serve(app, listener, limits)
    return 0


def _whole(least: int, most: int = 10**9) -> Callable[[str], int]:
    def read(value: str) -> int:
        if not (re.fullmatch("[0-9]{1,10}", value) and least <= int(value) <= most):
            raise argparse.ArgumentTypeError(f"must be a whole number from {least} to {most:,}, not {value!r}")
        return int(value)

    return read


def _origin(value: str) -> str:
    if not re.fullmatch(r"\*|null|[a-z][a-z0-9+.-]*://[\w.:\[\]-]+/?", value, re.ASCII):
        raise argparse.ArgumentTypeError(f"must be * or an origin such as https://example.org, not {value!r}")
    return value.removesuffix("/")
