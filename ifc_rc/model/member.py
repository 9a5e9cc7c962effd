"""A member as reconstructed: its axes, its materials and its steel."""

from dataclasses import dataclass, field

import numpy as np
from shapely.geometry.base import BaseGeometry

from ifc_rc.model.arrays import Floats
from ifc_rc.model.cage import Cage
from ifc_rc.model.delivered import Element, Kind
from ifc_rc.model.materials import Concrete, Sourced, Steel, Substance
from ifc_rc.model.solid import Frame, Solid
from ifc_rc.model.text import Text

LINEAR = (Kind.BEAM, Kind.COLUMN, Kind.PILE)
PLATES = (Kind.SLAB, Kind.WALL, Kind.FOOTING)


@dataclass(frozen=True)
class Materials:
    concrete: Sourced[Concrete]
    steel: Sourced[Steel]  # the weakest grade among the member's bars
    exposure: Sourced[tuple[str, ...]]


@dataclass(eq=False)
class Member:
    """A member of any substance. The structure stage fills it in; later stages only read it.

    Beams, columns and piles: local x is the station. It runs from the start face (0) to `length`
    in the positive sense of the nearest world axis, through the centroid of the middle section.
    A beam's z points up. A column's y and z follow its sides, z being the one nearer to world X.

    Slabs and footings: local z is the upward normal and x follows the main side nearest to world
    X. Walls: x runs along the wall, y up, z across. In all three the body starts at local 0, 0, 0.
    """

    index: int  # into Structure.members
    element: Element
    kind: Kind  # from the shape, where that contradicts the class
    frame: Frame
    solid: Solid  # as delivered, in model coordinates
    body: Solid  # in local coordinates; a beam's includes the slab cast with it above its web
    outline: BaseGeometry  # the body seen along local z, with its openings, in local x and y
    thickness: float  # the prevailing extent along local z: a plate's thickness, a beam's depth
    materials: Materials
    cage: Cage
    curved: bool = False  # a curved or cranked beam or wall, which no straight axis describes
    precast: bool = False
    prestressed: bool = False
    near: tuple[int, ...] = ()  # members whose bounding boxes come within 50 mm
    doubts: list[Text] = field(default_factory=list)  # why it cannot pass, whatever the checks say

    @property
    def global_id(self) -> str:
        return self.element.global_id

    @property
    def label(self) -> str:
        return self.element.label

    @property
    def is_concrete(self) -> bool:
        return self.element.substance.value is Substance.CONCRETE

    @property
    def is_linear(self) -> bool:
        return self.kind in LINEAR

    @property
    def length(self) -> float:
        return float(self.body.bounds[1, 0])

    @property
    def fck(self) -> float:
        return self.materials.concrete.value.fck

    @property
    def fyk(self) -> float:
        return self.materials.steel.value.fyk

    def point(self, x: float, y: float = 0.0, z: float = 0.0) -> Floats:
        """Model coordinates of a local point."""
        return self.frame.to_model(np.array([x, y, z]))
