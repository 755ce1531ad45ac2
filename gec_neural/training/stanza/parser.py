"""Training of Stanza's constituency parser."""

import random
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import torch
from stanza.models import constituency_parser
from stanza.models.common.pretrain import Pretrain
from stanza.models.constituency.lstm_model import LSTMModel
from stanza.models.constituency.parse_transitions import CloseConstituent, OpenConstituent, Shift
from torch.nn.functional import cross_entropy

from gec_neural.evaluation.brackets import score_brackets
from gec_neural.syntax.stanza_decoding import decode
from gec_neural.syntax.stanza_parser import StanzaParser, batches_by_length
from gec_neural.syntax.stanza_tagging import tag
from gec_neural.syntax.tree import ROOT, Tree
from gec_neural.training.stanza.forcing import forced_scores
from gec_neural.training.stanza.loop import Schedule, fit, shuffled_batches
from gec_neural.training.treebanks.noise import learner_tree
from gec_neural.training.treebanks.trees import is_trainable, rebuild, words_of

_UNARY_LIMIT = 4
_WORD_CUTOFF = 8
_HIDDEN_TAG_SHARE = 0.04
# Tagging is dear, so the noise is drawn for this many epochs and then repeats.
_NOISED_EPOCHS = 3


@dataclass(frozen=True)
class Example:
    tree: Tree

    def __len__(self) -> int:
        return self.tree.end


def new_parser(trees: Sequence[Tree], tags: Sequence[str], vectors: Pretrain, settings: Mapping[str, Any]) -> LSTMModel:
    """An untrained in-order parser with max composition; `settings` override Stanza's defaults."""
    plain = {"pattn_num_layers": 0, "lattn_d_proj": 0, "use_rattn": False}
    args = {**constituency_parser.parse_args(["--shorthand", "en_open", "--no_multistage"]), **plain, **settings}
    labels = sorted({node.label for tree in trees for node in tree.subtrees() if node.children})
    counts = Counter(word for tree in trees for word in words_of(tree))
    return LSTMModel(
        pt=vectors,
        forward_charlm=None,
        backward_charlm=None,
        bert_model=None,
        bert_tokenizer=None,
        force_bert_saved=False,
        peft_name=None,
        transitions=[Shift(), CloseConstituent(), *map(OpenConstituent, labels)],
        constituents=labels,
        tags=tags,
        words=[word for word, count in counts.items() if count >= _WORD_CUTOFF],
        rare_words=set(),
        root_labels=(ROOT,),
        constituent_opens=[(label,) for label in labels],
        unary_limit=_UNARY_LIMIT,
        args=args,
    )


def retagged(trees: Sequence[Tree], tagger: Any, vectors: Pretrain, rng: random.Random) -> list[Tree]:
    """The trees with predicted tags, a few of them hidden.

    The tagger has learnt most of these sentences, so its dropout stays on: it then errs much as it will on new text.
    """

    def with_tags(tree: Tree, leaves: Sequence[Tree]) -> Tree:
        tags = ["" if rng.random() < _HIDDEN_TAG_SHARE else leaf.label for leaf in leaves]
        return rebuild(tree, lambda leaf: (tags[leaf.start], leaf.word or "")) or tree

    sentences = [words_of(tree) for tree in trees]
    tagger.train()
    result: list[Tree] = []
    for batch in batches_by_length(sentences):
        tagged = tag(tagger, vectors, [sentences[index] for index in batch])
        result += map(with_tags, [trees[index] for index in batch], tagged)
    tagger.eval()
    return result


def train_parser(
    treebanks: Sequence[tuple[Sequence[Tree], float]],
    development: Sequence[Tree],
    tagger: Any,
    vectors: Pretrain,
    settings: Mapping[str, Any],
    schedule: Schedule,
    state_file: Path,
) -> LSTMModel:
    """Each of `treebanks` comes with the share of its trees that an epoch holds."""
    usable = [([tree for tree in trees if is_trainable(tree)], share) for trees, share in treebanks]
    model = new_parser([tree for trees, _ in usable for tree in trees], list(tagger.vocab["xpos"]), vectors, settings)
    noised: list[list[Example]] = []
    epochs = 0

    def epoch(rng: random.Random) -> list[list[Example]]:
        nonlocal epochs
        if epochs < _NOISED_EPOCHS:
            drawn = [tree for trees, share in usable for tree in rng.sample(trees, round(share * len(trees)))]
            typed = [learner_tree(tree, drawn, rng) for tree in drawn]
            noised.append([Example(tree) for tree in retagged(typed, tagger, vectors, rng)])
        examples = noised[epochs % _NOISED_EPOCHS]
        epochs += 1
        return shuffled_batches(examples, schedule.batch_tokens, rng)

    def loss(batch: Sequence[Example]) -> torch.Tensor:
        return cross_entropy(*forced_scores(model, [example.tree for example in batch]), label_smoothing=0.02)

    def f1() -> float:
        parser = StanzaParser(lambda batch: decode(model, tag(tagger, vectors, batch)))
        return score_brackets(development, parser.parse([words_of(tree) for tree in development])).f1

    fit(model, schedule, epoch=epoch, loss=loss, evaluate=f1, state_file=state_file)
    return model
