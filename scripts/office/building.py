"""Two storeys on a grid of 6 m: two bays with beams, and a flat-slab bay that ends at a wall.

sample_models/README.md describes the building and lists the defects.
"""

from typing import TypeVar

from shapely import box

from scripts.modelling import Building
from scripts.modelling.parts import Part

T = TypeVar("T")

STOREY = 3500
SLAB = 200
COLUMNS = {f"{row}{n + 1}": (6000 * n, y) for row, y in (("A", 0), ("B", 6000)) for n in range(3)}
FLAT_SLAB_COLUMNS = {"A4": (17000, 0), "B4": (17000, 6000)}
# Secondary beams by name: position and depth. Only the shallow one is directly supported.
SECONDARIES = {
    "S1": (3000, 500),
    "S2": (6000, 500),
    "S3": (9000, 400),
    "S4": (12000, 500),
    "S0": (0, 500),
}


class _Office:
    def __init__(self, defects: bool) -> None:
        self.model, self.defects = Building(), defects

    def pick(self, part: Part, right: T, wrong: dict[str, T]) -> T:
        """The right value, or the defect that is planted in this member."""
        return wrong.get(part.name, right) if self.defects else right

    def foundations(self) -> None:
        for name, (x, y) in (COLUMNS | FLAT_SLAB_COLUMNS).items():
            plan = box(x - 1000, y - 1000, x + 1000, y + 1000)
            pad = self.model.upright("IfcFooting", f"F-{name}", plan, (-600, 0), exposure="XC2")
            cover = self.pick(pad, 50, {"F-A1": 20})
            pad.layer(14, 150, cover + 7, False, 50).layer(14, 150, cover + 21, True, 50)
        plan = box(20500, -500, 21500, 6500)
        strip = self.model.upright("IfcFooting", "F-W", plan, (-600, 0), exposure="XC2")
        strip.layer(12, 200, 56, False, 50).layer(12, 200, 68, True, 50)

    def storey(self, level: int) -> None:
        base, top, storey = (level - 1) * STOREY, level * STOREY, f"Level {level}"
        for name, (x, y) in (COLUMNS | FLAT_SLAB_COLUMNS).items():
            soffit = top - (800 if name in COLUMNS else SLAB)
            column = self.model.column(f"C{level}-{name}", x, y, (base, soffit), storey=storey)
            # The upper bars lie beside the lower ones, which lap into them.
            reach = (-450, STOREY + 800) if level == 1 else (0, STOREY - 40)
            side = 60 if level == 1 else 80
            column.bottom(2, 20, reach, 60, side).top(2, 20, reach, 60, side)
            column.links(8, 140, cover=self.pick(column, 40, {"C1-B4": 10}))
        wall = self.model.upright(
            "IfcWall", f"W{level}", box(20900, -200, 21100, 6200), (base, top - SLAB), storey=storey
        )
        for x in (20945, 21055):
            uprights = [(0, 0, y) for y in range(-150, 6160, 200)]
            wall.bar([(40, x, 0), (wall.length - 40, x, 0)], 10, uprights)
            outer = x + (10 if x > 21000 else -10)
            wall.bar(
                [(0, outer, -160), (0, outer, 6160)], 10, [(z, 0, 0) for z in range(50, 3260, 200)]
            )
        for row, y in (("A", 0), ("B", 6000)):
            self.primary(
                self.model.beam(
                    f"P{level}-{row}", (-200, y, top), (12200, y, top), 400, 800, storey=storey
                )
            )
        for name, (x, h) in SECONDARIES.items():
            self.secondary(
                self.model.beam(
                    f"{name}-{level}", (x, 200, top), (x, 5800, top), 300, h, storey=storey
                )
            )
        self.slabs(level, top, storey)

    def primary(self, beam: Part) -> None:
        beam.bottom(4, self.pick(beam, 20, {"P1-A": 10}), edge=55, side=55, hook=250)
        beam.top(2, 14, edge=70, side=55, hook=250)
        beam.top(3, 20, self.pick(beam, (3700, 8700), {"P2-A": (5800, 6600)}), edge=70, side=127)
        beam.links(8, 250, (200, 12200))
        if self.pick(beam, True, {"P1-B": False}):
            beam.links(12, 250, (3075, 3325))

    def secondary(self, beam: Part) -> None:
        reach = self.pick(beam, 340, {"S1-2": 90})
        count, size = self.pick(beam, (4, 20), {"S2-2": (8, 16), "S0-2": (2, 8)})
        beam.bottom(
            count,
            size,
            (-reach, beam.length + reach),
            edge=45,
            side=self.pick(beam, 50, {"S2-2": 55}),
        )
        if self.pick(beam, False, {"S3-2": True}):
            beam.bottom(2, 12, (1000, 3000), 90).bottom(2, 12, (2900, 4600), 90, 62)
        beam.top(2, 16, (-340, beam.length + 340), edge=45, hook=200)
        beam.links(
            8,
            self.pick(beam, 150, {"S4-1": 350}),
            cover=self.pick(beam, 28, {"S4-2": 12}),
            mandrel=self.pick(beam, 32, {"S2-1": 24}),
        )

    def slabs(self, level: int, top: int, storey: str) -> None:
        """Four one-way fields of 3 x 6 m, then fields that span both ways on to the columns."""
        plans = {
            f"D{level}-beams": box(-200, -200, 12200, 6200),
            f"D{level}-flat": box(12200, -200, 21100, 6200) - box(18000, 2000, 19500, 4000),
        }
        for name, plan in plans.items():
            self.model.upright("IfcSlab", name, plan, (top - SLAB, top), storey=storey).mats(
                10, 150, 22
            )


def office(defects: bool) -> Building:
    site = _Office(defects)
    site.foundations()
    for level in (1, 2):
        site.storey(level)
    return site.model
