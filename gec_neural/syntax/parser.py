"""What every constituency parser offers, and how to get one by name."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from gec_neural.errors import GecError
from gec_neural.syntax.tree import Tree

if TYPE_CHECKING:
    from gec_neural.syntax.top_down.parser import TopDownParser

TOP_DOWN = "top-down"
PARSER_NAMES = ("stanza", TOP_DOWN)
MAX_TOKENS = 200


class Parser(Protocol):
    def parse(self, sentences: Sequence[Sequence[str]]) -> list[Tree | None]:
        """A tree for each list of tokens, whose leaves hold those tokens with their predicted tags.

        None stands for an empty sentence. One that is longer than MAX_TOKENS or defeats the parser gets None too, or a
        tree whose unparsed end lies flat under X.
        """


def load_parser(name: str, *, stanza_dir: str | Path | None = None, device: str = "cpu") -> Parser:
    """The parser called `name`. A `stanza_dir` selects the English models downloaded there over the shipped ones.

    It and `device` concern Stanza only.
    """
    if name not in PARSER_NAMES:
        raise GecError(f"unknown parser {name!r}: choose from {', '.join(PARSER_NAMES)}")
    if name == TOP_DOWN:
        return load_top_down()
    from gec_neural.syntax.stanza_parser import load_stanza

    return load_stanza(stanza_dir, device)


def load_top_down() -> "TopDownParser":
    from gec_neural.syntax.top_down.model import load_model
    from gec_neural.syntax.top_down.parser import TopDownParser

    return TopDownParser(load_model())
