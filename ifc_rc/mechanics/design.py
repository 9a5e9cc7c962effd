"""The steel that a section needs, and its stress when cracked."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_rc.mechanics.batch import CrossSection, batch_of, concrete_forces, failure_plane
from ifc_rc.mechanics.laws import E_S, ConcreteLaw, SteelLaw
from ifc_rc.mechanics.resistance import bisect
from ifc_rc.model.arrays import Floats


@dataclass(frozen=True, eq=False)
class Required:
    A_s1: Floats
    A_s2: Floats  # compression steel, needed beyond xi_lim
    x: Floats
    z: Floats


def required_steel(
    polygon: BaseGeometry,
    depths: tuple[float, float],
    M: Floats,
    N: Floats,
    xi_lim: float,
    concrete: ConcreteLaw,
    steel: SteelLaw,
) -> Required:
    """`depths` are d and d_2 from the compressed face; the first moment's sign picks that face."""
    d, d_2 = depths
    none = np.empty(0)
    batch = batch_of([CrossSection(polygon, none, none, none)])[np.zeros(len(M), dtype=np.intp)]
    batch = batch.turned(np.full(len(M), np.pi if M[0] < 0 else 0.0))
    top, h, _ = batch.levels()
    levels = top, h, np.full(len(M), d)
    M_s = np.abs(M) - N * (d - top)

    def state(t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        strain, curvature = failure_plane(levels, t, concrete, steel)
        force, moment, _ = concrete_forces(batch, top, strain, curvature, concrete)
        return -force, moment - force * (d - top), top - strain / curvature, curvature

    def shortfall(t: Floats) -> Floats:
        _, moment, x, _ = state(t)
        return np.minimum(M_s - moment, xi_lim * d - x)

    F_c, M_c, x, curvature = state(bisect(shortfall, np.zeros(len(M)), np.full(len(M), 2.0)))
    F_2 = np.where(x > xi_lim * d * (1 - 1e-5), np.maximum(M_s - M_c, 0) / (d - d_2), 0.0)
    sigma_1, sigma_2 = steel.stress(curvature * (d - x)), steel.stress(curvature * (x - d_2))
    return Required(
        np.maximum(F_c + F_2 + N, 0) / sigma_1,
        F_2 / np.maximum(sigma_2, 1e-9),
        x,
        M_c / np.maximum(F_c, 1e-9),
    )


def cracked_stress(
    polygon: BaseGeometry, d: float, A_s: float, M: float, E_c: float
) -> tuple[float, float]:
    """Steel stress and x of the cracked elastic section in pure bending."""
    y0, z0, y1, z1 = polygon.bounds
    depth = (np.arange(200) + 0.5) * d / 200
    levels = z1 - depth if M >= 0 else z0 + depth
    strips = shapely.linestrings([[(y0, z), (y1, z)] for z in levels])
    area = shapely.length(shapely.intersection(strips, polygon)) * d / 200
    steel = A_s * E_S / E_c

    def balance(x: Floats) -> Floats:
        return steel * (d - x) - area @ np.maximum(x - depth, 0)

    x = float(bisect(balance, np.zeros(1), np.full(1, d))[0])
    inertia = area @ np.maximum(x - depth, 0) ** 2 + steel * (d - x) ** 2
    return float(E_S / E_c * abs(M) * (d - x) / inertia), x
