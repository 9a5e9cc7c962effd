"""One representation item to the bars that it draws."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ifc_rc.model.arrays import Floats
from ifc_rc.reading.curves import Curves
from ifc_rc.reading.paths import Path, facet_radii, filleted
from ifc_rc.reading.placements import axis_placement
from ifc_rc.reading.surfaces import item_solid

SHORTEST_BAR = 1.0  # mm
THICKEST_BAR = 80.0


@dataclass(frozen=True, eq=False)
class Shape:
    """A centre line in mm. `diameter` is as drawn, and 0 for a bare curve."""

    points: Floats
    radius: Floats  # one for each point, as in Bars
    length: float
    diameter: float


def straight(ends: Floats, diameter: float) -> Shape:
    return Shape(ends, np.zeros(2), float(np.linalg.norm(ends[1] - ends[0])), diameter)


def shapes_of(item: Any, curves: Curves) -> list[Shape]:
    if item.is_a("IfcSweptDiskSolid"):
        # StartParam and EndParam are not read: exporters disagree on what they mean.
        try:
            path = curves.path(item[0])
        except NotImplementedError:
            return _from_surface(item, curves)
        if item.is_a() == "IfcSweptDiskSolidPolygonal" and item[5]:
            path = filleted(path.points, item[5] * curves.mm)
        return [_shape(path, 2 * item[1] * curves.mm)]
    if item.is_a("IfcCurve"):
        return [_shape(curves.path(item), 0.0)]
    if item.is_a("IfcGeometricSet"):
        return [_shape(curves.path(curve), 0.0) for curve in item[0]]
    if item.is_a() == "IfcExtrudedAreaSolid" and item[0].is_a() == "IfcCircleProfileDef":
        return [_extruded(item, curves)]
    return _from_surface(item, curves)


def _extruded(item: Any, curves: Curves) -> Shape:
    profile = item.SweptArea
    start = axis_placement(profile.Position)[:3, 3] if profile.Position else np.zeros(3)
    along = np.array(item.ExtrudedDirection[0])
    ends = np.array([start, start + along / np.linalg.norm(along) * item.Depth])
    matrix = axis_placement(item.Position) if item.Position else np.eye(4)
    return straight(
        (ends @ matrix[:3, :3].T + matrix[:3, 3]) * curves.mm, 2 * profile.Radius * curves.mm
    )


def _from_surface(item: Any, curves: Curves) -> list[Shape]:
    from ifc_rc.reading.tubes import centre_line, shells  # scipy is slow to import

    shapes = []
    for tube in shells(item_solid(item, curves.mm)):
        line, diameter = centre_line(tube)
        path = Path()
        for point in line.tolist():
            path.line_to(tuple(point))
        shapes.append(_shape(path, diameter))
    return shapes


def _shape(path: Path, diameter: float) -> Shape:
    if not SHORTEST_BAR <= path.length < np.inf:
        raise ValueError("it has no length")
    if not 0 <= diameter <= THICKEST_BAR:
        raise ValueError(f"{diameter:.0f} mm is no bar diameter")
    points, radii = np.array(path.points), np.array([*path.radii, 0.0])
    if len(points) > 3 and not any(path.radii):
        radii[:-1] = facet_radii(points, diameter or 12.0)
    return Shape(points, radii, path.length, diameter)
