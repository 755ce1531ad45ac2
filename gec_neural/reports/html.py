"""One self-contained page that a teacher can hand back: the text, its errors and their explanations."""

import shutil
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from typing import Any, TextIO

from gec_neural.checking.finding import Detection
from gec_neural.checking.review import Review
from gec_neural.labels import ALL_KINDS, FAULTY_SENTENCE, FRAGMENT, KINDS
from gec_neural.reports.report import Report
from gec_neural.reports.wording import counted, index_of, label, preview, printable
from gec_neural.text.passage import Passage


@dataclass(frozen=True)
class _Note:
    number: int
    anchor: str
    detection: Detection
    previews: list[str]


@dataclass(frozen=True)
class _Stretch:
    """Text that is highlighted in one way, and the notes whose numbers follow it."""

    text: str
    kind: str | None
    notes: list[_Note]


@dataclass(frozen=True)
class _Paragraph:
    stretches: list[_Stretch]
    notes: list[_Note]
    checked: bool


@dataclass(frozen=True)
class _Bar:
    name: str
    kind: str
    count: int
    is_rule: bool


@dataclass(frozen=True)
class _Summary:
    """The counts of a file, of one row of a table, or of the whole set."""

    title: str
    anchor: str
    words: int
    errors: Counter[tuple[str, str | None]]

    @property
    def total(self) -> int:
        return self.errors.total()

    def count(self, kind: str) -> int:
        return sum(number for (found, _), number in self.errors.items() if found == kind)

    @property
    def bars(self) -> Iterator[_Bar]:
        for kind in filter(self.count, ALL_KINDS):
            yield _Bar(kind, kind, self.count(kind), is_rule=False)
            for (found, rule), number in self.errors.most_common():
                if found == kind and rule:
                    yield _Bar(rule, kind, number, is_rule=True)


class HtmlReport(Report):
    def __init__(self, out: TextIO) -> None:
        super().__init__(out)
        self._template = _load_template()
        self._summaries: list[_Summary] = []
        # The set's chart comes first but is known last, so the essays wait on disk.
        self._essays = tempfile.TemporaryFile("w+", encoding="ascii")  # noqa: SIM115 (closed by finish)

    def add(self, review: Review) -> None:
        document = review.document
        summary = _Summary(
            title=(document.path or "Text") + (f", row {document.row}" if document.row else ""),
            anchor=f"text-{len(self._summaries) + 1}",
            words=sum(passage.text.count(" ") + 1 for passage in document.passages),
            errors=Counter((finding.kind, finding.category) for finding in review.findings),
        )
        self._summaries.append(summary)
        numbers = count(1)
        paragraphs = (
            _paragraph(passage, detections, checked, numbers, summary.anchor)
            for passage, detections, checked in zip(document.passages, review.detections, review.checked, strict=True)
        )
        self._essays.write(_as_ascii(self._template.essay_start(summary, any(review.checked), document.notices)))
        self._essays.writelines(_as_ascii(self._template.paragraph(paragraph)) for paragraph in paragraphs)
        self._essays.write(self._template.essay_end())

    def finish(self, errors: Sequence[str]) -> None:
        summaries = self._summaries
        tally = sum((summary.errors for summary in summaries), Counter())
        whole = _Summary("All texts", "all", sum(summary.words for summary in summaries), tally)
        kinds = [kind for kind in ALL_KINDS if kind in KINDS or whole.count(kind)]
        self._out.write(_as_ascii(self._template.page_start(whole, summaries, kinds, errors)))
        with self._essays:
            self._essays.seek(0)
            shutil.copyfileobj(self._essays, self._out)
        self._out.write(self._template.page_end())


def _load_template() -> Any:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("gec_neural.reports"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"label": label, "counted": counted}
    return environment.get_template("page.html").module


def _as_ascii(markup: str) -> str:
    """The page then reads the same whatever encoding a shell's redirection gives it."""
    return printable(str(markup), keep="\n").encode("ascii", "xmlcharrefreplace").decode()


def _paragraph(
    passage: Passage, detections: Sequence[Detection], checked: bool, numbers: Iterator[int], anchor: str
) -> _Paragraph:
    kinds: list[str | None] = [None] * len(passage.text)
    # The kinds that span a sentence, which those of its gaps are drawn over.
    beneath: list[str | None] = [None] * len(passage.text)
    notes_at: dict[int, list[_Note]] = {}
    cuts = {0, len(passage.text)}
    # Numbers stand after what they mark, and should read in order.
    for found in sorted(detections, key=lambda found: found.end):
        start, end = index_of(passage, found.start), index_of(passage, found.end)
        if found.kind in (FRAGMENT, FAULTY_SENTENCE):
            beneath[start:end] = [found.kind] * (end - start)
        else:
            # A gap is too narrow to see, so its highlight takes in the word before it.
            start = passage.text.rfind(" ", 0, max(0, start - 1)) + 1
            kinds[start:end] = [found.kind] * (end - start)
        cuts |= {start, end}
        number = next(numbers)
        note = _Note(number, f"{anchor}-{number}", found, [preview(passage, fix) for fix in found.fixes])
        notes_at.setdefault(end, []).append(note)
    stretches = [
        _Stretch(passage.quote(start, end), kinds[start] or beneath[start], notes_at.get(end, []))
        for start, end in pairwise(sorted(cuts))
    ]
    return _Paragraph(stretches, [note for notes in notes_at.values() for note in notes], checked)
