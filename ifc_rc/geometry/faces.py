"""The plane faces of a solid."""

from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_rc.geometry.solids import area_vectors, axes_about
from ifc_rc.model.arrays import Floats
from ifc_rc.model.solid import Frame, Solid

COPLANAR = 0.05  # mm
LEAST_TRIANGLE = 0.01  # mm2


@dataclass(frozen=True, eq=False)
class Face:
    """All triangles in one plane. The frame's z is their outward normal."""

    normal: Floats
    corners: Floats  # (k, 3, 3)
    area: float

    @cached_property
    def frame(self) -> Frame:
        return Frame(self.corners[0, 0], axes_about(self.normal))

    @cached_property
    def polygon(self) -> BaseGeometry:
        triangles = shapely.polygons(self.frame.to_local(self.corners)[:, :, :2])
        return shapely.union_all(triangles, grid_size=1e-4)


_known: WeakKeyDictionary[Solid, tuple[Face, ...]] = WeakKeyDictionary()


def plane_faces(solid: Solid) -> tuple[Face, ...]:
    """The faces, that of the largest triangle first."""
    if solid not in _known:
        _known[solid] = _gather(solid)
    return _known[solid]


def _gather(solid: Solid) -> tuple[Face, ...]:
    vectors = area_vectors(solid)
    areas = np.linalg.norm(vectors, axis=1)
    corners = solid.vertices[solid.triangles]
    left = np.argsort(-areas.round(1), kind="stable")
    left = left[areas[left] > LEAST_TRIANGLE]
    faces = []
    while len(left):
        normal = vectors[left[0]] / areas[left[0]]
        off_plane = np.abs((corners[left] - corners[left[0], 0]) @ normal).max(axis=1)
        same = (off_plane < COPLANAR) & (vectors[left] @ normal > 0.9 * areas[left])
        faces.append(Face(normal, corners[left[same]], float(areas[left[same]].sum())))
        left = left[~same]
    return tuple(faces)
