"""What each paper's trained model offers."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from gec_neural.checking.decision import Disagreement, Judge
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.text.sentences import Sentence

Probability = Annotated[float, Field(ge=0, le=1)]


class Data(BaseModel):
    """A part of a model file."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class PaperModel(Data):
    format_version: Literal[1] = 1
    system: str
    # The confidence that each kind of finding needs.
    thresholds: dict[str, Probability]

    @property
    def needs_simplification(self) -> bool:
        return False

    def reads(self, sentence: Sentence, *, may_be_fragment: bool) -> bool:
        """Whether the sentence could hold an error of this system's kinds, and so is worth a parse."""
        return len(sentence.words) > 1

    @abstractmethod
    def suspects(self, sentence: Sentence, parsed: ParsedSentence, judge: Judge) -> Iterable[Disagreement]:
        """The sentence's possible errors in order, however unlikely."""

    def evidence(self, parsed: ParsedSentence) -> str | None:
        """What to add to the message of a finding in this sentence."""
        return None
