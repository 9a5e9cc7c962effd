"""How members carry each other: supports, spans, panels and column lengths.

Members are named by their index into Structure.members. Places are in the local coordinates of the
member that the record belongs to.
"""

from dataclasses import dataclass
from enum import StrEnum

from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from ifc_rc.model.arrays import Floats
from ifc_rc.model.text import Text


class Bearing(StrEnum):
    """The extent of a support."""

    POINT = "point"  # a column, a pile, a crossing beam, a pad
    LINE = "line"  # a wall or beam under a slab or along a wall or beam
    AREA = "area"  # a member lying flat on another


@dataclass(frozen=True, eq=False)
class Support:
    member: int  # the one carried
    by: int  # the one that carries
    direct: bool
    reason: Text  # in words and figures
    bearing: Bearing
    x: float  # station of the support's axis; outside the body where a beam stops at the face
    faces: tuple[float, float]  # stations of the support's two faces, the lesser first
    point: Floats  # middle of the joint, in model coordinates
    footprint: BaseGeometry  # the carrying member at the joint, in local x and y
    monolithic: bool  # cast together, so that it passes on moments
    certain: bool = True  # False where who carries whom was settled on the safe side

    @property
    def width(self) -> float:
        return self.faces[1] - self.faces[0]


@dataclass(frozen=True, eq=False)
class Span:
    """A span or cantilever of a beam. It reaches past the body where the beam is in pieces."""

    start: float  # theoretical support line, or the tip
    end: float
    left: Support | None  # None at a tip
    right: Support | None
    continuous_left: bool  # the beam goes on beyond that support, as a span or a cantilever
    continuous_right: bool

    @property
    def length(self) -> float:
        """The effective span."""
        return self.end - self.start

    @property
    def is_cantilever(self) -> bool:
        return self.left is None or self.right is None

    @property
    def clear(self) -> tuple[float, float]:
        """Stations of the support faces, or of the tip."""
        return (
            self.left.faces[1] if self.left else self.start,
            self.right.faces[0] if self.right else self.end,
        )


@dataclass(frozen=True, eq=False)
class ColumnLength:
    """One storey of a column or pile, from the lower restraint to the upper."""

    start: float  # stations of the clear length, between the faces of floors, beams or footings
    end: float
    height: float  # between the axes of the restraints
    below: tuple[int, ...]  # beams, slabs, walls and footings that hold the foot; empty if free
    above: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class PanelEdge:
    line: LineString
    support: Support | None  # None for a free edge, and for a column line of a flat slab
    continuous: bool  # slab goes on beyond it, in this member or the next


@dataclass(frozen=True, eq=False)
class Panel:
    """A field of a slab between its supports."""

    polygon: Polygon  # to the support lines, with its openings
    edges: tuple[PanelEdge, ...]
    action: str  # "one-way", "two-way", "flat" or "cantilever"
    span: float  # the effective span that governs: the shorter, but for a flat slab the longer
    angle: float  # direction of that span, degrees from local x
    continuous_ends: int  # 0, 1 or 2 ends of that span


@dataclass(frozen=True, eq=False)
class Statics:
    """One member's part in the structure."""

    supports: tuple[Support, ...] = ()  # ordered by x
    carries: tuple[Support, ...] = ()  # the other members' supports on this one
    grounded: bool = False  # a load path leads from here to the ground
    on_ground: bool = False  # rests on the soil itself, or on something that is not modelled
    spans: tuple[Span, ...] = ()  # beams, and walls that span
    run: tuple[int, ...] = ()  # the collinear pieces of its continuous beam, itself included
    lengths: tuple[ColumnLength, ...] = ()  # columns and piles
    panels: tuple[Panel, ...] = ()  # slabs
