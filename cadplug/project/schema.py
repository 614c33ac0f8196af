"""The JSON Schema of the project file, with which editors complete and check it."""

import json
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from cadplug.files.seal import sealed
from cadplug.kinds import KINDS
from cadplug.project.header import FORMAT, Header, structure_slot
from cadplug.project.spellings import RELEASED

_OURS = ("title_ja", "unit", "symbol", "unverified", "hint")


def json_schema() -> dict[str, Any]:
    """The schema of every kind. It requires no key but `kind`, since a model or `--set` may give any other."""
    return dict(json.loads(schema_text()))


def schema_text() -> str:
    """The schema as it is published. It is sealed, so that a later one may replace it."""
    return sealed(f"{json.dumps(_schema(), ensure_ascii=False, indent=1)}\n".encode(), "json").decode()


def _schema() -> dict[str, Any]:
    models = {name: structure_slot(kind).tables[0] for name, kind in KINDS.items()}
    tables: list[type[BaseModel]] = [Header, *models.values()]
    references, bundle = models_json_schema([(table, "validation") for table in tables])
    definitions = {name: _table(table) for name, table in bundle["$defs"].items()}
    header = definitions.pop(references[Header, "validation"]["$ref"].rpartition("/")[2])
    header["properties"]["format"]["maximum"] = FORMAT
    structure = {
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"enum": list(KINDS), "description": "構造物の種類 Kind of structure"}},
        "allOf": [
            {
                "if": {"required": ["kind"], "properties": {"kind": {"const": name}}},
                "then": references[model, "validation"],
            }
            for name, model in models.items()
        ],
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "cadplug project",
        "type": "object",
        "additionalProperties": False,
        "required": ["structure"],
        "properties": {**header["properties"], "structure": {"type": "array", "minItems": 1, "items": structure}},
        "$defs": definitions,
    }


def _table(schema: dict[str, Any]) -> dict[str, Any]:
    table = {key: value for key, value in schema.items() if key not in ("required", "title", "description")}
    if "properties" in table:
        keys = {name: _key(value) for name, value in table["properties"].items()}
        former = {RELEASED[name]: key | {"deprecated": True} for name, key in keys.items() if name in RELEASED}
        table["properties"] = keys | former
    return table


def _key(schema: dict[str, Any]) -> dict[str, Any]:
    """One key's schema, with both labels and the unit in the description that editors show."""
    unit = schema.get("unit", "").strip("-")
    words = (
        schema.get("title_ja"),
        schema.get("title"),
        unit and f"[{unit}]",
        *schema.get("hint", {}).values(),
        schema.get("unverified") and "(unverified)",
    )
    key = _for_toml({name: value for name, value in schema.items() if name not in (*_OURS, "title")})
    if key.get("default") is None or isinstance(key["default"], dict):
        key.pop("default", None)
    return {"description": " ".join(filter(None, words)), **key}


def _for_toml(schema: Any) -> Any:
    """Without null, which TOML lacks, and in draft 7, which TOML editors read."""
    if isinstance(schema, list):
        return [_for_toml(item) for item in schema if item != {"type": "null"}]
    if not isinstance(schema, dict):
        return schema
    renamed = {"oneOf": "anyOf", "prefixItems": "items"}
    plain = {renamed.get(key, key): _for_toml(value) for key, value in schema.items() if key != "discriminator"}
    if len(plain.get("anyOf", ())) == 1:
        (only,) = plain.pop("anyOf")
        plain |= only
    return plain
