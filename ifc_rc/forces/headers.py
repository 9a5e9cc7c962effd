"""What the headings of a force table mean."""

import re

from ifc_rc.forces.cells import words

FORCE = {"": 1e3, "n": 1.0, "kn": 1e3, "mn": 1e6}
MOMENT = {"": 1e6, "nmm": 1.0, "nm": 1e3, "kncm": 1e4, "knm": 1e6, "mnm": 1e9}
LENGTH = {"": 1e3, "mm": 1.0, "cm": 10.0, "m": 1e3}
WORDS = {"": 1.0}
COLUMNS = {
    "member": (("member", "bauteil"), WORDS),
    "combination": (("combination", "kombination", "lk"), WORDS),
    "limit_state": (("limitstate", "grenzzustand"), WORDS),
    "support": (("support", "auflager"), WORDS),
    "x": (("x", "station", "stelle"), LENGTH),
    "N": (("n", "ned"), FORCE),
    "Vy": (("vy", "vyed", "vedy"), FORCE),
    "Vz": (("vz", "vzed", "vedz", "ved", "v"), FORCE),
    "Mx": (("mx", "mxed", "mt", "ted", "t"), MOMENT),
    "My": (("my", "myed", "medy", "med", "m"), MOMENT),
    "Mz": (("mz", "mzed", "medz"), MOMENT),
}
MEANINGS = {
    name + unit: (key, scale)
    for key, (names, units) in COLUMNS.items()
    for name in names
    for unit, scale in units.items()
}
# A heading like these is a force that must not be passed over.
LOOKS_LIKE_A_FORCE = re.compile(r"([nvm][xyz]?|x)([ _\[(].*)?|.*(kn|knm)\W*", re.IGNORECASE)


def meaning(cell: object) -> tuple[str, float] | None:
    """The column's key, and its unit in N and mm."""
    return MEANINGS.get(re.sub(r"[\W_]", "", words(cell).lower()))


def is_header(row: list[object]) -> bool:
    keys = {found[0] for found in map(meaning, row) if found}
    return "member" in keys and len(row) > 1
