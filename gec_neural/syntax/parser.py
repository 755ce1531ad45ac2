"""What every constituency parser offers, and how to get one by name."""

from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

from gec_neural.errors import GecError
from gec_neural.syntax.tree import Tree

PARSER_NAMES = ("stanza",)
MAX_TOKENS = 200


class Parser(Protocol):
    def parse(self, sentences: Sequence[Sequence[str]]) -> list[Tree | None]:
        """A tree for each list of tokens, whose leaves hold those tokens with their predicted tags.

        None stands for a sentence that is empty, is longer than MAX_TOKENS or defeats the parser.
        """


def load_parser(name: str, *, stanza_dir: str | Path | None = None, device: str = "cpu") -> Parser:
    """The parser called `name`. A `stanza_dir` selects the English models downloaded there over the shipped ones."""
    if name not in PARSER_NAMES:
        raise GecError(f"unknown parser {name!r}: choose from {', '.join(PARSER_NAMES)}")
    from gec_neural.syntax.stanza_parser import load_stanza

    return load_stanza(stanza_dir, device)
