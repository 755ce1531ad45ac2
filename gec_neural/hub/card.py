"""Writes a model card from a checkpoint's config and record."""

from pathlib import Path

import yaml
from huggingface_hub import EvalResult, ModelCardData
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from gec_neural.hub.credits import load_credits
from gec_neural.hub.locating import HUB_ID
from gec_neural.hub.record import Credit, Record
from gec_neural.labels import KINDS
from gec_neural.model.config import ModelConfig
from gec_neural.model.onnx_graph import supports
from gec_neural.resources import CHECKPOINTS
from gec_neural.syntax.parser import PARSER_NAMES

CARD_FILE = "README.md"
_TASK = "token-classification"


def shipped_parsers() -> list[Path]:
    return [CHECKPOINTS / name for name in PARSER_NAMES if (CHECKPOINTS / name).is_dir()]


def render_card(config: ModelConfig, record: Record, *, location: str | None = None) -> str:
    """`location` is what the examples load: a Hub id or a path. It is None for a checkpoint that is not exported."""
    name = location.partition("/")[2] if location and HUB_ID.fullmatch(location) else "gec-neural"
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(cell=_cell, linked=_linked)
    return environment.get_template("card.md.jinja").render(
        metadata=_metadata(name, record, exported=location is not None),
        name=name,
        location=location,
        config=config,
        record=record,
        recipe=yaml.safe_dump(record.recipe, sort_keys=False, default_flow_style=None, width=100),
        kinds=KINDS,
        has_graph=supports(config),
        parsers=[folder.name for folder in shipped_parsers()],
        parser_credits=_parser_credits(),
    )


def _metadata(name: str, record: Record, *, exported: bool) -> str:
    results = [
        EvalResult(
            task_type=_TASK,
            task_name="Punctuation error detection",
            dataset_type=result.name,
            dataset_name=result.credit.title,
            metric_type="f0.5",
            metric_name=f"F0.5, {kind}",
            metric_value=score.f05,
        )
        for result in record.results
        for kind, score in result.scores.items()
        if score.hits + score.misses
    ]
    encoder = str(record.recipe.get("encoder"))
    return ModelCardData(
        language="en",
        license=record.license,
        library_name="transformers" if exported else None,
        pipeline_tag=_TASK,
        base_model=encoder if HUB_ID.fullmatch(encoder) else None,
        tags=["gec-neural", "grammatical-error-correction", "punctuation"],
        model_name=name,
        eval_results=results or None,
        # The Hub's widget would run a stock pipeline, which knows nothing of gaps.
        inference=False,
    ).to_yaml()


def _parser_credits() -> list[tuple[Credit, list[str]]]:
    """Each source, with the parsers that learnt from it."""
    known = load_credits().parsers
    users: dict[str, tuple[Credit, list[str]]] = {}
    for folder in shipped_parsers():
        for credit in known.get(folder.name, []):
            users.setdefault(credit.title, (credit, []))[1].append(folder.name)
    return list(users.values())


def _cell(text: str) -> str:
    """`text` as it must be written to stay plain text in one cell of a Markdown table."""
    return "".join("\\" + each if each in "\\|<>[]*_`" else each for each in " ".join(text.split()))


def _linked(credit: Credit) -> str:
    return f"[{_cell(credit.title)}]({credit.url})" if credit.url else _cell(credit.title)
