"""Measure a checkpoint on gold files, and write its record.json and its model card, README.md."""

import argparse
from pathlib import Path

from gec_neural import Checker, GecError
from gec_neural.evaluation.gold import GoldDocument, read_gold
from gec_neural.evaluation.metrics import count_document, total
from gec_neural.evaluation.predictions import predict
from gec_neural.hub.card import CARD_FILE, render_card
from gec_neural.hub.credits import load_credits, record_of
from gec_neural.hub.record import UNKNOWN_LICENSE, Credit, Result, Score, fingerprint, load_record, save_record
from gec_neural.labels import KINDS
from gec_neural.model.checkpoint import load_checkpoint, replace_file
from gec_neural.training.config import load_training_config


def measure(checker: Checker, name: str, documents: list[GoldDocument], credit: Credit) -> Result:
    totals = total(map(count_document, documents, predict(checker, name, documents)))
    return Result(
        name=name,
        credit=credit,
        words=sum(len(document.text.split()) for document in documents),
        false_alarms=sum(counts.false_alarms for kind, counts in totals.items() if kind in KINDS),
        scores={
            kind: Score(**{field: round(getattr(counts, field), 1) for field in Score.model_fields})
            for kind, counts in totals.items()
        },
    )


def write_card(args: argparse.Namespace) -> None:
    folder, credits = args.model, load_credits(args.credits)
    config, record = load_checkpoint(folder).config, load_record(folder)
    if args.config or (args.credits and record.recipe):
        recipe = load_training_config(args.config).model_dump(mode="json") if args.config else record.recipe
        fresh = record_of(recipe, credits)
        record.recipe, record.encoder, record.data = fresh.recipe, fresh.encoder, fresh.data
        if record.license == UNKNOWN_LICENSE:
            record.license = fresh.license
    record.license = args.license or record.license
    current = fingerprint(folder)
    if args.gold:
        sets = [(path.stem, read_gold(path)) for path in args.gold]
        checker = Checker(model=folder)
        record.results = [
            measure(checker, name, gold, credits.gold.get(name, Credit(title=name))) for name, gold in sets
        ]
        record.measured = current
    elif record.results and record.measured != current:
        raise GecError(f"{folder}: the weights or thresholds have changed; name gold files to measure them again")
    save_record(record, folder)
    replace_file(folder / CARD_FILE, render_card(config, record).encode())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path, help="the checkpoint's folder")
    parser.add_argument("gold", type=Path, nargs="*", help="gold files (default: keep the recorded results)")
    parser.add_argument("--config", type=Path, help="the recipe that trained it (default: the recorded one)")
    parser.add_argument("--credits", type=Path, help="a YAML file that credits your own data")
    parser.add_argument("--license", help="of the weights, as the Hub spells it, such as cc-by-4.0")
    args = parser.parse_intermixed_args()
    try:
        write_card(args)
    except (GecError, OSError) as error:
        parser.exit(2, f"error: {error}\n")
    print(f"Wrote {args.model / CARD_FILE}")


if __name__ == "__main__":
    main()
