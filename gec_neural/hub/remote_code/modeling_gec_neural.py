"""The gec-neural network for Transformers, without parse features.

Export copies this file into a repository, where it runs without the gec-neural package. So it imports nothing from
there, and repeats what it needs of the package's network; the package's tests hold the two to the same answers.
"""

import re
from bisect import bisect_right
from copy import deepcopy
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import torch
from safetensors.torch import load_file
from torch import Tensor, nn
from transformers import AutoConfig, AutoModel, PretrainedConfig, PreTrainedModel
from transformers.utils import ModelOutput, cached_file

# An 8-bit matrix NAME has a vector NAME.row_scale with one factor per row.
_SCALE = ".row_scale"
_HUB_OPTIONS = ("cache_dir", "force_download", "local_files_only", "revision", "subfolder", "token")
# Commas between digits are part of their number, and a quote that closes after a comma is part of its word.
_WORD = re.compile(r"""(?:[^\s,]|(?<=\d),(?=\d)(?!\d{4}\b)|,(?=["')\]]+(?:\s|$)))+""")
_CLOSING_COMMA = re.compile(r""",(?=["')\]]+$)""")
_STRAIGHT_QUOTES = str.maketrans("“”‘’", "\"\"''")


class GecNeuralConfig(PretrainedConfig):
    model_type = "gec-neural"


@dataclass
class GecNeuralOutput(ModelOutput):
    last_hidden_state: Tensor | None = None  # [sentences, tokens, hidden size]
    sentence_logits: Tensor | None = None  # [sentences, classes]
    tag_logits: Tensor | None = None  # [sentences, gaps, tags]: the CRF's emissions
    rule_logits: Tensor | None = None  # [sentences, gaps, rules]


class Crf(nn.Module):
    def __init__(self, tags: int) -> None:
        super().__init__()
        self.start_transitions = nn.Parameter(torch.zeros(tags))
        self.transitions = nn.Parameter(torch.zeros(tags, tags))
        self.end_transitions = nn.Parameter(torch.zeros(tags))

    def marginals(self, emissions: Tensor) -> Tensor:
        """Each tag's probability in each gap of one sentence, by the forward-backward algorithm."""
        if not len(emissions):
            return emissions
        forward: list[Tensor] = [self.start_transitions + emissions[0]]
        backward: list[Tensor] = [self.end_transitions]
        for ahead, behind in zip(emissions[1:], emissions[1:].flip(0), strict=True):
            forward.append(ahead + (forward[-1][:, None] + self.transitions).logsumexp(dim=0))
            backward.append((self.transitions + behind + backward[-1]).logsumexp(dim=1))
        return (torch.stack(forward) + torch.stack(backward[::-1])).softmax(dim=-1)


class GecNeuralModel(PreTrainedModel):
    config_class = GecNeuralConfig

    def __init__(self, config: GecNeuralConfig) -> None:
        super().__init__(config)
        encoder_config = AutoConfig.for_model(**config.encoder)
        self.encoder = AutoModel.from_config(encoder_config)
        if hasattr(self.encoder, "pooler"):
            self.encoder.pooler = None
        # Four parts: a token as the left of a gap, as its right, in the sentence's mean, and as its first token.
        self.projection = nn.Linear(encoder_config.hidden_size, 4 * config.head_size)
        self.comma = nn.Embedding(2, config.head_size)
        self.tag_head = nn.Linear(config.head_size, len(config.tag_names))
        self.rule_head = nn.Linear(config.head_size, len(config.rule_names))
        self.sentence_head = nn.Linear(config.head_size, len(config.sentence_classes))
        self.crf = Crf(len(config.tag_names))
        # Only the package uses early exits and parse features. These are held so that saving the model loses nothing.
        exits = getattr(config, "exits", [])
        self.exits = nn.ModuleDict({str(depth): deepcopy(self.projection) for depth in exits})
        self.features = nn.Embedding(len(config.features) + 1, config.feature_size)
        self.gap_features = nn.Linear(config.feature_size, config.head_size, bias=False)
        self.sentence_features = nn.Linear(config.feature_size, config.head_size, bias=False)
        self.post_init()

    @classmethod
    def from_pretrained(cls, name_or_path: Any, *args: Any, config: Any = None, **options: Any) -> Any:
        """Widens the 8-bit matrices, which Transformers would otherwise load without their factors."""
        hub = {name: options.pop(name) for name in _HUB_OPTIONS if name in options}
        config = config or GecNeuralConfig.from_pretrained(name_or_path, **hub)
        stored = load_file(cached_file(name_or_path, "model.safetensors", **hub))
        weights = {
            name: tensor * stored[name + _SCALE][:, None] if name + _SCALE in stored else tensor
            for name, tensor in stored.items()
            if not name.endswith(_SCALE)
        }
        return super().from_pretrained(None, *args, config=config, state_dict=weights, **options)

    def forward(
        self,
        input_ids: Tensor,
        attention_mask: Tensor | None = None,
        left: Tensor | None = None,
        right: Tensor | None = None,
        commas: Tensor | None = None,
    ) -> GecNeuralOutput:
        """`left`, `right` and `commas` are [sentences, gaps]; see `encode`. Without them no gap is scored."""
        mask = torch.ones_like(input_ids) if attention_mask is None else attention_mask
        states = self.encoder(input_ids=input_ids, attention_mask=mask).last_hidden_state
        as_left, as_right, in_mean, as_first = self.projection(states).chunk(4, dim=-1)
        mean = (in_mean * mask[..., None]).sum(dim=1) / mask.sum(dim=1, keepdim=True)
        sentence_logits = self.sentence_head((mean + as_first[:, 0]).relu())
        if left is None or right is None or commas is None:
            return GecNeuralOutput(states, sentence_logits)
        gaps = (
            torch.take_along_dim(as_left, left[..., None], dim=1)
            + torch.take_along_dim(as_right, right[..., None], dim=1)
            + self.comma(commas)
        ).relu()
        return GecNeuralOutput(states, sentence_logits, self.tag_head(gaps), self.rule_head(gaps))

    def encode(self, sentence: str, tokenizer: Any) -> tuple[list[str], dict[str, Tensor]]:
        """A sentence's words, and the inputs of `forward`.

        Each gap has the token that ends the word on its `left`, the token that starts the word on its `right`, and a
        1 in `commas` if the writer put a comma there.
        """
        sentence = sentence.translate(_STRAIGHT_QUOTES)
        matches = list(_WORD.finditer(sentence))
        if not matches:
            raise ValueError("the sentence has no words")
        words = [_CLOSING_COMMA.sub("", match[0]) for match in matches]
        commas = [
            word != this[0] or "," in sentence[this.end() : following.start()]
            for word, (this, following) in zip(words, pairwise(matches), strict=False)
        ]
        text, sides = words[0], []
        for comma, word in zip(commas, words[1:], strict=True):
            sides.append((len(text) - 1, len(text) + comma + 1))
            text += "," * comma + " " + word
        encoding = tokenizer(text, return_offsets_mapping=True, return_special_tokens_mask=True, verbose=False)
        special = encoding["special_tokens_mask"]
        ends = [end for (_, end), skipped in zip(encoding["offset_mapping"], special, strict=True) if not skipped]
        if len(ends) > self.config.window:
            raise ValueError(f"the sentence has {len(ends)} tokens, but the model reads {self.config.window} at most")
        left, right = ([special.index(0) + bisect_right(ends, pair[side]) for pair in sides] for side in (0, 1))
        rows = {name: encoding[name] for name in ("input_ids", "attention_mask")}
        rows.update(left=left, right=right, commas=commas)
        return words, {name: torch.tensor([row], dtype=torch.long, device=self.device) for name, row in rows.items()}

    @torch.inference_mode()
    def predict(self, sentence: str, tokenizer: Any) -> dict[str, Any]:
        """The probabilities of what belongs in each gap of one sentence, and of its being complete or a fragment."""
        config = self.config
        words, inputs = self.encode(sentence, tokenizer)
        output = self(**inputs)
        tags, rules = self.crf.marginals(output.tag_logits[0]), output.rule_logits[0].argmax(dim=-1)
        gaps = [
            {
                "after": word,
                "has_comma": bool(inputs["commas"][0, gap]),
                "tags": dict(zip(config.tag_names, tags[gap].tolist(), strict=True)),
                # The rule that a comma in this gap would follow.
                "rule": config.rule_names[rules[gap]] if config.names_rules else None,
            }
            for gap, word in enumerate(words[:-1])
        ]
        classes = output.sentence_logits[0].softmax(dim=-1).tolist()
        return {"gaps": gaps, "sentence": dict(zip(config.sentence_classes, classes, strict=True))}
