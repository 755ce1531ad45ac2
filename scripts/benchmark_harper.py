"""Time `gec-neural predict` beside Harper, as whole processes, on the texts of gold files and on one essay."""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gec_neural import GecError
from gec_neural.evaluation.gold import read_gold

ESSAY = Path(__file__).resolve().parents[1] / "examples" / "essay.txt"
HARPER = """
import pathlib, sys, harper
linter = harper.Linter()
for name in sys.argv[1:]:
    for lint in linter.lint(pathlib.Path(name).read_text(encoding="utf-8"), language=harper.Language.PLAINTEXT):
        print(lint.to_json())
"""
PREDICT = ["-m", "gec_neural", "predict", "--no-config", "--format", "jsonl", "--device", "cpu"]
COLD_STARTS = 7
# On less text, start-up takes a share of the time that says little about speed.
FEWEST_WORDS = 75_000


def seconds(command: list[str], files: list[Path]) -> float:
    started = time.perf_counter()
    run = subprocess.run([sys.executable, *command, *files], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    if run.returncode:
        raise GecError(f"a timed run failed: {run.stderr.decode(errors='replace').strip().splitlines()[-1:]}")
    return time.perf_counter() - started


def benchmark(texts: list[str], commands: dict[str, list[str]]) -> None:
    words = sum(len(text.split()) for text in texts)
    if words < FEWEST_WORDS:
        print(f"warning: only {words:,} words; use {FEWEST_WORDS:,} or more", file=sys.stderr)
    # Taking turns spreads any change in the machine's speed over all the programs.
    rounds = [[seconds(command, [ESSAY]) for command in commands.values()] for _ in range(COLD_STARTS)]
    starts = [statistics.median(times) for times in zip(*rounds, strict=True)]
    print(f"| Checker | Words a second, on {words:,} | Against Harper | Seconds for one essay | Against Harper |")
    print("|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"{number}.txt") for number in range(len(texts))]
        for path, text in zip(files, texts, strict=True):
            path.write_text(text, encoding="utf-8", newline="")
        speeds = []
        for (name, command), start in zip(commands.items(), starts, strict=True):
            speeds.append(words / seconds(command, files))
            cells = f"{speeds[-1]:,.0f} | {speeds[-1] / speeds[0]:.2f} | {start:.2f} | {start / starts[0]:.2f}"
            print(f"| {name} | {cells} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other flags go to predict.")
    parser.add_argument("gold", type=Path, nargs="+")
    parser.add_argument("--parsers", default="none,stanza", help="separated by commas (default: %(default)s)")
    args, flags = parser.parse_known_args()
    ours = {f"`--parser {name}`": [*PREDICT, "--parser", name, *flags] for name in args.parsers.split(",")}
    try:
        benchmark([each.text for path in args.gold for each in read_gold(path)], {"Harper": ["-c", HARPER], **ours})
    except GecError as error:
        parser.exit(2, f"error: {error}\n")


if __name__ == "__main__":
    main()
