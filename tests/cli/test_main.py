import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import yaml

from gec_neural import __version__
from gec_neural.cli.main import main

COMMAND = [sys.executable, "-m", "gec_neural"]
SPLICE = "The bakery shut early on Tuesday, the owner had run out of flour.\n"


def test_version():
    assert subprocess.check_output([*COMMAND, "--version"], text=True) == f"gec-neural {__version__}\n"


def test_help_imports_nothing_heavy():
    run = subprocess.run([sys.executable, "-X", "importtime", *COMMAND[1:], "predict", "--help"], capture_output=True)
    imported = {line.rpartition("|")[2].strip() for line in run.stderr.decode().splitlines()}
    assert b"--serial-comma" in run.stdout
    assert not imported & {"torch", "onnxruntime", "transformers", "stanza", "pyarrow", "lxml", "jinja2"}


def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    command = [*COMMAND, "predict", "--parser", "none"]
    run = subprocess.run(command, input=SPLICE, stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert (run.returncode, run.stderr) == (141, "")


def test_ctrl_c_ends_quietly(tmp_path):
    os.mkfifo(tmp_path / "slow.txt")
    with (
        subprocess.Popen(
            [*COMMAND, "predict", "--fix", tmp_path / "slow.txt"],
            stderr=subprocess.PIPE,
            # A test run in the background would pass on its own deafness to the signal.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process,
        (tmp_path / "slow.txt").open("w"),
    ):
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == (b"", 130)


def test_the_pre_commit_hooks_fail_on_an_error_and_fix_it(tmp_path):
    path = tmp_path / "notes.md"
    path.write_text(SPLICE)
    hooks = yaml.safe_load((Path(__file__).parents[2] / ".pre-commit-hooks.yaml").read_text())
    check, fix = ([*shlex.split(hook["entry"])[1:], "--parser", "none", str(path)] for hook in hooks)
    assert [main(check), main(fix), main(check)] == [1, 1, 0]
