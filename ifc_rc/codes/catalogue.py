"""The design codes on offer, and the config's changes to their parameters."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from difflib import get_close_matches
from enum import StrEnum
from importlib import import_module
from typing import Any

from ifc_rc.codes.code import Code
from ifc_rc.model.problems import InputError
from ifc_rc.model.text import Text

TOPICS = tuple(field.name for field in fields(Code) if is_dataclass(field.type))


def _assemble(name: str, title: str, constant: str, eurocode_clauses: bool = True) -> Code:
    """Gather the parameter set called `constant` from each topic's module."""
    sets = {topic: getattr(import_module(f"ifc_rc.codes.{topic}"), constant) for topic in TOPICS}
    return Code(name, title, eurocode_clauses, **sets)


CODES = {
    code.name: code
    for code in (
        _assemble("din-en", "DIN EN 1992-1-1/NA", "DIN_EN"),
        _assemble("en", "EN 1992-1-1:2004", "EN"),
        _assemble("din1045", "DIN 1045-1:2008", "DIN1045", eurocode_clauses=False),
    )
}


def adjustable(code: Code) -> dict[str, Any]:
    """The parameters that a config may set, as "topic.name", with their present values."""
    return {
        f"{topic}.{name}": value
        for topic in TOPICS
        for name, value in vars(getattr(code, topic)).items()
        if isinstance(value, int | float | str)
    }


def design_code(name: str, changes: Mapping[str, Mapping[str, float | bool | str]]) -> Code:
    code = CODES[name]
    known = adjustable(code)
    for topic, values in changes.items():
        for parameter, value in values.items():
            converted = _converted(f"{topic}.{parameter}", value, known)
            changed: Any = {topic: replace(getattr(code, topic), **{parameter: converted})}
            code = replace(code, **changed)
    return code


def _converted(key: str, value: float | bool | str, known: Mapping[str, Any]) -> Any:
    if key not in known:
        nearest = get_close_matches(key, known, n=1, cutoff=0)[0]
        raise InputError(
            Text("Unknown parameter '{key}'. Did you mean '{nearest}'?", key=key, nearest=nearest)
        )
    present = known[key]
    if isinstance(present, bool):
        if isinstance(value, bool):
            return value
    elif isinstance(present, StrEnum):
        if isinstance(value, str) and value in list(type(present)):
            return type(present)(value)
    elif not isinstance(value, bool | str) and (value > 0 or value == 0 >= present):
        return value
    raise InputError(
        Text(
            "Parameter '{key}' cannot be {value}; the code's own value is {present}.",
            key=key,
            value=repr(value),
            present=str(present),
        )
    )
