"""Measure the time and peak memory of `gec-neural predict` on very large inputs.

    python scripts/benchmark_scale.py [--scale 0.01] [FLAGS FOR PREDICT ...]

The text is the example essay's sentences in shuffled order, so it is as dense with errors as a pupil's writing.
"""

import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

ESSAY = Path(__file__).resolve().parents[1] / "examples" / "essay.txt"
SENTENCES_PER_PARAGRAPH = 6


def paragraphs(words: int) -> Iterator[str]:
    _, body = ESSAY.read_text(encoding="utf-8").split("\n", 1)
    sentences = re.findall(r"\S[^.]*\.", body)
    generator = random.Random(0)
    while words > 0:
        paragraph = " ".join(generator.sample(sentences, SENTENCES_PER_PARAGRAPH)).split()[:words]
        words -= len(paragraph)
        yield " ".join(paragraph)


def measure(path: Path, flags: list[str]) -> tuple[float, float, int]:
    """Seconds, peak megabytes and findings of one run, start-up included."""
    command = [sys.executable, "-m", "gec_neural", "predict", "--no-config", "--format", "jsonl", *flags, str(path)]
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        findings = sum(1 for _ in process.stdout or ())
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"predict failed with status {os.waitstatus_to_exitcode(status)}")
    # macOS counts bytes, and Linux kibibytes.
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - started, peak / 1e6, findings


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--scale", type=float, default=1.0, help="multiplies every input's size (default: 1)")
    args, flags = parser.parse_known_args()
    print("| Input | Seconds | Words a second | Peak memory (MB) | Findings |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input.txt")
        for size, is_one_line in ((100_000, False), (1_000_000, False), (50_000, True)):
            words = max(1, round(size * args.scale))
            text = "\n\n".join(paragraphs(words))
            if is_one_line:
                text = " ".join(text.replace(".", "").split())
            path.write_text(text + "\n", encoding="utf-8")
            seconds, peak, findings = measure(path, flags)
            name = f"{words:,} words" + " on one line with no full stop" * is_one_line
            print(f"| {name} | {seconds:.1f} | {words / seconds:,.0f} | {peak:,.0f} | {findings:,} |", flush=True)


if __name__ == "__main__":
    main()
