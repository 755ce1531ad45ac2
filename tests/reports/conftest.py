import io
import re
from dataclasses import replace

import pytest

from gec_neural.checking.finding import Detection, Fix
from gec_neural.checking.review import review_documents
from gec_neural.checking.selection import Selection
from gec_neural.text.reading import read_string


def splices_before_we(passages):
    """Detections that no retraining can move: a comma before "we" is a splice."""
    for passage in passages:
        detections = []
        for match in re.finditer(", we", passage.text):
            comma = match.start()
            repairs = [[(comma, comma + 1, "."), (comma + 2, comma + 3, "W")], [(comma, comma + 1, ";")]]
            before = len(passage.quote(0, comma))
            sentence = passage.quote(0, len(passage.text))
            fixes = tuple(Fix(*passage.rewrite(repair)) for repair in repairs)
            span = passage.locate(comma, comma + 1)
            message = f"Split after {passage.quote(0, comma)[-20:]}."
            detections.append(
                Detection("comma-splice", None, *span, message, sentence, 0.9, fixes, (before, before + 1))
            )
        yield passage, detections


@pytest.fixture
def render():
    def render(report_class, texts, *, markup="text", row=None, errors=(), out=None):
        out = out or io.StringIO()
        report = report_class(out)
        documents = [replace(read_string(text, markup), path=path, row=row) for path, text in texts.items()]
        for review in review_documents(documents, splices_before_we, Selection()):
            report.add(review)
        report.finish(errors)
        return out.getvalue()

    return render
