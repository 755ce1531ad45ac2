"""YAML recipes, checked against a schema."""

from pathlib import Path
from typing import TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError

from gec_neural.errors import GecError
from gec_neural.training.treebanks.conllu import read_lines


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid")


Schema = TypeVar("Schema", bound=Section)


def read_yaml(path: Path, schema: type[Schema]) -> Schema:
    try:
        return schema.model_validate(yaml.safe_load("\n".join(read_lines(path))))
    except yaml.YAMLError as error:
        raise GecError(f"{path} is not YAML: {' '.join(str(error).split())}") from error
    except ValidationError as error:
        problem = error.errors()[0]
        raise GecError(f"{path}: {'.'.join(map(str, problem['loc'])) or 'top level'}: {problem['msg']}") from error
