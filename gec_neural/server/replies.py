"""Checks a request's text, and words the answer as LanguageTool does."""

from typing import Any

from gec_neural import Checker, __version__
from gec_neural.checking.checker import read_text
from gec_neural.checking.review import Review
from gec_neural.reports.wording import label
from gec_neural.server import utf16
from gec_neural.server.annotated import AnnotatedText
from gec_neural.server.matches import Match, matches_of
from gec_neural.server.parameters import LANGUAGES, CheckRequest
from gec_neural.server.rules import Rule
from gec_neural.text.sentences import split_sentences

# Clients need a build date to be there, but a Python package has none.
SOFTWARE = {
    "name": "gec-neural",
    "version": __version__,
    "buildDate": "",
    "apiVersion": 1,
    "premium": False,
    "status": "",
}
_CONTEXT_UNITS = 40
_ON_ONE_LINE = str.maketrans("\r\n", "  ")


def check(checker: Checker, request: CheckRequest, base_url: str) -> dict[str, Any]:
    text, offsets = request.text, utf16.Offsets(request.text.source)
    [review] = checker._review([read_text(text.prose, "text")])
    wanted = (finding for finding in review.findings if request.rules.allows(Rule(finding.kind, finding.category)))
    language = {"name": LANGUAGES[request.language], "code": request.language}
    sentences = [(offsets(start), offsets(end)) for start, end in _sentence_spans(review, text)]
    return {
        "software": SOFTWARE,
        "warnings": {"incompleteResults": False},
        "language": {**language, "detectedLanguage": {**language, "confidence": _english_share(review)}},
        "matches": [_match(match, text.source, offsets, base_url) for match in matches_of(wanted, text)],
        "sentenceRanges": sentences,
        "extendedSentenceRanges": [
            {"from": start, "to": end, "detectedLanguages": [{"language": "en", "rate": 1.0}]}
            for start, end in sentences
        ],
    }


def _match(match: Match, source: str, offsets: utf16.Offsets, base_url: str) -> dict[str, Any]:
    finding = match.finding
    rule = Rule(finding.kind, finding.category)
    length = offsets(match.end) - offsets(match.start)
    first, last = max(match.start - _CONTEXT_UNITS, 0), min(match.end + _CONTEXT_UNITS, len(source))
    while offsets(match.start) - offsets(first) > _CONTEXT_UNITS:
        first += 1
    while offsets(last) - offsets(match.end) > _CONTEXT_UNITS:
        last -= 1
    before = "..." * (first > 0) + source[first : match.start]
    context = before + source[match.start : last] + "..." * (last < len(source))
    return {
        "message": finding.message,
        "shortMessage": label(finding.kind),
        "offset": offsets(match.start),
        "length": length,
        "replacements": [{"value": value} for value in match.replacements],
        "context": {"text": context.translate(_ON_ONE_LINE), "offset": utf16.length(before), "length": length},
        "sentence": finding.sentence,
        "type": {"typeName": "Other"},
        "rule": {
            "id": rule.id,
            "description": rule.description,
            "issueType": rule.issue_type,
            "category": {"id": rule.group, "name": rule.group.capitalize()},
            "urls": [{"value": f"{base_url}rules/{rule.id}"}],
        },
        # What a sentence needs depends on all of it, so clients should wait for its end.
        "ignoreForIncompleteSentence": True,
        "contextForSureMatch": -1,
    }


def _sentence_spans(review: Review, text: AnnotatedText) -> list[tuple[int, int]]:
    return [
        text.locate(*passage.locate(sentence.start, sentence.end))
        for passage, checked in zip(review.document.passages, review.checked, strict=True)
        if checked
        for sentence in split_sentences(passage.text)
    ]


def _english_share(review: Review) -> float:
    lengths = [len(passage.text) for passage in review.document.passages]
    english = sum(length for length, checked in zip(lengths, review.checked, strict=True) if checked)
    return english / sum(lengths) if lengths else 1.0
