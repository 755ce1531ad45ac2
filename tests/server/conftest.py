import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx
import pytest


@dataclass
class Server:
    url: str
    client: httpx.Client
    # Standard error.
    log: Path
    process: subprocess.Popen

    def check(self, text=None, **parameters):
        form = {"language": "en-US", "text": text, **parameters}
        return self.client.post("v2/check", data={name: value for name, value in form.items() if value is not None})

    def matches(self, text=None, **parameters):
        return self.check(text, **parameters).raise_for_status().json()["matches"]


@pytest.fixture(scope="session")
def serving(tmp_path_factory):
    """Runs the real command on a free loopback port."""

    @contextmanager
    def start(*flags):
        log = tmp_path_factory.mktemp("server") / "log"
        with (
            log.open("w") as errors,
            subprocess.Popen(
                [sys.executable, "-m", "gec_neural", "serve", "--port", "0", *flags],
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
                # A test run in the background would pass on its own deafness to the signal.
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as process,
        ):
            try:
                announced = re.match(r"Serving (http://127\.0\.0\.1:\d+/)", process.stdout.readline())
                assert announced, log.read_text()
                with httpx.Client(base_url=announced[1], timeout=300, trust_env=False) as client:
                    yield Server(announced[1], client, log, process)
            finally:
                process.terminate()

    return start


@pytest.fixture(scope="session")
def server(serving):
    with serving() as running:
        yield running
