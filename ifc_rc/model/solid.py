"""Solids and coordinate frames."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifc_rc.model.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Solid:
    """Closed triangle shells with welded vertices and outward normals. Shells may overlap."""

    vertices: Floats  # (n, 3)
    triangles: Ints  # (m, 3)

    @cached_property
    def bounds(self) -> Floats:
        """(2, 3): the least and the greatest corner."""
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])

    @cached_property
    def volume(self) -> float:
        corners = (self.vertices - self.bounds[0])[self.triangles]
        return float(np.linalg.det(corners).sum() / 6)


@dataclass(frozen=True, eq=False)
class Frame:
    """A right-handed frame. The rows of `axes` are its x, y and z in model coordinates."""

    origin: Floats  # (3,)
    axes: Floats  # (3, 3)

    def to_local(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes.T

    def to_model(self, points: Floats) -> Floats:
        return points @ self.axes + self.origin
