from pathlib import Path

import pytest
import torch
from stanza.models.common.pretrain import Pretrain, PretrainedWordVocab

from gec_neural.errors import GecError
from gec_neural.syntax.stanza_parser import PARSER_FILE, VECTORS_FILE, load_stanza
from gec_neural.syntax.tree import Tree
from gec_neural.training.stanza.recipe import read_recipe, train

CONFIG = Path(__file__).parents[3] / "configs" / "stanza.yaml"
TREE = "(ROOT (S (NP (DT The) (NN dog)) (VP (VBD left)) (. .)))"


def test_a_tiny_run_packs_models_that_load_and_parse(tmp_path):
    leaves = Tree.from_brackets(TREE).leaves()
    conllu = "".join(f"{leaf.end}\t{leaf.word}\t_\tX\t{leaf.label}" + "\t_" * 5 + "\n" for leaf in leaves)
    (tmp_path / "tags.conllu").write_text(f"{conllu}\n" * 8)
    (tmp_path / "trees.mrg").write_text(f"{TREE}\n" * 8)
    run, output = tmp_path / "run", tmp_path / "output"
    vocab = PretrainedWordVocab(["the", "dog"], lower=True)
    Pretrain(vocab=vocab, emb=torch.randn(len(vocab), 8).half().float()).save(str(run / VECTORS_FILE))
    recipe = read_recipe(CONFIG)
    recipe.treebanks = tmp_path
    recipe.tagger.train, recipe.tagger.development = ["tags.conllu"], "tags.conllu"
    recipe.parser.train, recipe.parser.development = {"trees.mrg": 1.0}, "trees.mrg"
    for schedule in (recipe.tagger.schedule, recipe.parser.schedule):
        schedule.minutes, schedule.threads = 0.001, torch.get_num_threads()
    recipe.tagger.model["hidden_dim"] = recipe.parser.model["hidden_size"] = 16

    train(recipe, run, output)

    [tree] = load_stanza(None, "cpu", shipped=output).parse([["The", "dog", "left", "."]])
    assert (tree.label, [leaf.word for leaf in tree.leaves()]) == ("ROOT", ["The", "dog", "left", "."])
    assert (output / PARSER_FILE).stat().st_size < 0.6 * (run / PARSER_FILE).stat().st_size
    before, after = (torch.load(folder / VECTORS_FILE, weights_only=True)["emb"] for folder in (run, output))
    torch.testing.assert_close(after, before, atol=0, rtol=0)
    assert after.dtype == torch.float32


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("seed: 1", "seed: [", "is not YAML"),
        ("threads: 1", "threads: 0", "parser.schedule.threads"),
        ("seed: 1", "", "seed"),
    ],
)
def test_a_bad_config_gets_one_line(tmp_path, old, new, message):
    (tmp_path / "bad.yaml").write_text(CONFIG.read_text().replace(old, new))
    with pytest.raises(GecError, match=message) as caught:
        read_recipe(tmp_path / "bad.yaml")
    assert "\n" not in str(caught.value)
