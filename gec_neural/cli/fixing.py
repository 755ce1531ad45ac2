"""Carries out `--fix` and `--diff` for one file at a time."""

import sys
from collections.abc import Sequence

from gec_neural.checking.applying import first_edits
from gec_neural.checking.finding import Finding
from gec_neural.checking.review import Review
from gec_neural.cli.console import Console
from gec_neural.errors import GecError
from gec_neural.reports.diff import unified_diff
from gec_neural.reports.wording import counted, label, printable
from gec_neural.text.edits import apply_edits
from gec_neural.text.formats.names import TABLES, WORD
from gec_neural.text.formats.table_edits import table_edits
from gec_neural.text.reading import InputFile, errors_named
from gec_neural.text.writing import replace_file, write_beside


def fix_file(file: InputFile, reviews: Sequence[Review], console: Console) -> None:
    """Rewrite a file, write a Word file's copy, or send what came from standard input to standard output."""
    findings = sum(len(review.findings) for review in reviews)
    fixed = sum(len(first_edits(review.findings)) for review in reviews)
    if file.path is None:
        with errors_named(file.name):
            data = _fixed_bytes(file, reviews) if findings else file.data
        _print_fixed(file, data)
    elif file.format == WORD and findings:
        with errors_named(file.name):
            copy = write_beside(file.path, _fixed_bytes(file, reviews))
        console.say(f"{file.name}: wrote {copy} with {counted(findings, 'comment')} and {fixed:,} tracked as changes")
    elif findings:
        if fixed:
            with errors_named(file.name):
                replace_file(file.path, file.data, _fixed_bytes(file, reviews))
        console.say(f"{file.name}: fixed {fixed:,} of {counted(findings, 'finding')}")


def print_diff(file: InputFile, reviews: Sequence[Review]) -> None:
    with errors_named(file.name):
        old, new = _old_and_new(file, reviews)
    # `patch` compares bytes, so a diff that is not for the eye keeps the file's encoding where it can.
    for_patch = not sys.stdout.isatty() and not file.encoding.name.startswith(("utf-16", "utf-32"))
    mark = "\ufeff" if for_patch and file.encoding.byte_order_mark else ""
    for number, line in enumerate(unified_diff(printable(file.name), mark + old, mark + new)):
        if for_patch:
            shown = printable(line, keep="\t\n\r\f\u2028\u2029")
            encoding = sys.getfilesystemencoding() if number < 2 else file.encoding.name
            sys.stdout.buffer.write(shown.encode(encoding, "backslashreplace"))
        else:
            sys.stdout.write(printable(line.replace("\r\n", "\n"), keep="\t\n"))
    sys.stdout.flush()


def _old_and_new(file: InputFile, reviews: Sequence[Review]) -> tuple[str, str]:
    if file.format not in TABLES:
        [review] = reviews
        return review.document.source, apply_edits(review.document.source, first_edits(review.findings))
    source = file.encoding.decode(file.data)
    edits = {review.document.row or 0: first_edits(review.findings) for review in reviews}
    return source, apply_edits(source, table_edits(source, file.format, file.column, edits))


def _fixed_bytes(file: InputFile, reviews: Sequence[Review]) -> bytes:
    if file.format == WORD:
        from gec_neural.text.formats.word_revisions import revised_copy

        [review] = reviews
        comments = [_comment(review.document.source, finding) for finding in review.findings]
        return revised_copy(file.data, first_edits(review.findings), comments)
    old, new = _old_and_new(file, reviews)
    if file.encoding.encode(old) != file.data:
        raise GecError(f"writing it in {file.encoding.name} would change other bytes, so it was left alone")
    return file.encoding.encode(new)


def _comment(source: str, finding: Finding) -> tuple[int, int, str]:
    """A gap is too narrow to see, so its comment takes in the word before it."""
    start = finding.start
    while start and not source[start - 1].isspace() and finding.start - start < 40:
        start -= 1
    return start, finding.end, printable(f"{label(finding.kind)}. {finding.message}").replace("\uffff", "")


def _print_fixed(file: InputFile, data: bytes) -> None:
    if not sys.stdout.isatty():
        sys.stdout.buffer.write(data)
    elif file.format == WORD:
        raise GecError(f"{file.name}: a Word file cannot be shown on a terminal; redirect the output to a file")
    else:
        sys.stdout.write(printable(file.encoding.decode(data).replace("\r\n", "\n"), keep="\t\n"))
