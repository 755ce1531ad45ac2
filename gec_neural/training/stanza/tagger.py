"""Training of Stanza's part-of-speech tagger."""

import random
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import torch
from stanza.models import tagger as stanza_tagger
from stanza.models.common.pretrain import Pretrain
from stanza.models.common.vocab import PAD_ID, CharVocab
from stanza.models.pos.trainer import Trainer
from stanza.models.pos.vocab import FeatureVocab, MultiVocab, WordVocab

from gec_neural.syntax.stanza_tagging import padded, run_tagger
from gec_neural.training.stanza.loop import Schedule, fit, shuffled_batches
from gec_neural.training.treebanks.conllu import TaggedWord
from gec_neural.training.treebanks.noise import learner_tokens

Sentence = list[TaggedWord]
_RUN_ON_SHARE = 0.06


def new_tagger(sentences: Sequence[Sentence], vectors: Pretrain, settings: Mapping[str, Any]) -> Trainer:
    """An untrained tagger; `settings` override Stanza's defaults. It predicts no morphology."""
    args = {**stanza_tagger.parse_args(["--lang", "en", "--shorthand", "en_open"]), **settings}
    rows = [[(*word, "_") for word in sentence] for sentence in sentences]
    vocab = {
        "char": CharVocab(rows, "en", cutoff=3),
        "word": WordVocab(rows, "en", cutoff=args["word_cutoff"], lower=True),
        "upos": WordVocab(rows, "en", idx=1),
        "xpos": WordVocab(rows, "en", idx=2, ignore=["_"]),
        "feats": FeatureVocab(rows, "en", idx=3),
    }
    trainer = Trainer(args=args, vocab=MultiVocab(vocab), pretrain=vectors, device="cpu")
    # Torch's unit-variance start would drown the pretrained vectors in noise.
    torch.nn.init.normal_(trainer.model.word_emb.weight, std=0.1)
    return trainer


def loss_and_hits(tagger: Any, vectors: Pretrain, batch: Sequence[Sentence]) -> tuple[torch.Tensor, int]:
    """The loss and the number of right Penn tags on sentences that come longest first."""
    cpu = torch.device("cpu")
    universal = padded([tagger.vocab["upos"].map(word.universal_tag for word in words) for words in batch], cpu)
    penn = padded([tagger.vocab["xpos"].map(word.penn_tag for word in words) for words in batch], cpu)
    loss, predicted = run_tagger(tagger, vectors, [[word.text for word in words] for words in batch], [universal, penn])
    return loss, int(((predicted == penn) & (penn != PAD_ID)).sum())


def noised(sentence: Sentence, others: Sequence[Sentence], rng: random.Random) -> Sentence:
    """The sentence in a learner's manner, now and then run on into another."""
    if sentence[-1].text == "." and rng.random() < _RUN_ON_SHARE:
        first, *rest = rng.choice(others)
        if first.universal_tag != "PROPN" and first.text != "I":
            first = first._replace(text=first.text.lower())
        joint = [TaggedWord(",", "PUNCT", ",")] * rng.randrange(2)
        sentence = [*sentence[:-1], *joint, first, *rest]
    typed = learner_tokens([word.text for word in sentence], rng)
    return [word._replace(text=text) for word, text in zip(sentence, typed, strict=True) if text]


def train_tagger(
    sentences: Sequence[Sentence],
    development: Sequence[Sentence],
    vectors: Pretrain,
    settings: Mapping[str, Any],
    schedule: Schedule,
    state_file: Path,
) -> Trainer:
    trainer = new_tagger(sentences, vectors, settings)

    def epoch(rng: random.Random) -> list[list[Sentence]]:
        examples = [noised(sentence, sentences, rng) for sentence in sentences]
        return shuffled_batches(examples, schedule.batch_tokens, rng)

    @torch.no_grad()
    def accuracy() -> float:
        batches = shuffled_batches(development, 4000, random.Random(0))
        right = sum(loss_and_hits(trainer.model, vectors, batch)[1] for batch in batches)
        return 100 * right / sum(map(len, development))

    fit(
        trainer.model,
        schedule,
        epoch=epoch,
        loss=lambda batch: loss_and_hits(trainer.model, vectors, batch)[0],
        evaluate=accuracy,
        state_file=state_file,
    )
    return trainer
