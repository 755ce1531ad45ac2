"""`gec-neural predict`: check files, and report or fix what is found."""

import argparse
import os
import sys
from collections.abc import Iterator
from itertools import chain, groupby
from pathlib import Path

from gec_neural.checking.review import Review
from gec_neural.cli import fixing
from gec_neural.cli.console import Console
from gec_neural.cli.options import add_model_arguments, checker_from
from gec_neural.errors import GecError
from gec_neural.reports.html import HtmlReport
from gec_neural.reports.json import JsonLinesReport, JsonReport
from gec_neural.reports.report import Report
from gec_neural.reports.sarif import SarifReport
from gec_neural.reports.text import TextReport
from gec_neural.settings import Settings, find_settings, load_settings
from gec_neural.text.decoding import codec_name
from gec_neural.text.document import Document
from gec_neural.text.folders import IgnoreRules, files_in
from gec_neural.text.reading import InputFile

_STDIN = "-"
_REPORTS: dict[str, type[Report]] = {
    "text": TextReport,
    "json": JsonReport,
    "jsonl": JsonLinesReport,
    "html": HtmlReport,
    "sarif": SarifReport,
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="*", metavar="PATH", help="files or folders; - or none for standard input")
    output = parser.add_argument_group("output")
    output.add_argument("--format", choices=list(_REPORTS), help="how to print the findings (default: text)")
    output.add_argument("--check", action="store_true", help="exit with 1 if anything is found")
    output.add_argument("--fix", action="store_true", help="rewrite files; Word files get a copy with tracked changes")
    output.add_argument("--diff", action="store_true", help="show what --fix would change, and change nothing")
    reading = parser.add_argument_group("input")
    reading.add_argument("--column", metavar="NAME", help="where the text is in a CSV, JSON Lines or Parquet file")
    reading.add_argument("--encoding", metavar="NAME", help="of files with no byte-order mark (default: detect it)")
    reading.add_argument("--stdin-filename", metavar="NAME", help="read standard input as a file of this name")
    reading.add_argument("--config", metavar="FILE", type=Path, help="a settings file (default: the nearest one)")
    reading.add_argument("--no-config", action="store_true", help="use no settings file")
    add_model_arguments(parser)


def run(args: argparse.Namespace) -> int:
    args.paths = args.paths or [_STDIN]
    _refuse_conflicts(args)
    settings = _settings(args)
    for name, value in settings.options.items():
        if getattr(args, name) is None:
            setattr(args, name, value)
    if args.encoding:
        codec_name(args.encoding)
    console = Console()
    try:
        found = _Run(args, settings, console).check()
    finally:
        console.clear_progress()
    return 2 if console.errors else int(args.check and found)


def _refuse_conflicts(args: argparse.Namespace) -> None:
    if args.fix and args.diff:
        raise GecError("--fix and --diff cannot be used together")
    if args.config and args.no_config:
        raise GecError("--config and --no-config cannot be used together")
    if args.fix and _STDIN in args.paths and len(args.paths) > 1:
        raise GecError("--fix takes either standard input or files, not both")
    if args.format not in (None, "text") and _prints_text_only(args):
        printed = "--diff prints a diff" if args.diff else "--fix prints the fixed text of standard input"
        raise GecError(f"{printed}, so it cannot be used with --format {args.format}")


def _prints_text_only(args: argparse.Namespace) -> bool:
    return bool(args.diff or (args.fix and _STDIN in args.paths))


def _settings(args: argparse.Namespace) -> Settings:
    if args.no_config:
        return Settings()
    if args.config:
        return load_settings(args.config)
    return find_settings(Path((args.stdin_filename or ".") if path == _STDIN else path) for path in args.paths)


class _Run:
    def __init__(self, args: argparse.Namespace, settings: Settings, console: Console) -> None:
        self._args = args
        self._settings = settings
        self._console = console
        self._changes_text = args.fix or args.diff
        # With --fix or --diff: files that have been read without fault and not yet dealt with.
        self._to_change: dict[str | None, InputFile] = {}

    def check(self) -> bool:
        """Check every file, and say whether anything was found."""
        report = None if _prints_text_only(self._args) else _REPORTS[self._args.format or "text"](sys.stdout)
        found = False
        reviews = self._changing_files(self._reviews()) if self._changes_text else self._reviews()
        for review in reviews:
            self._console.give_notices(review)
            if review.findings:
                found = True
                self._console.clear_progress()
            if report:
                report.add(review)
                sys.stdout.flush()
        if report:
            self._console.clear_progress()
            report.finish(self._console.errors)
        return found

    def _reviews(self) -> Iterator[Review]:
        documents = self._documents()
        # The model loads only once there is something to check, so that bad input is refused at once.
        if (first := next(documents, None)) is not None:
            yield from checker_from(self._args)._review(chain([first], documents), self._console.advance)

    def _changing_files(self, reviews: Iterator[Review]) -> Iterator[Review]:
        for name, group in groupby(reviews, key=lambda review: review.document.path):
            of_file = list(group)
            if file := self._to_change.pop(name, None):
                self._change(file, of_file)
            yield from of_file
        # A table with no rows has no review, but if it came from standard input it must still be passed on.
        for file in self._to_change.values():
            self._change(file, [])

    def _change(self, file: InputFile, reviews: list[Review]) -> None:
        self._console.clear_progress()
        try:
            if self._args.diff:
                fixing.print_diff(file, reviews)
            else:
                fixing.fix_file(file, reviews, self._console)
        except GecError as error:
            self._console.error(error)

    def _documents(self) -> Iterator[Document]:
        seen = set()
        for name, path in self._named_files():
            identity = os.path.realpath(path or name)
            if identity in seen:
                continue
            seen.add(identity)
            file = InputFile(name, path, self._args.encoding, self._args.column, keeps_table=self._changes_text)
            try:
                # A table with a bad row is still checked, but it is not safe to rewrite.
                yield from file.documents(None if self._changes_text else self._console.error)
            except GecError as error:
                self._console.error(error)
            else:
                if self._changes_text:
                    self._to_change[name] = file

    def _named_files(self) -> Iterator[tuple[str, Path | None]]:
        for name in self._args.paths:
            if name == _STDIN:
                if sys.stdin and sys.stdin.isatty():
                    self._console.notice("reading standard input; end it with Ctrl-D, or name a file to check")
                yield self._args.stdin_filename or "<stdin>", None
            elif os.path.isdir(name):  # noqa: PTH112 (Path.is_dir raises for some bad names)
                yield from ((str(path), path) for path in self._files_in(Path(name)))
            else:
                yield name, Path(name)

    def _files_in(self, folder: Path) -> list[Path]:
        settings, excluded = self._settings, None
        if settings.path and settings.exclude:
            excluded = IgnoreRules.parse(settings.path.parent.resolve(), map(os.fsencode, settings.exclude))
        paths = list(files_in(folder, self._console.error, tables=self._args.column is not None, excluded=excluded))
        if not paths:
            self._console.notice(f"{folder}: it holds no files to check")
        return paths
