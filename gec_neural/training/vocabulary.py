"""Trims a byte-pair vocabulary, whose embeddings would otherwise take half of the checkpoint."""

import json
from collections import Counter
from collections.abc import Iterable

from tokenizers import Tokenizer

from gec_neural.errors import GecError


def trim_vocabulary(tokenizer: Tokenizer, texts: Iterable[str], size: int) -> tuple[Tokenizer, list[int]]:
    """Keep the commonest tokens and the merges that build them. Also returns the old id of each new one."""
    spec = json.loads(tokenizer.to_str())
    model = spec["model"]
    if model["type"] != "BPE":
        raise GecError(f"vocabulary: only byte-pair vocabularies can be trimmed, and this one is {model['type']}")
    old_ids: dict[str, int] = model["vocab"]
    parts = {left + right: (left, right) for left, right in model["merges"]}
    kept = {token for token in old_ids if token not in parts}

    def keep(token: str) -> None:
        if token not in kept:
            kept.add(token)
            for part in parts[token]:
                keep(part)

    counts = Counter(token for text in texts for token in tokenizer.encode(text, add_special_tokens=False).tokens)
    # Merges are listed commonest first, which settles the order of tokens that the texts lack.
    for token in sorted(parts, key=lambda token: -counts[token]):
        if len(kept) >= size:
            break
        keep(token)
    tokens = sorted(kept, key=old_ids.__getitem__)
    new_ids = {token: number for number, token in enumerate(tokens)}
    if any(new_ids.get(token) != old_ids[token] for token in tokenizer.encode("").tokens):
        raise GecError("vocabulary: this encoder's special tokens would move; leave its vocabulary whole")
    model["vocab"] = new_ids
    model["merges"] = [merge for merge in model["merges"] if kept.issuperset([*merge, "".join(merge)])]
    spec["added_tokens"] = [
        {**added, "id": new_ids[added["content"]]} for added in spec["added_tokens"] if added["content"] in kept
    ]
    return Tokenizer.from_str(json.dumps(spec)), [old_ids[token] for token in tokens]
