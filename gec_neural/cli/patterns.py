"""`gec-neural patterns`: list the mined patterns that best mark faulty sentences."""

import argparse
import json
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from tqdm import tqdm

from gec_neural.classic.mined.shapes import FORMS, Form
from gec_neural.classic.mined.survey import FEWEST_SENTENCES, Marker, survey
from gec_neural.classic.storage import load_model
from gec_neural.classic.sun import SunModel
from gec_neural.errors import GecError
from gec_neural.reports.wording import counted, printable
from gec_neural.syntax.parsed import ParsedSentence, Punctuated, parse_sentences
from gec_neural.syntax.parser import PARSER_NAMES, Parser, load_parser
from gec_neural.text.decoding import codec_name
from gec_neural.text.folders import files_in
from gec_neural.text.reading import InputFile
from gec_neural.text.sentences import split_sentences

# Larger patterns are hard to read, and near copies of one sentence share astronomically many.
_LARGEST: dict[Form, int] = {"tree": 6, "sequence": 4}
_MIN_SUPPORT, _K = 0.001, 3
_PARSED_AT_ONCE = 500


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--top", metavar="N", type=_count, default=20, help="how many to list (default: 20)")
    parser.add_argument("--form", choices=FORMS, help="list only patterns of this form (default: both)")
    parser.add_argument("--format", choices=("text", "json"), default="text", help="how to print (default: text)")
    parser.add_argument("--model", metavar="PATH", help="a trained sun2007 model (default: the shipped one)")
    own = parser.add_argument_group("mining your own sentences")
    for name in ("faulty", "correct"):
        own.add_argument(
            f"--{name}", metavar="PATH", nargs="+", action="extend", help=f"files or folders of {name} ones"
        )
    own.add_argument("--column", metavar="NAME", help="where the text is in a CSV, JSON Lines or Parquet file")
    own.add_argument("--encoding", metavar="NAME", help="of files with no byte-order mark (default: detect it)")
    own.add_argument("--parser", choices=PARSER_NAMES, default="stanza", help="which parser (default: stanza)")
    own.add_argument("--stanza-dir", metavar="FOLDER", help="Stanza models to use in place of the shipped ones")


def run(args: argparse.Namespace) -> int:
    if bool(args.faulty) != bool(args.correct):
        raise GecError("--faulty and --correct go together: a pattern marks one set against the other")
    if args.faulty and args.model:
        raise GecError("--model lists the patterns of a trained model, so it cannot be used with --faulty")
    markers, faulty, correct = _mined(args) if args.faulty else _stored(args.model)
    markers = [marker for marker in markers if args.form in (None, marker[0].form)][: args.top]
    if args.format == "json":
        print(json.dumps([_fields(marker, faulty + correct) for marker in markers], indent=2))
    else:
        print("\n".join(_lines(markers, faulty, correct)))
    return 0


def _stored(place: str | None) -> tuple[list[Marker], int, int]:
    model = load_model("sun2007", place)
    assert isinstance(model, SunModel)
    return model.markers, model.faulty_sentences, model.correct_sentences


def _mined(args: argparse.Namespace) -> tuple[list[Marker], int, int]:
    if args.encoding:
        codec_name(args.encoding)
    sets = {flag: _sentences(getattr(args, flag), args) for flag in ("faulty", "correct")}
    for flag, sentences in sets.items():
        if len(sentences) < FEWEST_SENTENCES:
            found = counted(len(sentences), "different sentence")
            raise GecError(f"--{flag}: found {found}, and mining needs at least {FEWEST_SENTENCES}")
    parser = load_parser(args.parser, stanza_dir=args.stanza_dir)
    faulty, correct = (_parsed(parser, flag, sentences) for flag, sentences in sets.items())
    largest = {form: size for form, size in _LARGEST.items() if args.form in (None, form)}
    return survey(faulty, correct, largest, min_support=_MIN_SUPPORT, k=_K).markers(), len(faulty), len(correct)


def _sentences(names: Sequence[str], args: argparse.Namespace) -> list[Punctuated]:
    """Each once: copies of a sentence would make a pattern of all that is in it."""
    files = (InputFile(str(path), path, args.encoding, args.column) for name in names for path in _files(name, args))
    passages = (passage for file in files for document in file.documents() for passage in document.passages)
    found = (sentence for passage in passages for sentence in split_sentences(passage.text))
    return list(dict.fromkeys((sentence.words, sentence.commas) for sentence in found))


def _files(name: str, args: argparse.Namespace) -> list[Path]:
    def refuse(error: GecError) -> None:
        raise error

    if os.path.isdir(name):  # noqa: PTH112 (Path.is_dir raises for some bad names)
        return list(files_in(Path(name), refuse, tables=args.column is not None))
    return [Path(name)]


def _parsed(parser: Parser, flag: str, sentences: Sequence[Punctuated]) -> list[ParsedSentence]:
    parsed: list[ParsedSentence] = []
    for start in tqdm(range(0, len(sentences), _PARSED_AT_ONCE), desc=f"parsing {flag}", leave=False, disable=None):
        parsed += filter(None, parse_sentences(parser, sentences[start : start + _PARSED_AT_ONCE], simplify=False))
    if not parsed:
        raise GecError(f"--{flag}: none of the sentences could be parsed; they may be too long")
    return parsed


def _fields(marker: Marker, sentences: int) -> dict[str, object]:
    pattern, example = marker
    return {
        "pattern": str(pattern),
        "form": pattern.form,
        "support": pattern.hits / sentences,
        "confidence": pattern.confidence,
        "faulty": pattern.hits,
        "correct": pattern.total - pattern.hits,
        "example": example,
    }


def _lines(markers: Sequence[Marker], faulty: int, correct: int) -> Iterator[str]:
    yield f"{counted(len(markers), 'pattern')} from {faulty:,} faulty and {correct:,} correct sentences."
    for pattern, example in markers:
        counts = f"{pattern.hits:,} faulty, {pattern.total - pattern.hits:,} correct"
        yield f"\n{printable(str(pattern))}"
        yield f"    support {pattern.hits / (faulty + correct):.2%}, confidence {pattern.confidence:.1%} ({counts})"
        yield f"    {printable(example)}"


def _count(value: str) -> int:
    with suppress(ValueError):
        if int(value) > 0:
            return int(value)
    raise argparse.ArgumentTypeError(f"must be a whole number above 0, not {value!r}")
