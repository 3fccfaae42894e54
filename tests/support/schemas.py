"""The JSON Schemas of question and code files."""

import json
from pathlib import Path

from jsonschema_rs import Draft202012Validator

FOLDER = Path(__file__).parents[2] / "solver" / "schema"
SCHEMAS = {
    name: json.loads((FOLDER / f"{name}-1.schema.json").read_text())
    for name in ("question", "code")
}
_VALIDATORS = {name: Draft202012Validator(schema) for name, schema in SCHEMAS.items()}


def schema_errors(name, data):
    return [error.message for error in _VALIDATORS[name].iter_errors(data)]
