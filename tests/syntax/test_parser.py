import subprocess
import sys

import pytest

from gec_neural.errors import GecError
from gec_neural.syntax.parser import load_parser


def test_an_unknown_parser_is_named():
    with pytest.raises(GecError, match="unknown parser 'spacy': choose from stanza"):
        load_parser("spacy")


def test_stanza_and_torch_wait_until_a_parser_is_loaded():
    code = "import sys, gec_neural.syntax.parser, gec_neural.cli.parse; print({'stanza', 'torch'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"
