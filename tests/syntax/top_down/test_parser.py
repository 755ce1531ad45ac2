import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gec_neural.syntax.parser import MAX_TOKENS
from gec_neural.syntax.top_down.parser import TopDownParser
from gec_neural.syntax.top_down.search import Beam

WORDS = 'the The dog dogs I we it is was went said barking and but because that to in , . " ( 5 Lima NASA zqz'
sentences = st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=8)


def words(tree):
    return [leaf.word for leaf in tree.leaves()]


def clause_spans(tree):
    return {(node.start, node.end) for node in tree.subtrees() if node.label == "S"}


def test_a_plain_sentence(parser):
    (tree,) = parser.parse([["The", "owner", "of", "the", "dog", "left", "."]])
    subject = "(NP (NP (DT The) (NN owner)) (PP (IN of) (NP (DT the) (NN dog))))"
    assert str(tree) == f"(ROOT (S {subject} (VP (VBD left)) (. .)))"


@pytest.mark.parametrize(
    ("sentence", "clause"),
    [
        ("The bus was late , we walked home .", (0, 4)),
        ("The bus was late we walked home .", (4, 7)),
        ("When the rain stopped we walked home .", (1, 4)),
        ("Because i do nt like it .", (1, 6)),
        ("THE BUS WAS LATE AND WE WALKED HOME .", (0, 4)),
    ],
)
def test_faulty_sentences_keep_their_clauses(parser, sentence, clause):
    assert clause in clause_spans(parser.read(sentence.split()).tree)


@given(st.lists(st.text(min_size=1, max_size=6), min_size=1, max_size=6) | sentences)
def test_any_tokens_come_back_under_one_phrase(parser, tokens):
    (tree,) = parser.parse([tokens])
    assert (tree.label, len(tree.children), words(tree)) == ("ROOT", 1, tokens)


def test_an_empty_sentence_or_token_has_no_tree(parser):
    assert parser.parse([[], ["a", ""]]) == [None, None]


@given(sentences, sentences)
def test_the_output_after_a_word_does_not_depend_on_later_words(parser, start, rest):
    alone, continued = (parser.read(tokens, prefixes=True) for tokens in (start, start + rest))
    assert continued.surprisals[: len(start)] == alone.surprisals
    assert continued.prefixes[: len(start)] == alone.prefixes
    assert [words(tree) for tree in alone.prefixes] == [start[: end + 1] for end in range(len(start))]


def test_a_word_is_more_surprising_where_it_does_not_fit(parser):
    fitting, jarring = (parser.read(start.split()).surprisals[-1] for start in ("I think that we", "I saw the we"))
    assert jarring > fitting + 5


def test_the_end_of_a_very_long_sentence_is_flat(parser):
    tokens = ["we", "saw", "the", "dog", "and"] * 1000
    reading = parser.read(tokens)
    rest = reading.tree.children[0].children[-1]
    assert (len(reading.surprisals), words(reading.tree)) == (MAX_TOKENS, tokens)
    assert (rest.label, rest.start) == ("X", MAX_TOKENS)
    assert [leaf.label for leaf in rest.children[:5]] == ["PRP", "VBD", "DT", "NN", "CC"]


def test_when_the_beam_dies_the_rest_is_flat(model):
    tokens = ["The", "dog", "left", "."]
    starved = TopDownParser(model, Beam(states_per_word=1)).read(tokens)
    assert (str(starved.tree), starved.surprisals) == ("(ROOT (X (DT The) (NN dog) (VBD left) (. .)))", [])


def test_it_needs_neither_stanza_nor_torch_nor_a_writable_cache():
    code = """
import sys
from gec_neural.syntax.parser import load_parser
from gec_neural.syntax.top_down.states import START, is_at_root, new_states
load_parser("top-down")
heavy = [name for name in sys.modules if name in ("stanza", "torch", "gec_neural.training")]
print(heavy, is_at_root(new_states(0), START), is_at_root.stats.cache_path)
"""
    # Numba may then cache only in NUMBA_CACHE_DIR, which is unset: as if no folder could be written to.
    environment = {**os.environ, "NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator", "NUMBA_CACHE_DIR": ""}
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, env=environment)
    assert result.stdout == "[] True None\n", result.stderr
