"""What a check wants drawn. The report draws it and computes nothing."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from ifc_rc.model.arrays import Floats
from ifc_rc.model.text import Text


@dataclass(frozen=True, eq=False)
class Diagram:
    """Demand against resistance along a member. Values are in `unit`; NaN leaves a gap."""

    title: Text
    unit: str
    x: Floats  # stations, mm
    demand: tuple[Floats, ...]  # one curve, or the two sides of an envelope
    resistance: tuple[Floats, ...]
    positive_down: bool = False  # as moments are drawn


@dataclass(frozen=True, eq=False)
class SteelPlan:
    """Required against provided steel over a plate, in mm2/m, on square cells."""

    title: Text
    points: Floats  # (n, 2) cell centres, local mm
    cell: float
    required: Floats
    provided: Floats


@dataclass(frozen=True, eq=False)
class PlanLine:
    """A line on a plate's plan, such as a control perimeter, in local mm."""

    title: Text
    line: BaseGeometry


@dataclass(frozen=True, eq=False)
class Interaction:
    """An N-M diagram. Both arrays have the columns M in kNm and N in kN."""

    title: Text
    curve: Floats
    loads: Floats


Figure = Diagram | SteelPlan | PlanLine | Interaction
