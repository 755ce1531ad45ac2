"""The server under load. Checks are held at a gate, so that nothing depends on how fast they run."""

import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import httpx
import pytest
import uvicorn

from gec_neural import Checker
from gec_neural.server import replies
from gec_neural.server.app import create_app
from gec_neural.server.limits import Limits
from gec_neural.server.listening import address_of, listen

SPLICE = "The bakery shut early on Tuesday, the owner had run out of flour."


@pytest.fixture(scope="module")
def client():
    app = create_app(Checker(parser="none"), "standard", Limits(queue_size=3))
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, access_log=False))
    with (
        listen("127.0.0.1", 0) as listener,
        httpx.Client(base_url=address_of(listener), timeout=300, trust_env=False) as client,
    ):
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        yield client
        server.should_exit = True
        thread.join()


def check(client, text=SPLICE):
    return client.post("/v2/check", data={"language": "en", "text": text})


def test_a_full_queue_gets_503_and_blocks_nothing_else(client, monkeypatch):
    gate, real = threading.Event(), replies.check
    monkeypatch.setattr(replies, "check", lambda *arguments: gate.wait() and real(*arguments))
    with ThreadPoolExecutor(4) as pool:
        try:
            sent = [pool.submit(check, client) for _ in range(4)]
            refused = next(as_completed(sent, timeout=300)).result()
            assert (refused.status_code, refused.headers["Retry-After"]) == (503, "1")
            assert client.get("/v2/healthcheck").text == "OK"
            assert check(client, "a" * 100_001).status_code == 413
        finally:
            gate.set()
    assert sorted(each.result().status_code for each in sent) == [200, 200, 200, 503]
    assert len(check(client).json()["matches"]) == 1


def test_a_failure_is_logged_without_the_text(client, monkeypatch, caplog):
    monkeypatch.setattr(replies, "check", lambda checker, request, url: {}[request.text.source])
    response = check(client)
    assert (response.status_code, response.text[:7]) == (500, "Error: ")
    assert "KeyError" in caplog.text
    assert "bakery" not in caplog.text + response.text


def test_twenty_clients_at_once_get_right_answers():
    script = Path(__file__).parents[2] / "scripts" / "benchmark_server.py"
    flags = ["--clients", "20", "--rounds", "1", "--edits", "1", "--parser", "none"]
    output = subprocess.check_output([sys.executable, script, *flags], text=True)
    assert output.splitlines()[-1].startswith("40 requests")
    assert output.endswith(" 0 errors, 0 wrong answers\n")
