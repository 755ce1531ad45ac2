import torch
from stanza.models.constituency.trainer import Trainer

from gec_neural.syntax.stanza_parser import PARSER_FILE, SHIPPED_STANZA, VECTORS_FILE
from gec_neural.syntax.tree import Tree
from gec_neural.training.stanza.forcing import forced_scores, in_order

TREES = [
    Tree.from_brackets("(ROOT (S (VP (VB Go)) (. !)))"),
    Tree.from_brackets("(ROOT (S (NP (DT The) (JJ old) (NN zorp)) (VP (VBD sat) (PP (IN on) (NP (PRP it)))) (. .)))"),
    Tree.from_brackets("(ROOT (INTJ (UH Yes)))"),
]


def test_a_phrase_opens_after_its_first_child():
    moves = [move.short_label() for move in in_order(TREES[0])]
    assert moves == ["Shift", "Open(VP)", "Close", "Open(S)", "Shift", "Close", "Open(ROOT)", "Close"]


@torch.no_grad()
def test_the_scores_are_those_that_stanza_computes_step_by_step():
    args = {"wordvec_pretrain_file": str(SHIPPED_STANZA / VECTORS_FILE), "device": "cpu"}
    model = Trainer.load(str(SHIPPED_STANZA / PARSER_FILE), args).model.eval()
    expected, moves = [], []
    for tree in TREES:
        states = model.initial_state_from_words([[(leaf.word, leaf.label) for leaf in tree.leaves()]])
        for move in in_order(tree):
            expected.append(model(states))
            moves.append(move)
            states = model.bulk_apply(states, [move])
    scores, targets = forced_scores(model, TREES)
    torch.testing.assert_close(scores, torch.cat(expected), atol=1e-4, rtol=1e-4)
    assert [model.transitions[target] for target in targets] == moves
