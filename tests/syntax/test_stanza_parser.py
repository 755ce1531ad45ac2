import json
import shutil

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from gec_neural.errors import GecError
from gec_neural.syntax.parser import MAX_TOKENS, load_parser
from gec_neural.syntax.stanza_parser import PARSER_FILE, SHIPPED_STANZA, TAGGER_FILE, VECTORS_FILE, StanzaParser
from gec_neural.syntax.tokens import tokenize_sentence

WORDS = ["the", "dog", "I", "left", "when", "and", "to", "go", "in", "zorps", ",", ".", "(", "``", "n’t"]


@pytest.fixture(scope="module")
def parser():
    return load_parser("stanza")


def lay_out_as_stanza_does(folder):
    for kind, name in {"pos": TAGGER_FILE, "constituency": PARSER_FILE, "pretrain": VECTORS_FILE}.items():
        (folder / "en" / kind).mkdir(parents=True)
        shutil.copy(SHIPPED_STANZA / name, folder / "en" / kind / "open.pt")
    model = {"open": {"dependencies": [{"model": "pretrain", "package": "open"}]}}
    default = {"tokenize": "open", "pos": "open", "constituency": "open"}
    english = {
        "lang_name": "English",
        "packages": {"default": default},
        "tokenize": {"open": {}},
        "pos": model,
        "constituency": model,
    }
    (folder / "resources.json").write_text(json.dumps({"en": english}))
    return folder


@pytest.fixture(scope="module")
def pipeline_parser(tmp_path_factory):
    return load_parser("stanza", stanza_dir=lay_out_as_stanza_does(tmp_path_factory.mktemp("stanza")))


@pytest.mark.parametrize(
    "expected",
    [
        "(ROOT (S (NP (DT The) (NN dog)) (VP (VBD sat) (PP (IN on) (NP (DT the) (NN floor)))) (. .)))",
        "(ROOT (S (S (NP (PRP It)) (VP (VBD was) (ADJP (JJ cold)))) (, ,) (S (NP (PRP we)) (VP (VBD left))) (. .)))",
        "(ROOT (S (SBAR (IN If) (S (NP (PRP it)) (VP (VBZ rains)))) (NP (PRP we))"
        " (VP (MD will) (VP (VB stay) (ADVP (RB home)))) (. .)))",
    ],
)
def test_sentences_get_their_trees(parser, pipeline_parser, expected):
    tokens = [piece.rstrip(")") for piece in expected.split() if piece.endswith(")")]
    assert str(parser.parse([tokens])[0]) == expected
    assert str(pipeline_parser.parse([tokens])[0]) == expected


def test_learners_spellings_get_sensible_tags(parser):
    words = ["i", "dont", "know", "why", "im", "so", "hungry"]
    [tree] = parser.parse([tokenize_sentence(words, [False] * 6)[0]])
    assert " ".join(leaf.label for leaf in tree.leaves()) == "PRP VBP RB VB WRB PRP VBP RB JJ"


def test_unusable_sentences_get_none_and_the_rest_keep_their_places(parser):
    trees = parser.parse([["Go"], [], ["word"] * (MAX_TOKENS + 1), ["a", ""], ["word"] * MAX_TOKENS, ["We", "left"]])
    assert [tree and tree.end for tree in trees] == [1, None, None, None, MAX_TOKENS, 2]
    assert parser.parse([]) == []


def test_a_failure_costs_only_its_own_sentence(parser):
    def fragile(batch):
        if ["boom"] in batch:
            raise RuntimeError("out of memory")
        return parser.parse(batch)

    trees = StanzaParser(fragile).parse([["Go"], ["boom"], ["We", "left"], ["Stop"]])
    assert [tree and tree.leaves()[0].word for tree in trees] == ["Go", None, "We", "Stop"]


@seed(1)
@settings(max_examples=20, deadline=None)
@given(st.lists(st.lists(st.sampled_from(WORDS) | st.text(min_size=1), min_size=1, max_size=12), max_size=4))
def test_any_tokens_come_back_as_the_leaves(parser, sentences):
    for tokens, tree in zip(sentences, parser.parse(sentences), strict=True):
        assert (tree.label, tree.start, tree.end) == ("ROOT", 0, len(tokens))
        assert [(leaf.start, leaf.word) for leaf in tree.leaves()] == list(enumerate(tokens))


@seed(1)
@settings(max_examples=10, deadline=None)
@given(st.lists(st.lists(st.sampled_from(WORDS), min_size=1, max_size=12), min_size=3, max_size=6))
def test_batched_decoding_agrees_with_stanzas_pipeline(parser, pipeline_parser, sentences):
    assert parser.parse(sentences) == pipeline_parser.parse(sentences)


def test_a_folder_without_models_is_refused(tmp_path):
    with pytest.raises(GecError, match=r"holds no resources\.json"):
        load_parser("stanza", stanza_dir=tmp_path)


def test_a_damaged_model_gets_one_line(tmp_path):
    (lay_out_as_stanza_does(tmp_path) / "en" / "pos" / "open.pt").write_text("not a model")
    with pytest.raises(GecError, match="cannot load Stanza's English models") as caught:
        load_parser("stanza", stanza_dir=tmp_path)
    assert "\n" not in str(caught.value)


def test_an_unknown_device_is_named():
    with pytest.raises(GecError, match="the device 'abacus' is not available"):
        load_parser("stanza", device="abacus")


def test_the_shipped_models_keep_to_their_budget():
    assert sum(path.stat().st_size for path in SHIPPED_STANZA.glob("*.pt")) <= 15_000_000
