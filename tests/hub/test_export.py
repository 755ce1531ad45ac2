import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import onnx
import onnxruntime
import pytest
from huggingface_hub import ModelCard

from gec_neural import Checker
from gec_neural.cli.main import main
from gec_neural.model.checkpoint import load_checkpoint, load_config
from gec_neural.model.crf import marginals, softmax
from gec_neural.model.heads import Heads
from gec_neural.model.network import Network
from gec_neural.model.reader import Reader
from gec_neural.model.subwords import SubwordTokenizer, pad
from gec_neural.model.torch_runtime import TorchRuntime
from gec_neural.resources import CHECKPOINTS, SHIPPED_MODEL
from gec_neural.syntax.parser import PARSER_NAMES
from gec_neural.text.sentences import read_sentence

ESSAY = (Path(__file__).parents[2] / "examples" / "essay.txt").read_text()
SENTENCES = ['"Go," she said , the 1,000 <s> dogs 🐶 ran.', "When the rain stopped we went out.", "No."]
WITHOUT_THE_PACKAGE = "import sys\nsys.modules.update(gec_neural=None, torchcrf=None, stanza=None)\n"
AFTER_THE_EXAMPLE = """
import json
saved = sys.argv[1]
model.save_pretrained(saved)
again = AutoModel.from_pretrained(saved, trust_remote_code=True)
assert all(weight.equal(again.state_dict()[name]) for name, weight in model.state_dict().items())
# Equal weights can round differently in the last digit, from one copy to another.
rounded = lambda m: json.loads(json.dumps(m.predict("We left.", tokenizer)), parse_float=lambda x: round(float(x), 5))
assert rounded(again) == rounded(model)
sentences = json.load(sys.stdin)
batch = model(**tokenizer(sentences, padding=True, return_tensors="pt")).sentence_logits.softmax(-1).tolist()
print(json.dumps([[model.predict(sentence, tokenizer) for sentence in sentences], batch]))
"""


def test_the_folder_is_a_whole_repository(exported):
    assert {path.name for path in exported.iterdir()} == {
        *("README.md", "record.json", "config.json", "model.safetensors", "tokenizer.json", "tokenizer_config.json"),
        *("modeling_gec_neural.py", "onnx", "parsers"),
    }
    for name in PARSER_NAMES:
        shipped, copied = (
            {path.name: path.read_bytes() for path in (root / name).iterdir()}
            for root in (CHECKPOINTS, exported / "parsers")
        )
        assert copied == shipped != {}
    metadata = ModelCard.load(exported / "README.md").data
    assert (metadata.language, metadata.library_name) == ("en", "transformers")


def test_it_loads_as_a_model_with_the_same_findings(exported, checker):
    assert Checker(model=exported).check(ESSAY) == checker.check(ESSAY) != []


def test_transformers_alone_runs_the_cards_example_and_agrees(exported, python, tmp_path):
    example = re.search(r"```python\n(.*?)```", (exported / "README.md").read_text(), re.DOTALL)[1]
    program = WITHOUT_THE_PACKAGE + example + AFTER_THE_EXAMPLE
    run = python("-c", program, tmp_path / "saved", stdin=json.dumps(SENTENCES), cwd=exported, HF_HUB_OFFLINE="1")
    assert run.returncode == 0, run.stderr
    assert "closed break\n" in run.stdout

    checkpoint = load_checkpoint(SHIPPED_MODEL)
    tokenizer, heads, runtime = (
        SubwordTokenizer(checkpoint.tokenizer),
        Heads(checkpoint),
        TorchRuntime(checkpoint, "cpu"),
    )
    for text, prediction, in_batch in zip(SENTENCES, *json.loads(run.stdout.splitlines()[-1]), strict=True):
        sentence = read_sentence(text)
        subwords = tokenizer.encode(sentence.words, sentence.commas)
        [projected] = runtime.project([tokenizer.wrap(subwords.ids)], lambda *_: False)
        left, right = ([token + 1 for token in side] for side in (subwords.left, subwords.right))
        scores = heads.scores(heads.states(projected, left, right, sentence.commas))
        tags = [p for gap in prediction["gaps"] for p in gap["tags"].values()]
        assert tags == pytest.approx(scores.tags.ravel().tolist(), abs=1e-3)
        assert list(prediction["sentence"].values()) == pytest.approx(scores.classes.tolist(), abs=1e-3)
        if text in SENTENCES[1:]:
            assert in_batch == pytest.approx(scores.classes.tolist(), abs=1e-3)


def test_the_onnx_graph_stands_alone_and_agrees(exported):
    path = exported / "onnx" / "model.onnx"
    onnx.checker.check_model(path)
    checkpoint, reader = load_checkpoint(exported), Reader(exported, "cpu", early_exits=False)
    tokenizer = SubwordTokenizer(checkpoint.tokenizer)
    sentences = [read_sentence(text) for text in SENTENCES[:2]]
    subwords = [tokenizer.encode(sentence.words, sentence.commas) for sentence in sentences]
    ids, mask = pad([tokenizer.wrap(each.ids) for each in subwords], checkpoint.config.pad_id)

    def padded(rows):
        return np.array([[*row, *[0] * (10 - len(row))] for row in rows], np.int64)

    inputs = {
        "left": padded(each.left for each in subwords) + 1,
        "right": padded(each.right for each in subwords) + 1,
        "commas": padded(sentence.commas for sentence in sentences),
    }
    tags, classes = onnxruntime.InferenceSession(path).run(
        ["tag_logits", "sentence_logits"], {"input_ids": ids, "attention_mask": mask, **inputs}
    )
    crf = [checkpoint.weight(f"crf.{name}transitions") for name in ("start_", "", "end_")]
    for row, scores in enumerate(map(reader.heads.scores, reader.read(sentences))):
        assert marginals(tags[row, : len(scores.tags)], *crf) == pytest.approx(scores.tags, abs=0.02)
        assert softmax(classes[row]) == pytest.approx(scores.classes, abs=0.02)


def test_export_only_ever_adds_files(small_model, tmp_path, capsys):
    folder = tmp_path / "out"
    command = ["export", str(folder), "--model", str(small_model)]
    assert main(command) == 0
    (folder / "config.json").unlink()
    assert main(command) == 0
    assert load_config(folder) == load_config(small_model)

    (folder / "config.json").unlink()
    (folder / "README.md").write_text("Mine.")
    capsys.readouterr()
    assert main(command) == 2
    assert "it holds README.md" in capsys.readouterr().err
    assert (folder / "README.md").read_text() == "Mine."
    assert not (folder / "config.json").exists()


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--private"], "--private needs --push"),
        (["--push", "commas"], "OWNER/NAME"),
        (["--push", "me/a--b"], "Cannot have --"),
        (["--model", "./nowhere"], "no such model folder"),
        (["--revision", "v1"], "needs a model on the Hub"),
    ],
)
def test_bad_flags_write_nothing(tmp_path, capsys, flags, cause):
    assert main(["export", str(tmp_path / "out"), *flags]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not (tmp_path / "out").exists()


def test_our_loading_runs_no_code_from_a_checkpoint(small_model, tmp_path):
    folder = shutil.copytree(small_model, tmp_path / "model")
    (folder / "modeling_gec_neural.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    code = {"auto_map": {"AutoModel": "modeling_gec_neural.Model", "AutoConfig": "modeling_gec_neural.Config"}}
    stored = json.loads((folder / "config.json").read_text())
    # The ONNX graph lacks this activation, so Transformers builds the encoder.
    encoder = {**stored["encoder"], **code, "hidden_act": "relu", "_name_or_path": str(folder)}
    (folder / "config.json").write_text(json.dumps({**stored, **code, "encoder": encoder}))
    assert isinstance(Checker(model=folder, parser="none").check("We left."), list)
    assert not (tmp_path / "ran").exists()

    # A checkpoint does not choose the attention function either, because that may name a kernel to download.
    config = replace(load_config(folder), encoder={**encoder, "attn_implementation": "unheard_of", "vocab_size": 9})
    assert Network(config).encoder.config._attn_implementation != "unheard_of"
