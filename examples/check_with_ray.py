"""Add a column of findings to Parquet files, with Ray Data on a local cluster. It needs the extra `ray`.

python examples/check_with_ray.py essays.parquet checked/ --column text --workers 2
"""

import argparse
import os
import site
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyarrow as pa

from gec_neural import Checker

# Spelt out, because a batch with no findings would leave the column without a type.
FINDING = pa.struct(
    {
        **dict.fromkeys(("path", "kind", "category", "message", "sentence"), pa.string()),
        **dict.fromkeys(("start", "end", "line", "column"), pa.int64()),
        "confidence": pa.float64(),
        "fixes": pa.list_(pa.struct({"start": pa.int64(), "end": pa.int64(), "text": pa.string()})),
    }
)


class AddFindings:
    """Ray makes one in each worker, where the checker loads its model when the first batch comes."""

    def __init__(self, checker: Checker, column: str) -> None:
        self.checker = checker
        self.column = column

    def __call__(self, batch: pa.Table) -> pa.Table:
        checked = self.checker.check_many(text or "" for text in batch[self.column].to_pylist())
        rows = [[finding.to_dict() for finding in findings] for findings in checked]
        return batch.append_column("findings", pa.array(rows, pa.list_(FINDING)))


@contextmanager
def local_cluster(workers: int) -> Iterator[None]:
    """A cluster that speaks to no other machine. To use one of your own, call `ray.init(address=...)` instead."""
    with tempfile.TemporaryDirectory() as home:
        # Even with its statistics off, Ray asks the clouds' metadata services where it is, unless it finds this file.
        Path(home, "ray_bootstrap_config.yaml").write_text("{}")
        os.environ.update(
            PYTHONUSERBASE=site.getuserbase(),
            HOME=home,
            RAY_USAGE_STATS_ENABLED="0",
            # On every system, despite its name, this keeps Ray to the loopback address. It is read on import.
            RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER="0",
        )
        import ray

        # Each worker holds a CPU for as long as it lives, so reading and writing need one more.
        ray.init(address="local", num_cpus=workers + 1, include_dashboard=False)
        try:
            yield
        finally:
            ray.shutdown()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("source", type=Path, help="a Parquet file, or a folder of them")
    parser.add_argument("target", type=Path, help="a new folder for the Parquet files")
    parser.add_argument("--column", default="text", help="where the text is (default: text)")
    parser.add_argument("--workers", type=int, default=2, help="how many copies of the model (default: 2)")
    args = parser.parse_args()
    if not args.source.exists():
        parser.error(f"{args.source}: no such file or folder")
    if args.target.exists():
        parser.error(f"{args.target} exists already")

    checker = Checker()
    with local_cluster(args.workers):
        import ray.data

        dataset = ray.data.read_parquet(str(args.source.absolute()))
        if args.column not in (columns := dataset.columns()):
            parser.error(f"there is no column {args.column!r}; choose from {', '.join(columns)}")
        dataset.map_batches(
            AddFindings,
            fn_constructor_args=(checker, args.column),
            batch_format="pyarrow",
            batch_size=64,
            num_cpus=1,
            compute=ray.data.ActorPoolStrategy(size=args.workers),
        ).write_parquet(str(args.target.absolute()))


if __name__ == "__main__":
    main()
