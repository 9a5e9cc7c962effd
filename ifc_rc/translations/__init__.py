"""Turns a Text into the user's language.

Each language is a folder of TOML files that map English templates to their translations.
"""

import tomllib
from functools import cache
from importlib.resources import files

from ifc_rc.model.text import Text

LANGUAGES = ("en", "de")


@cache
def catalogue(lang: str) -> dict[str, str]:
    entries: dict[str, str] = {}
    for file in sorted((files(__name__) / lang).iterdir(), key=lambda file: file.name):
        entries |= tomllib.loads(file.read_text(encoding="utf-8"))
    return entries


class _DecimalComma(float):
    def __format__(self, spec: str) -> str:
        return float.__format__(self, spec).replace(".", ",")


def render(text: Text, lang: str) -> str:
    if lang == "en":
        return str(text)

    def convert(value: object) -> object:
        if isinstance(value, Text):
            return render(value, lang)
        return _DecimalComma(value) if isinstance(value, float) else value

    return text.fill(catalogue(lang).get(text.template, text.template), convert)
