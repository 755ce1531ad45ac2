"""The bulk examples, run as a user would, against the command line."""

import io
import json
import os
import subprocess
import sys
import tempfile
from contextlib import redirect_stdout
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from gec_neural.cli.main import main

EXAMPLES = Path(__file__).parents[2] / "examples"
# The first batch finds nothing, so it cannot show what type a finding has.
TEXTS = [
    "",
    *["Yes."] * 139,
    *(EXAMPLES / "essay.txt").read_text().split("\n\n")[2:5],
    None,
    "🐶 It was late, we left.",
]


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    path = tmp_path_factory.mktemp("bulk") / "essays.parquet"
    pq.write_table(pa.table({"row": range(1, len(TEXTS) + 1), "essay": TEXTS}), path)
    return path


@pytest.fixture(scope="module")
def from_the_command_line(source):
    with redirect_stdout(io.StringIO()) as output:
        assert main(["predict", str(source), "--column", "essay", "--format", "json", "--no-config"]) == 0
    findings = json.loads(output.getvalue())
    assert len(findings) > 5
    return [{**each, "path": None, "confidence": pytest.approx(each["confidence"], abs=0.01)} for each in findings]


def run(example, source, target, *flags):
    # Ray's sockets need a shorter path than pytest's.
    with tempfile.TemporaryDirectory() as scratch:
        environment = {**os.environ, "HF_HOME": scratch, "HF_HUB_OFFLINE": "1", "RAY_TMPDIR": scratch}
        command = [sys.executable, EXAMPLES / example, source, target, "--column", "essay", *flags]
        result = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=900)
    assert result.returncode == 0, result.stderr[-3000:]
    rows = sorted(pq.read_table(target).to_pylist(), key=lambda row: row["row"])
    assert [row["essay"] for row in rows] == TEXTS
    return [{**finding, "row": row["row"]} for row in rows for finding in row["findings"]]


def test_datasets_map_in_two_processes(source, tmp_path, from_the_command_line):
    assert run("check_dataset.py", source, tmp_path / "out.parquet", "--processes", "2") == from_the_command_line


def test_ray_data_on_a_local_cluster(source, tmp_path, from_the_command_line):
    assert run("check_with_ray.py", source, tmp_path / "out", "--workers", "1") == from_the_command_line
