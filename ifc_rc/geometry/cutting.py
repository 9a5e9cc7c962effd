"""Plane cuts and views of a solid."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_rc.geometry.inside import crossings
from ifc_rc.geometry.solids import area_vectors
from ifc_rc.model.arrays import Floats
from ifc_rc.model.solid import Frame, Solid

GRID = 1e-3  # mm
STRAIGHT = 0.02  # mm: a vertex this near to its neighbours' line is no corner


def cut(solid: Solid, frame: Frame) -> BaseGeometry:
    """The solid in the frame's xy plane, in its x and y; empty if the plane misses it."""
    start, end = _trace(frame.to_local(solid.vertices), solid)
    if not len(start):
        return shapely.Polygon()
    lines = shapely.multilinestrings(np.stack([start, end], axis=1))
    cells = shapely.get_parts(shapely.polygonize([shapely.union_all(lines, grid_size=GRID)]))
    probes = shapely.get_coordinates(shapely.point_on_surface(cells))
    filled = cells[_winding(probes, start, end) != 0]
    if not len(filled):
        return shapely.Polygon()
    return tidied(filled[0] if len(filled) == 1 else shapely.union_all(filled))


def _trace(points: Floats, solid: Solid) -> tuple[Floats, Floats]:
    """The directed edges along which the triangles cross z = 0."""
    above = points[:, 2] > 0
    sides = above[solid.triangles]
    crossed = solid.triangles[sides.any(axis=1) & ~sides.all(axis=1)]
    a, b = crossed.ravel(), np.roll(crossed, -1, axis=1).ravel()

    def meeting(upper: Floats, lower: Floats) -> Floats:
        t = upper[:, 2:] / (upper[:, 2:] - lower[:, 2:])
        return (upper + t * (lower - upper))[:, :2]

    down, up = above[a] & ~above[b], ~above[a] & above[b]
    return meeting(points[a[down]], points[b[down]]), meeting(points[b[up]], points[a[up]])


def _winding(points: Floats, start: Floats, end: Floats) -> Floats:
    a, b = start[None] - points[:, None], end[None] - points[:, None]
    turned = np.arctan2(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0], (a * b).sum(axis=2))
    return np.round(turned.sum(axis=1) / (2 * np.pi))


def tidied(area: BaseGeometry) -> BaseGeometry:
    """The same area with only its true corners."""
    return shapely.simplify(area, STRAIGHT)


def closed_up(area: BaseGeometry, gap: float) -> BaseGeometry:
    """The area with slits narrower than `gap` filled."""
    grown = area.buffer(gap / 2, join_style="mitre")
    return tidied(grown.buffer(-gap / 2, join_style="mitre"))


def shadow(solid: Solid) -> BaseGeometry:
    """The solid seen along z."""
    vectors = area_vectors(solid)
    upward = vectors[:, 2] > 1e-4 * np.linalg.norm(vectors, axis=1) + 1e-3
    triangles = shapely.polygons(solid.vertices[solid.triangles[upward]][:, :, :2])
    return closed_up(shapely.union_all(triangles, grid_size=GRID), 0.1)


def z_range(solid: Solid, xy: Floats) -> tuple[Floats, Floats]:
    """The lowest and highest z of the solid over each point; NaN where it is not there."""
    start = np.column_stack([xy, np.zeros(len(xy))])
    line, z, _ = crossings(solid, start, np.broadcast_to([0.0, 0.0, 1.0], start.shape))
    low, high = np.full((2, len(xy)), np.nan)
    np.fmin.at(low, line, z)
    np.fmax.at(high, line, z)
    return low, high


def cut_across(solid: Solid, x: float) -> BaseGeometry:
    """The solid at `x`, in y and z."""
    return cut(solid, Frame(np.array([x, 0.0, 0.0]), np.roll(np.eye(3), -1, axis=0)))
