"""Says when an early exit's answer is sure enough to stand."""

from collections.abc import Sequence

import numpy as np

from gec_neural.labels import COMMA_RULES, Tag
from gec_neural.model.heads import Scores

# A sentence reads on while the probability of any error lies between these.
_UNLIKELY, _CERTAIN = 0.1, 0.98
# Where some style or setting requires a comma that the model calls optional.
_MAY_BE_REQUIRED = np.isin(COMMA_RULES, ("introductory", "list"))


def is_sure(scores: Scores, commas: Sequence[bool]) -> bool:
    """The same in every style, so that styles can share what has been read."""
    tags, has_comma = scores.tags, np.array(commas, dtype=bool)
    other_way = np.where(has_comma, tags[:, Tag.NOTHING], tags[:, Tag.COMMA])
    errors = [other_way, tags[:, Tag.BREAK], 1 - scores.classes[:1]]
    if scores.rules is not None:
        open_to_style = _MAY_BE_REQUIRED[scores.rules.argmax(axis=1)] & ~has_comma
        errors.append(tags[open_to_style, Tag.COMMA] + tags[open_to_style, Tag.OPTIONAL])
    chances = np.concatenate(errors)
    return not ((chances > _UNLIKELY) & (chances < _CERTAIN)).any()
