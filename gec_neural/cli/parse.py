"""`gec-neural parse`: print the constituency tree of each sentence."""

import argparse
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from itertools import chain, islice, zip_longest
from pathlib import Path
from typing import TYPE_CHECKING

from gec_neural.errors import GecError
from gec_neural.syntax.parser import MAX_TOKENS, PARSER_NAMES, TOP_DOWN, Parser, load_parser, load_top_down
from gec_neural.syntax.tokens import tokenize_sentence
from gec_neural.syntax.tree import ROOT, Tree
from gec_neural.text import decoding, limits
from gec_neural.text.formats.names import refuse_disguised
from gec_neural.text.reading import InputFile, errors_named
from gec_neural.text.sentences import split_sentences

if TYPE_CHECKING:
    from gec_neural.syntax.top_down.parser import TopDownParser

_STDIN = "-"
# Enough to sort into batches of like length, and few enough that output soon starts.
_SENTENCES_AT_ONCE = 2000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", nargs="?", default=_STDIN, metavar="PATH", help="a file; - or none for standard input")
    parser.add_argument("--parser", choices=PARSER_NAMES, default="stanza", help="which parser (default: stanza)")
    parser.add_argument("--pretokenized", action="store_true", help="read one sentence a line, split at its spaces")
    parser.add_argument("--encoding", metavar="NAME", help="of a file with no byte-order mark (default: detect it)")
    parser.add_argument("--stanza-dir", metavar="FOLDER", help="Stanza models to use in place of the shipped ones")
    parser.add_argument("--device", choices=("cpu", "cuda", "mps"), default="cpu", help="where to run (default: cpu)")
    by_token = parser.add_argument_group(f"a line for each token, before the sentence's tree (--parser {TOP_DOWN})")
    by_token.add_argument("--surprisal", action="store_true", help="print how unexpected the token is, in bits")
    by_token.add_argument("--incremental", action="store_true", help="print the best connected tree so far")


def run(args: argparse.Namespace) -> int:
    if (args.surprisal or args.incremental) and args.parser != TOP_DOWN:
        raise GecError(f"--surprisal and --incremental need --parser {TOP_DOWN}")
    if args.encoding:
        decoding.codec_name(args.encoding)
    path = None if args.path == _STDIN else Path(args.path)
    file = InputFile(args.path if path else "<stdin>", path, args.encoding)
    sentences = _pretokenized(file) if args.pretokenized else _tokenized(file)
    # The parser loads only once there is something to parse, so that bad input is refused at once.
    if (first := next(sentences, None)) is None:
        return 0
    sentences = chain([first], sentences)
    if args.parser == TOP_DOWN:
        _print_readings(load_top_down(), sentences, surprisal=args.surprisal, incremental=args.incremental)
    else:
        _print_trees(load_parser(args.parser, stanza_dir=args.stanza_dir, device=args.device), sentences)
    return 0


def _print_trees(parser: Parser, sentences: Iterator[list[str]]) -> None:
    number = 0
    while chunk := list(islice(sentences, _SENTENCES_AT_ONCE)):
        for tokens, tree in zip(chunk, parser.parse(chunk), strict=True):
            number += 1
            if tree is None:
                _note_flat(number, tokens, 0)
            print(tree or _flat(tokens))


def _print_readings(
    parser: "TopDownParser", sentences: Iterator[list[str]], *, surprisal: bool, incremental: bool
) -> None:
    for number, tokens in enumerate(sentences, 1):
        reading = parser.read(tokens, prefixes=incremental)
        if len(reading.surprisals) < len(tokens):
            _note_flat(number, tokens, len(reading.surprisals))
        columns: list[Sequence[object]] = []
        if surprisal:
            columns.append([f"{bits:.2f}" for bits in reading.surprisals])
        if incremental:
            columns.append(reading.prefixes)
        if columns:
            for row in zip_longest(tokens, *columns, fillvalue="-"):
                print(*row, sep="\t")
        print(reading.tree)


def _note_flat(number: int, tokens: Sequence[str], parsed: int) -> None:
    cause = f"has more than {MAX_TOKENS} tokens" if len(tokens) > MAX_TOKENS else "could not be parsed"
    extent = f" after token {parsed}" if parsed else ""
    print(f"gec-neural: note: sentence {number} {cause}, so its tree is flat{extent}", file=sys.stderr)


def _tokenized(file: InputFile) -> Iterator[list[str]]:
    for document in file.documents():
        for passage in document.passages:
            for sentence in split_sentences(passage.text):
                yield tokenize_sentence(sentence.words, sentence.commas)[0]


def _pretokenized(file: InputFile) -> Iterator[list[str]]:
    with errors_named(file.name):
        if file.path is None and sys.stdin is None:
            raise GecError("standard input is closed")
        with file.path.open("rb") if file.path else nullcontext(sys.stdin.buffer) as stream:
            data = stream.read(limits.TEXT_BYTES + 1)
        refuse_disguised(data)
        limits.check_size(len(data), limits.TEXT_BYTES, "it")
        text, _ = decoding.decode(data, file.chosen_encoding)
    return filter(None, map(str.split, re.split(r"[\r\n]", text)))


def _flat(tokens: Sequence[str]) -> Tree:
    """The treebanks' way to say that structure and tags are unknown."""
    leaves = [Tree.leaf("XX", token, position) for position, token in enumerate(tokens)]
    return Tree.phrase(ROOT, [Tree.phrase("X", leaves)])
