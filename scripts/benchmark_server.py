"""Put many clients on `gec-neural serve` at once, check every answer, and watch the server's memory.

    python scripts/benchmark_server.py [--clients 20] [--rounds 8] [--edits 3] [FLAGS FOR SERVE ...]

In each round every client writes a new paragraph, then edits it and sends it again, in one of the four styles. New
sentences are the example essay's with a word changed, so they miss the cache. An answer is right if it equals that of
a checker in this process that has no cache, once the clients have finished.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import quantiles
from typing import Any

import httpx
import psutil

from gec_neural.checking.styles import STYLES
from gec_neural.cli import serve
from gec_neural.cli.options import checker_from
from gec_neural.server import replies
from gec_neural.server.parameters import read_check

ESSAY = (Path(__file__).resolve().parents[1] / "examples" / "essay.txt").read_text(encoding="utf-8")
SENTENCES = re.findall(r"\S[^.]*\.", ESSAY.split("\n", 1)[1])
WORDS = sorted(set(re.findall(r"\b[a-z]{4,}\b", ESSAY)))
SENTENCES_PER_TEXT = 5


@dataclass(frozen=True)
class Exchange:
    form: dict[str, str]
    # None if the request failed.
    matches: list[dict[str, Any]] | None
    seconds: float


def new_sentence(generator: random.Random) -> str:
    words = generator.choice(SENTENCES).split()
    words[generator.randrange(1, len(words) - 1)] = generator.choice(WORDS)
    return " ".join(words)


def write(address: str, seed: int, edits: int) -> list[Exchange]:
    """One client's round."""
    generator = random.Random(seed)
    sentences = [new_sentence(generator) for _ in range(SENTENCES_PER_TEXT)]
    style, exchanges = generator.choice(list(STYLES)), []
    with httpx.Client(base_url=address, timeout=600, trust_env=False, verify=False) as client:
        for _ in range(1 + edits):
            form = {"language": "en-US", "style": style, "text": " ".join(sentences)}
            started = time.perf_counter()
            try:
                matches = client.post("v2/check", data=form).raise_for_status().json()["matches"]
            except httpx.HTTPError:
                matches = None
            exchanges.append(Exchange(form, matches, time.perf_counter() - started))
            sentences[generator.randrange(len(sentences))] = new_sentence(generator)
    return exchanges


def load(address: str, server: psutil.Process, args: argparse.Namespace) -> list[Exchange]:
    print("| Round | Requests | Errors | Median (ms) | 95th percentile (ms) | Memory (MB) |\n|---|---|---|---|---|---|")
    everything = []
    with ThreadPoolExecutor(args.clients) as pool:
        for number in range(args.rounds):
            seeds = range(number * args.clients, (number + 1) * args.clients)
            done = [each for sent in pool.map(lambda seed: write(address, seed, args.edits), seeds) for each in sent]
            times = quantiles([1000 * each.seconds for each in done] * 2, n=20, method="inclusive")
            errors, memory = sum(each.matches is None for each in done), server.memory_info().rss / 1e6
            print(f"| {number + 1} | {len(done)} | {errors} | {times[9]:.0f} | {times[18]:.0f} | {memory:.0f} |")
            everything += done
    return everything


def count_wrong(exchanges: list[Exchange], address: str, flags: list[str]) -> int:
    parser = argparse.ArgumentParser()
    serve.add_arguments(parser)
    checkers = checker_from(parser.parse_args(flags))._in_every_style(0)
    wrong = 0
    for exchange in exchanges:
        asked = read_check(exchange.form, "standard", sys.maxsize)
        expected = json.loads(json.dumps(replies.check(checkers[asked.style], asked, address)["matches"]))
        wrong += exchange.matches != expected
    return wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--clients", type=int, default=20)
    parser.add_argument("--rounds", type=int, default=8)
    parser.add_argument("--edits", type=int, default=3, help="of each paragraph")
    args, flags = parser.parse_known_args()
    command = [sys.executable, "-m", "gec_neural", "serve", "--port", "0", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            if not (process.stdout and (announced := re.search(r"http://\S+", process.stdout.readline()))):
                sys.exit("the server did not start")
            exchanges = load(announced[0], psutil.Process(process.pid), args)
        finally:
            process.terminate()
    answered = [each for each in exchanges if each.matches is not None]
    errors, wrong = len(exchanges) - len(answered), count_wrong(answered, announced[0], flags)
    matches = sum(len(each.matches or ()) for each in answered)
    print(f"\n{len(exchanges):,} requests, {matches:,} matches: {errors} errors, {wrong} wrong answers")
    sys.exit(bool(errors or wrong))


if __name__ == "__main__":
    main()
