"""Results do not depend on how a model was exported."""

import numpy as np
import pytest

import ifc_rc
from tests.models import primary_and_secondary, table, uniform

FORMS = {
    "IFC2X3": ["composite", "faceted", "brep"],
    "IFC4": ["indexed", "polygonal", "triangulated"],
    "IFC4X3_ADD2": ["indexed", "composite", "faceted"],
}
CASES = [(schema, form) for schema, forms in FORMS.items() for form in forms]


def findings(folder, **export):
    model, primary, secondary = primary_and_secondary()
    primary.bottom(4, 20, hook=250).top(2, 16).links(8, 150)
    secondary.bottom(3, 14, x=(-260, 4010), edge=45).top(2, 12).links(8, 400, cover=15)
    forces = folder / "forces.csv"
    forces.write_text(table(*uniform(50)))
    tree = ifc_rc.check(model.write(folder / "model.ifc", **export), forces=forces).to_dict()
    checks = sorted(
        (member["name"], check["id"], check["status"], check["utilisation"] or 0)
        for member in tree["members"]
        for check in member["checks"]
    )
    supports = [(m["name"], sorted(s["type"] for s in m["supports"])) for m in tree["members"]]
    return checks, supports, tree["reinforcement"]


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return findings(tmp_path_factory.mktemp("plain"))


@pytest.mark.parametrize("seed", range(len(CASES)))
def test_rotation_offset_unit_schema_and_bar_form_change_nothing(plain, tmp_path, seed):
    random = np.random.default_rng(seed)
    checks, supports, steel = findings(
        tmp_path,
        schema=CASES[seed][0],
        bars=CASES[seed][1],
        unit=["mm", "m", "feet"][(seed + seed // 3) % 3],
        turn=random.uniform(0, 360),
        offset=tuple(random.uniform(-5e9, 5e9, 3) * [1, 1, 1e-4]),
        mapped=CASES[seed][1] == "brep" or bool(seed % 2),
    )
    assert {status for _, _, status, _ in checks} == {"pass", "fail", "not_checked"}
    assert [check[:3] for check in checks] == [check[:3] for check in plain[0]]
    assert [check[3] for check in checks] == pytest.approx([c[3] for c in plain[0]], abs=0.01)
    assert supports == plain[1]
    assert steel["by_diameter_mm"] == plain[2]["by_diameter_mm"]
    assert steel["length_m"] == pytest.approx(plain[2]["length_m"], rel=0.001)
