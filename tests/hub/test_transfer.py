"""Pushing and downloading with the real client, against the stand-in in conftest.py."""

import json
import socket
from pathlib import Path

import pytest

from gec_neural.hub.locating import is_hub_id

COMMAND = ["-m", "gec_neural"]
PREDICT = [*COMMAND, "predict", "--parser", "none", "--format", "json"]
SPLICE = "The bakery shut early on Tuesday, the owner had run out of flour."
PUSH_WITH_EACH_TOKEN = """
import os
from gec_neural import GecError
from gec_neural.hub.upload import push

for token, repo_id in (("hf_wrong", "me/new"), ("hf_reader", "me/new"), ("hf_writer", "me/public")):
    os.environ["HF_TOKEN"] = token
    try:
        push("out", repo_id, private=True)
    except GecError as error:
        print(error)
"""


def files_of(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def error_of(run):
    assert (run.returncode, "Traceback" in run.stderr) == (2, False), run.stderr
    return run.stderr.splitlines()[-1]


@pytest.fixture
def dead_end():
    """A loopback address that refuses connections."""
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{unheard.getsockname()[1]}"


def test_a_failed_push_can_be_run_again_and_uploads_the_folder(hub, python, small_model, tmp_path, dead_end):
    push = [*COMMAND, "export", "out", "--model", small_model, "--push", "me/pushed", "--private"]
    assert "hf auth login" in error_of(python(*push))
    assert not (tmp_path / "out").exists()
    assert f"{dead_end} cannot be reached" in error_of(python(*push, HF_TOKEN="hf_writer", HF_ENDPOINT=dead_end))

    run = python(*push, HF_TOKEN="hf_writer")
    repository = hub.repositories["me/pushed"]
    assert run.stdout.endswith(f"Pushed me/pushed, revision {repository.main}\n"), run.stderr
    assert repository.private
    assert repository.commits[repository.main] == files_of(tmp_path / "out")
    assert b'repository = "me/pushed"' in repository.commits[repository.main]["README.md"]


def test_a_refused_push_names_the_cause_and_a_private_one_never_goes_public(hub, python, tmp_path):
    commit = hub.add("me/public", {})
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "config.json").write_text("{}")
    wrong, reader, writer = python("-c", PUSH_WITH_EACH_TOKEN).stdout.splitlines()
    assert "did not accept the token" in wrong
    assert "refused (403: You don't have the rights" in reader
    assert "exists and is public" in writer
    assert hub.repositories["me/public"].main == commit


def test_a_model_is_fetched_by_id_and_revision_and_then_works_offline(hub, python, exported, tmp_path, dead_end):
    first = hub.add("me/commas", files_of(exported))
    config = json.loads((exported / "config.json").read_text())
    deaf = {**config, "thresholds": dict.fromkeys(config["thresholds"], 1)}
    hub.add("me/commas", {"config.json": json.dumps(deaf).encode()})
    hub.downloads.clear()

    def kinds(*flags, **variables):
        run = python(*PREDICT, *flags, stdin=SPLICE, **variables)
        assert run.returncode == 0, run.stderr
        return [finding["kind"] for finding in json.loads(run.stdout)]

    (tmp_path / "gec-neural.toml").write_text(f'model = "me/commas"\nrevision = "{first}"')
    assert kinds() == ["comma-splice"]
    assert sorted(hub.downloads) == ["config.json", "model.safetensors", "record.json", "tokenizer.json"]
    assert kinds("--model", "me/commas") == []
    assert kinds("--model", "me/commas", HF_ENDPOINT=dead_end) == []


def test_a_failed_download_names_the_cause(hub, python, dead_end):
    hub.add("me/secret", {"config.json": b'{"model_type": "bert"}', "model.safetensors": b"0"}, private=True)
    hub.downloads.clear()
    reader = {"HF_TOKEN": "hf_reader"}
    for flags, variables, cause in (
        ([], {}, "no such repository; if it is private, run `hf auth login`"),
        ([], {"HF_ENDPOINT": dead_end}, "cannot be reached"),
        ([], {"HF_HUB_OFFLINE": "1"}, "HF_HUB_OFFLINE is set"),
        (["--revision", "v9"], reader, "no such revision"),
        ([], reader, "me/secret: not a gec-neural checkpoint"),
    ):
        assert cause in error_of(python(*PREDICT, "--model", "me/secret", *flags, stdin=SPLICE, **variables))
    assert hub.downloads == ["config.json"]


def test_a_mistyped_folder_is_not_taken_for_a_hub_id(tmp_path):
    (tmp_path / "runs").mkdir()
    names = ["me/commas", "runs/quik", "./me/commas", "../commas", "commas", "a/b/c", Path("me/commas")]
    assert [name for name in names if is_hub_id(name, base=tmp_path)] == ["me/commas"]
    assert is_hub_id("runs/quik", "main", tmp_path)
