"""`gec-neural parse`: print the constituency tree of each sentence."""

import argparse
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from itertools import chain, islice
from pathlib import Path

from gec_neural.errors import GecError
from gec_neural.syntax.parser import MAX_TOKENS, PARSER_NAMES, load_parser
from gec_neural.syntax.tokens import tokenize_sentence
from gec_neural.syntax.tree import ROOT, Tree
from gec_neural.text import decoding, limits
from gec_neural.text.formats.names import refuse_disguised
from gec_neural.text.reading import InputFile, errors_named
from gec_neural.text.sentences import split_sentences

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


def run(args: argparse.Namespace) -> int:
    if args.encoding:
        decoding.codec_name(args.encoding)
    path = None if args.path == _STDIN else Path(args.path)
    file = InputFile(args.path if path else "<stdin>", path, args.encoding)
    sentences = _pretokenized(file) if args.pretokenized else _tokenized(file)
    # The parser loads only once there is something to parse, so that bad input is refused at once.
    if (first := next(sentences, None)) is None:
        return 0
    parser = load_parser(args.parser, stanza_dir=args.stanza_dir, device=args.device)
    sentences = chain([first], sentences)
    number = 0
    while chunk := list(islice(sentences, _SENTENCES_AT_ONCE)):
        for tokens, tree in zip(chunk, parser.parse(chunk), strict=True):
            number += 1
            if tree is None:
                cause = f"has more than {MAX_TOKENS} tokens" if len(tokens) > MAX_TOKENS else "could not be parsed"
                print(f"gec-neural: note: sentence {number} {cause}, so its tree is flat", file=sys.stderr)
            print(tree or _flat(tokens))
    return 0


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
