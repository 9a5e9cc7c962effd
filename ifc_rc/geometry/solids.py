"""Making and moving solids."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_rc.model.arrays import Floats, Ints
from ifc_rc.model.solid import Frame, Solid

WELD = 0.01  # mm


def welded(vertices: Floats, triangles: Ints) -> Solid:
    """Join equal vertices, drop collapsed triangles and turn the whole outward."""
    _, first, inverse = np.unique(
        np.round(vertices / WELD).astype(np.int64), axis=0, return_index=True, return_inverse=True
    )
    corners = inverse.ravel()[triangles]
    corners = corners[(corners != np.roll(corners, 1, axis=1)).all(axis=1)]
    solid = Solid(vertices[first], corners)
    return solid if solid.volume >= 0 else Solid(solid.vertices, corners[:, ::-1])


def moved(solid: Solid, frame: Frame) -> Solid:
    """The solid in the frame's local coordinates."""
    return Solid(frame.to_local(solid.vertices), solid.triangles)


def combined(solids: Sequence[Solid]) -> Solid:
    starts = np.cumsum([0] + [len(solid.vertices) for solid in solids[:-1]])
    return Solid(
        np.vstack([solid.vertices for solid in solids]),
        np.vstack([solid.triangles + start for solid, start in zip(solids, starts, strict=True)]),
    )


def polygons(geometry: BaseGeometry) -> list[shapely.Polygon]:
    """The polygons in any result of a set operation."""
    return [
        part
        for part in shapely.get_parts(geometry)
        if isinstance(part, shapely.Polygon) and not part.is_empty
    ]


def triangulated(area: BaseGeometry) -> Floats:
    """(k, 3, 2) corners, each triangle anticlockwise."""
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(area))
    return shapely.get_coordinates(shapely.orient_polygons(triangles)).reshape(-1, 4, 2)[:, :3]


def prism(outline: BaseGeometry, z0: float, z1: float) -> Solid:
    def lifted(points: Floats, z: float) -> Floats:
        return np.concatenate([points, np.full((*points.shape[:-1], 1), z)], axis=-1)

    corners = []
    for polygon in shapely.orient_polygons(polygons(outline)):
        flat = triangulated(polygon)
        corners += [lifted(flat, z1), lifted(flat[:, ::-1], z0)]
        for ring in shapely.get_rings(polygon):
            low, high = (lifted(shapely.get_coordinates(ring), z) for z in (z0, z1))
            corners.append(np.stack([low[:-1], low[1:], high[1:]], axis=1))
            corners.append(np.stack([low[:-1], high[1:], high[:-1]], axis=1))
    vertices = np.vstack(corners).reshape(-1, 3)
    return welded(vertices, np.arange(len(vertices)).reshape(-1, 3))


def area_vectors(solid: Solid) -> Floats:
    """(m, 3) each triangle's outward normal times its area."""
    a, b, c = solid.vertices[solid.triangles].transpose(1, 0, 2)
    return np.cross(b - a, c - a) / 2


def unit(vectors: Floats) -> Floats:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-12)


def axes_about(normal: Floats) -> Floats:
    """Some right-handed axes whose z is `normal`."""
    x = unit(np.eye(3)[np.argmin(np.abs(normal))] - normal * normal[np.argmin(np.abs(normal))])
    return np.array([x, np.cross(normal, x), normal])
