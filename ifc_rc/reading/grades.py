"""Grades and substances, from the words that exporters use for them."""

import re
from functools import lru_cache

from ifc_rc.model.materials import CUBE_STRENGTH, EXPOSURE_CLASS, Concrete, Steel, Substance

START = r"(?<![A-Z0-9])"
NO_STRUCTURE = re.compile(
    r"magerbeton|sauberkeit|blinding|lean conc|estrich|screed|d[äa]mm|insulat|isolat|gips|gyps"
    r"|plaster|glas\b|glass",
    re.IGNORECASE,
)
# The first match decides: "Stahlbeton" is concrete, and a "concrete block" is masonry.
SUBSTANCE_WORDS = tuple(
    (substance, re.compile(words, re.IGNORECASE))
    for substance, words in (
        (Substance.MASONRY, r"masonry|mauerw|brick|ziegel|kalksand|porenbeton|gasbeton|aerated"
         r"|\bblocks?\b|\bcmu\b|alvenaria|ladrillo|metselw|ma[cç]onn"),
        (Substance.CONCRETE, r"concret|b[eé]ton|hormig|calcestr|\bstb\b|混凝土|бетон"),
        (Substance.TIMBER, r"wood|timber|holz|glulam|\bbsh\b|\bkvh\b|\bclt\b|\bgl ?\d\d|madeira"
         r"|madera|\bbois\b|\bhout"),
        (Substance.STEEL, r"steel|stahl|staal|metal|\biron\b|acier|acero|\ba[cç]o\b|acciaio"
         r"|\bs(235|275|355|460)|\b(he[abm]|ipe)[ -]?\d"),
        (Substance.MASONRY, r"stone|stein\b|\bks\b"),
        (Substance.OTHER, r"alumin|copper|kupfer|elastomer|neopren|plastic|rubber"),
    )
)  # fmt: skip
PRECAST = re.compile(r"precast|prefab|fertigteil|pr[eé]-?(moldad|fabri)", re.IGNORECASE)
PRESTRESSED = re.compile(r"pre-?stress|post-?tension|spannbeton|vorgespannt|protendid", re.I)


@lru_cache(maxsize=4096)
def concrete_in(text: str, is_grade: bool) -> Concrete | None:
    """A lone "C30" counts only where a grade is expected: elsewhere it is a column's mark."""
    for light, fck, cube in re.findall(START + r"(L?)C[ -]?(\d+)[/_-](\d+)", text.upper()):
        if light and int(fck) in CUBE_STRENGTH:
            return Concrete(f"LC{fck}/{cube}", int(fck), lightweight=True)
        if CUBE_STRENGTH.get(int(fck)) == int(cube):
            return Concrete.named(f"C{fck}")
    short = re.search(START + r"(?:C|HA|FCK)[ =-]*(\d{2,3})(?![\d/X])", text.upper())
    if is_grade and short and int(short[1]) in CUBE_STRENGTH:
        return Concrete.named(f"C{short[1]}")
    return None


@lru_cache(maxsize=4096)
def steel_in(text: str) -> Steel | None:
    text = text.upper()
    if found := re.search(
        START + r"(BST|FEB|B)[ _-]?([456]\d\d)(?!\d)[ _]?([ABC](?![A-Z]))?", text
    ):
        return Steel(f"B{found[2]}{found[3] or ''}", int(found[2]), found[3] or "A")
    if found := re.search(START + r"CA[ -]?(25|50|60)(?!\d)", text):
        return Steel(f"CA-{found[1]}", 10 * int(found[1]))
    if found := re.search(r"(?:GRADE|A615M?|A706M?)\D*(40|60|75|280|420|520)(?!\d)", text):
        fyk = {"40": 280, "60": 420, "75": 520}.get(found[1], int(found[1]))
        return Steel(f"Grade {fyk}", fyk)
    return None


@lru_cache(maxsize=4096)
def exposure_in(text: str) -> tuple[str, ...] | None:
    found = re.findall(rf"{START}({EXPOSURE_CLASS})(?!\d)", text.upper())
    return tuple(dict.fromkeys(found)) or None


def substance_in(text: str) -> Substance | None:
    words = text.replace("_", " ")
    found = next((kind for kind, pattern in SUBSTANCE_WORDS if pattern.search(words)), None)
    if found in (None, Substance.STEEL) and concrete_in(text, False):
        return Substance.CONCRETE
    return found
