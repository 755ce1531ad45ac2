"""Train the variants that a paper compares, and score them on gold files. Run it again to resume."""

import argparse
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

from gec_neural import GecError
from gec_neural.checking.review import review_documents
from gec_neural.checking.selection import Selection
from gec_neural.checking.systems import SYSTEM_KINDS
from gec_neural.classic.base import PaperModel
from gec_neural.classic.detector import ClassicDetector
from gec_neural.classic.mined.shapes import FORMS
from gec_neural.classic.mined.survey import Survey
from gec_neural.classic.storage import load_model, model_path, save_model
from gec_neural.evaluation.gold import GoldDocument, read_gold
from gec_neural.evaluation.results import Result
from gec_neural.evaluation.significance import mcnemar, paired_bootstrap
from gec_neural.evaluation.table import format_p
from gec_neural.reports.columns import aligned
from gec_neural.syntax.parser import Parser
from gec_neural.text.reading import read_string
from gec_neural.training.classic.config import ClassicConfig, SunConfig, load_classic_config
from gec_neural.training.classic.parses import CachedParser
from gec_neural.training.classic.pool import Pool
from gec_neural.training.classic.run import make_pool, train
from gec_neural.training.classic.sentences import build_classifier, mine_pool

# How each variant changes the recipe. The paper's best comes first, and the others are tested against it.
VARIANTS: dict[str, dict[str, dict[str, Any]]] = {
    "israel2012": {
        "full": {"features": {"combination": True, "distance": True}},
        "no-distance": {"features": {"combination": True, "distance": False}},
        "n-grams": {"features": {"combination": False, "distance": False}},
    },
    "lee2014": {
        "parse": {"features": {"set": "parse", "simplification": True}},
        "parse-unsimplified": {"features": {"set": "parse", "simplification": False}},
        "clause": {"features": {"set": "clause"}},
        "baseline": {"features": {"set": "baseline"}},
    },
    "yeung2015": {name: {"features": name} for name in ("parse+tag", "parse", "tag-trigrams", "tags", "word-trigrams")},
    "sun2007": {
        f"{classifier}-{'+'.join(forms)}": {"classifier": classifier, "forms": forms}
        for classifier, forms in product(("patterns", "svm", "naive-bayes"), (FORMS, FORMS[:1], FORMS[1:]))
    }
    | {"patterns-unbalanced": {"classifier": "patterns", "forms": FORMS, "balanced": False}},
}
_SWEEP = (0.01, 0.02, *(step / 20 for step in range(1, 20)), 0.97, 0.99)


def trained_variants(recipe: ClassicConfig, args: argparse.Namespace) -> Iterator[tuple[str, PaperModel]]:
    @cache
    def pool() -> Pool:
        return make_pool(recipe, args.data, args.parses)

    @cache
    def mined() -> Survey:
        assert isinstance(recipe, SunConfig)
        return mine_pool(recipe.model_copy(update={"forms": list(FORMS)}), pool())

    for name, changes in VARIANTS[recipe.system].items():
        path = model_path(args.out / name, recipe.system)
        if not path.exists():
            variant = type(recipe).model_validate({**recipe.model_dump(), **changes})
            model = build_classifier(variant, mined()) if isinstance(variant, SunConfig) else train(variant, pool())
            save_model(model, path)
        yield name, load_model(recipe.system, path).model_copy(update={"thresholds": recipe.thresholds})


def result_of(model: PaperModel, parser: Parser, documents: Sequence[GoldDocument], lowest: float | None) -> Result:
    detector = ClassicDetector(model.system, model=model, parser=parser, min_confidence=lowest)
    reviews = review_documents((read_string(document.text) for document in documents), detector.detect, Selection())
    return Result(model.system, SYSTEM_KINDS[model.system], documents, [review.findings for review in reviews])


def compare(models: Mapping[str, PaperModel], parser: Parser, documents: Sequence[GoldDocument]) -> str:
    rows = [["variant", "P", "R", "F0.5", "change", "95% interval", "McNemar p", "best F0.5", "at"]]
    first = None
    for name, model in models.items():
        eager = result_of(model, parser, documents, _SWEEP[0])
        if not eager.rows:
            return "It is not labelled for this system's kinds."
        result, row = eager.above(model.thresholds), eager.rows[-1]
        counts, tests = result.counts(row), ["", "", ""]
        if first:
            change = paired_bootstrap(first.by_document(row), result.by_document(row))
            p_value = mcnemar(first.wrong_decisions(row), result.wrong_decisions(row))
            tests = [f"{change.points:+.1f}", f"{change.low:+.1f} to {change.high:+.1f}", format_p(p_value)]
        first = first or result
        # The first kind's threshold is swept, so that a variant does not lose merely by being less confident.
        swept = result.kinds[0]
        best, at = max((eager.above({**model.thresholds, swept: t}).counts(row).f05, t) for t in _SWEEP)
        scores = (f"{score:.1f}" for score in (counts.precision, counts.recall, counts.f05))
        rows.append([name, *scores, *tests, f"{best:.1f}", f"{at:.2f}"])
    return aligned(rows, left=1)


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("config", type=Path, help="the recipe of one of the papers' systems")
    flags.add_argument("gold", type=Path, nargs="+")
    flags.add_argument("--data", type=Path, default=Path(), help="the folder that the recipe's files are relative to")
    flags.add_argument("--out", type=Path, default=Path("runs", "claims"), help="where the variants are kept")
    flags.add_argument("--parses", type=Path, default=Path("runs", "parses.sqlite"), help="where parses are kept")
    args = flags.parse_args()
    try:
        if (recipe := load_classic_config(args.config)) is None:
            raise GecError(f"{args.config}: not the recipe of one of the papers' systems")
        sets = [(path.stem, read_gold(path)) for path in args.gold]
        models = dict(trained_variants(recipe, args))
        parser = CachedParser(recipe.parser, args.parses)
        for name, documents in sets:
            print(f"{name}\n{compare(models, parser, documents)}\n", flush=True)
    except (GecError, OSError) as error:
        flags.exit(2, f"error: {error}\n")


if __name__ == "__main__":
    main()
