"""Prints one gold file's results."""

from collections.abc import Iterator, Sequence

from gec_neural.evaluation.results import NOT_FOUND, ROWS, Result
from gec_neural.evaluation.significance import bootstrap_interval, mcnemar
from gec_neural.labels import ALL_KINDS, COMMA_RULES, FAULTY_SENTENCE, FRAGMENT_CATEGORIES, MISSING_COMMA
from gec_neural.reports.columns import aligned
from gec_neural.reports.wording import counted


def format_results(name: str, results: Sequence[Result]) -> str:
    documents = results[0].documents
    words = sum(len(document.text.split()) for document in documents)
    alarms = ", ".join(f"{each.system} {1000 * _false_alarms(each) / max(words, 1):.2f}" for each in results)
    blocks = [
        f"{name}: {counted(len(documents), 'document')}, {counted(words, 'word')}",
        aligned(list(_score_rows(results)), left=2),
        f"False alarms per 1,000 words: {alarms}",
    ]
    if len(rules := list(_rule_rows(results))) > 1:
        blocks.append(aligned(rules, left=2))
    blocks += filter(None, map(_confusion, results))
    return "\n\n".join(blocks)


def format_p(p_value: float) -> str:
    return "<0.001" if p_value < 0.001 else f"{p_value:.3f}"


def _score_rows(results: Sequence[Result]) -> Iterator[list[str]]:
    heads = ["kind", "system", "P", "R", "F0.5", "95% interval", "hits", "false", "missed", "category right"]
    yield heads + ["McNemar p"] * (len(results) > 1)
    for row in ROWS:
        rivals = [result for result in results if row in result.rows]
        for result in rivals:
            counts = result.counts(row)
            scores = ["-"] * 4
            if counts.hits + counts.misses:
                low, high = bootstrap_interval(result.by_document(row))
                scores = [*(f"{x:.1f}" for x in (counts.precision, counts.recall, counts.f05)), f"{low:.1f}-{high:.1f}"]
            cells = [row, result.system, *scores, str(counts.hits), str(counts.false_alarms), str(counts.misses)]
            cells.append(
                f"{counts.right_category}/{counts.categorized}" if counts.categorized and row in ALL_KINDS else ""
            )
            if result is not rivals[0]:
                cells.append(format_p(mcnemar(rivals[0].wrong_decisions(row), result.wrong_decisions(row))))
            yield cells


def _false_alarms(result: Result) -> int:
    # Where a system names its errors, its faulty sentences would count them a second time.
    kinds = [kind for kind in result.kinds if kind != FAULTY_SENTENCE] or result.kinds
    return sum(result.counts(kind).false_alarms for kind in kinds)


def _rule_rows(results: Sequence[Result]) -> Iterator[list[str]]:
    yield ["missing-comma rule", "system", "P", "R", "hits", "false", "missed"]
    rivals = [result for result in results if MISSING_COMMA in result.rows]
    rows = [(rule, result.system, result.by_rule(rule)) for rule in COMMA_RULES for result in rivals]
    if any(counts.hits + counts.misses for *_, counts in rows):
        shown = {rule for rule, _, counts in rows if counts.hits + counts.misses + counts.false_alarms}
        for rule, system, counts in rows:
            if rule in shown:
                precision = f"{counts.precision:.1f}" if counts.hits + counts.false_alarms else "-"
                recall = f"{counts.recall:.1f}" if counts.hits + counts.misses else "-"
                yield [rule, system, precision, recall, *map(str, (counts.hits, counts.false_alarms, counts.misses))]


def _confusion(result: Result) -> str | None:
    matrix = result.fragment_confusion()
    if not any(map(any, matrix)):
        return None
    rows = [[marked, *map(str, row)] for marked, row in zip(FRAGMENT_CATEGORIES, matrix, strict=True)]
    return aligned([[f"marked \\ {result.system}", *FRAGMENT_CATEGORIES, NOT_FOUND], *rows], left=1)
