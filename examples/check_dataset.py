"""Add a column of findings to a Parquet file, with Hugging Face Datasets.

python examples/check_dataset.py essays.parquet checked.parquet --column text --processes 2
"""

import argparse
from pathlib import Path

from datasets import Dataset, Features, List, Value

from gec_neural import Checker

# Spelt out, because a first batch with no findings would leave the column without a type.
FINDING = {
    **{name: Value("string") for name in ("path", "kind", "category", "message", "sentence")},
    **{name: Value("int64") for name in ("start", "end", "line", "column")},
    "confidence": Value("float64"),
    "fixes": List({"start": Value("int64"), "end": Value("int64"), "text": Value("string")}),
}


def add_findings(texts: list[str | None], checker: Checker) -> dict[str, list[list[dict[str, object]]]]:
    checked = checker.check_many(text or "" for text in texts)
    return {"findings": [[finding.to_dict() for finding in findings] for findings in checked]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("source", type=Path, help="a Parquet file")
    parser.add_argument("target", type=Path, help="a new Parquet file")
    parser.add_argument("--column", default="text", help="where the text is (default: text)")
    parser.add_argument("--processes", type=int, help="how many workers (default: none but this one)")
    args = parser.parse_args()
    if not args.source.is_file():
        parser.error(f"{args.source}: no such file")
    if args.target.exists():
        parser.error(f"{args.target} exists already")

    dataset = Dataset.from_parquet(str(args.source))
    if args.column not in dataset.column_names:
        parser.error(f"there is no column {args.column!r}; choose from {', '.join(dataset.column_names)}")
    dataset.map(
        add_findings,
        input_columns=args.column,
        fn_kwargs={"checker": Checker()},
        batched=True,
        batch_size=64,
        num_proc=args.processes,
        features=Features({**dataset.features, "findings": List(FINDING)}),
    ).to_parquet(args.target)


if __name__ == "__main__":
    main()
