import pytest

from gec_neural import GecError
from gec_neural.settings import find_settings, load_settings


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "docs/deep").mkdir(parents=True)


def test_the_nearest_settings_are_used(tmp_path):
    essay = tmp_path / "docs/deep/essay.txt"
    assert find_settings([essay]).options == {}
    (tmp_path / "pyproject.toml").write_text('[tool.gec-neural]\nstyle = "exam"\nserial-comma = "forbid"')
    (tmp_path / "docs/pyproject.toml").write_text("[another tool's broken file")
    assert find_settings([essay]).options == {"style": "exam", "serial_comma": "forbid"}
    (tmp_path / "gec-neural.toml").write_text('version = 1\nstyle = "strict"', encoding="utf-8-sig")
    assert find_settings([essay]).options == {"style": "strict"}
    (tmp_path / "docs/gec-neural.toml").write_text('ignore = ["fragment"]')
    assert find_settings([essay]).options == {"ignore": ["fragment"]}
    assert find_settings([essay, tmp_path / "other.txt"]).options == {"style": "strict"}


def test_paths_are_relative_to_the_settings_file(tmp_path):
    (tmp_path / "docs/gec-neural.toml").write_text('model = "deep"\nstanza-dir = "stanza"')
    assert load_settings(tmp_path / "docs/gec-neural.toml").options == {
        "model": str(tmp_path / "docs/deep"),
        "stanza_dir": str(tmp_path / "docs/stanza"),
    }


def test_a_hub_id_is_not_a_path(tmp_path):
    path = tmp_path / "gec-neural.toml"
    path.write_text('system = "neural"\nmodel = "ana/commas"\nrevision = "v1"')
    assert load_settings(path).options == {"system": "neural", "model": "ana/commas", "revision": "v1"}
    path.write_text('model = "docs/model"')
    assert load_settings(path).options == {"model": str(tmp_path / "docs/model")}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("style =", "not valid TOML"),
        ("version = 2\nfuture = 1", "format version 2"),
        ("serial_comma = 'any'", "unknown setting 'serial_comma'; did you mean serial-comma"),
        ("style = 'loose'", "style must be one of relaxed, standard, exam, strict"),
        ("system = 'lee'", "system must be one of neural"),
        ("model = 3", "model must be a string"),
        ("only = [1]", "only must be a list of strings"),
        ("ignore = ['fragments']", "did you mean fragment"),
        ("min-confidence = 80", "from 0 to 1"),
        ("encoding = 'klingon'", "unknown encoding"),
    ],
)
def test_bad_settings_name_the_file_and_the_cause(tmp_path, content, message):
    (tmp_path / "gec-neural.toml").write_text(content)
    with pytest.raises(GecError, match=rf"gec-neural\.toml: .*{message}"):
        find_settings([])
