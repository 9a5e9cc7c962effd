"""Many sections as padded arrays, and their forces under a plane of strain."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_rc.mechanics.laws import ConcreteLaw, SteelLaw
from ifc_rc.model.arrays import Floats, Ints

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)
NODES, WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2


@dataclass(frozen=True, eq=False)
class CrossSection:
    """Any polygon with holes, and any bars. The bars displace no concrete."""

    polygon: BaseGeometry
    y: Floats
    z: Floats
    area: Floats


@dataclass(frozen=True, eq=False)
class Batch:
    """Sections about their concrete centroids, compressed on the side of +z."""

    edges: Floats  # (n, e, 2, 2): start and end in y, z, with the concrete on the left
    bars: Floats  # (n, b, 2)
    area: Floats  # (n, b)

    def __getitem__(self, which: Ints) -> "Batch":
        return Batch(self.edges[which], self.bars[which], self.area[which])

    def turned(self, angle: Floats) -> "Batch":
        """Each section turned from y towards z."""
        cos, sin = np.cos(angle), np.sin(angle)
        turn = np.array([[cos, sin], [-sin, cos]]).transpose(2, 0, 1)
        return Batch(self.edges @ turn[:, None], self.bars @ turn, self.area)

    def levels(self) -> tuple[Floats, Floats, Floats]:
        """The top, the depth, and the depth of the lowest bar."""
        top, bottom = self.edges[..., 1].max(axis=(1, 2)), self.edges[..., 1].min(axis=(1, 2))
        lowest = np.where(self.area > 0, self.bars[..., 1], np.inf).min(axis=1, initial=np.inf)
        return top, top - bottom, top - np.where(np.isfinite(lowest), lowest, bottom)


def _padded(values: Floats, owner: Ints, count: int) -> Floats:
    place = np.arange(len(owner)) - np.searchsorted(owner, owner)
    padded = np.zeros((count, place.max(initial=0) + 1, *values.shape[1:]))
    padded[owner, place] = values
    return padded


def batch_of(sections: Sequence[CrossSection]) -> Batch:
    polygons = shapely.orient_polygons([section.polygon for section in sections])
    centroids = shapely.get_coordinates(shapely.centroid(polygons))
    parts, part_owner = shapely.get_parts(polygons, return_index=True)
    rings, ring_part = shapely.get_rings(parts, return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    starts = np.flatnonzero(ring[:-1] == ring[1:])
    owner = part_owner[ring_part[ring[starts]]]
    edges = np.stack([points[starts], points[starts + 1]], axis=1) - centroids[owner, None]
    holder = np.repeat(np.arange(len(sections)), [len(section.area) for section in sections])
    y, z, area = (np.concatenate([getattr(s, key) for s in sections]) for key in ("y", "z", "area"))
    bars, count = np.c_[y, z] - centroids[holder], len(sections)
    return Batch(
        _padded(edges, owner, count), _padded(bars, holder, count), _padded(area, holder, count)
    )


def failure_plane(
    levels: tuple[Floats, Floats, Floats], t: Floats, concrete: ConcreteLaw, steel: SteelLaw
) -> tuple[Floats, Floats]:
    """Strain at z = 0 and curvature, from pure tension (t = 0) to pure compression (t = 3).

    The plane turns about the steel's limit (A), then the concrete's (B), then point C.
    """
    top, h, d = levels
    eps_ud, eps_cu, eps_c = steel.eps_ud, concrete.eps_cu, concrete.eps_c
    at_top = np.interp(t, [0, 1, 2, 3], [eps_ud, -eps_cu, -eps_cu, -eps_c])
    x_least = d * eps_cu / (eps_cu + eps_ud)
    curvature = np.select(
        [t < 1, t < 2],
        [(eps_ud - at_top) / d, eps_cu / (x_least + np.clip(t - 1, 0, 1) * (h - x_least))],
        (3 - t) * eps_cu / h,
    )
    curvature = np.maximum(curvature, 1e-15)
    return at_top + curvature * top, curvature


def concrete_forces(
    batch: Batch, top: Floats, strain: Floats, curvature: Floats, law: ConcreteLaw
) -> Floats:
    """(3, n): N, My and Mz by Green's theorem, each edge split where the law has a kink."""
    y0, z0 = batch.edges[:, :, 0, 0], batch.edges[:, :, 0, 1]
    rise = batch.edges[:, :, 1, 1] - z0
    lean = (batch.edges[:, :, 1, 0] - y0) / np.where(np.abs(rise) < 1e-9, np.inf, rise)
    begins, full = ((strain - kink) / curvature for kink in law.kinks(strain - curvature * top))
    forces = np.zeros((3, len(top)))
    for low, high in ((begins, full), (full, None)):
        upper = None if high is None else high[:, None]
        a, b = np.clip(z0, low[:, None], upper), np.clip(z0 + rise, low[:, None], upper)
        z = a[..., None] + (b - a)[..., None] * NODES
        y = y0[..., None] + lean[..., None] * (z - z0[..., None])
        at = strain[:, None, None] - curvature[:, None, None] * z
        force = (-law.f_cd if high is None else law.rising(at)) * y * (b - a)[..., None] * WEIGHTS
        forces += [part.sum(axis=(1, 2)) for part in (force, -force * z, -force * y / 2)]
    return forces


def bar_forces(batch: Batch, strain: Floats, curvature: Floats, law: SteelLaw) -> Floats:
    """(n, b)."""
    return batch.area * law.stress(strain[:, None] - curvature[:, None] * batch.bars[..., 1])
