import ast
import string
from pathlib import Path

import ifc_rc
from ifc_rc.model.text import Text
from ifc_rc.translations import catalogue, render


def text_calls():
    for path in sorted(Path(ifc_rc.__file__).parent.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "Text":
                yield f"{path.parent.name}/{path.name}:{node.lineno}", node


CALLS = list(text_calls())
TEMPLATES = {
    node.args[0].value: place for place, node in CALLS if isinstance(node.args[0], ast.Constant)
}


def placeholders(template):
    return {name for _, name, _, _ in string.Formatter().parse(template) if name}


def test_every_template_is_a_literal_with_all_its_arguments():
    wrong = [
        place
        for place, node in CALLS
        if not isinstance(node.args[0], ast.Constant)
        or not (
            None in (given := {keyword.arg for keyword in node.keywords})
            or placeholders(node.args[0].value) <= given
        )
    ]
    assert not wrong, "\n".join(wrong)


def test_every_template_has_its_german():
    missing = [f"{place}: {text}" for text, place in TEMPLATES.items() if text not in catalogue("de")]
    assert not missing, "\n".join(missing)


def test_no_translation_is_left_over():
    unused = [text for text in catalogue("de") if text not in TEMPLATES]
    assert not unused, "\n".join(unused)


def test_translations_keep_the_placeholders():
    wrong = [en for en, de in catalogue("de").items() if placeholders(en) != placeholders(de)]
    assert not wrong, "\n".join(wrong)


def test_german_figures_have_a_decimal_comma_and_names_stay_as_they_are():
    assert render(Text("{name}: {x:.1f}", name="B1.2 {x}", x=2.5), "de") == "B1.2 {x}: 2,5"
