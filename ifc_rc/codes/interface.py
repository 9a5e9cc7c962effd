"""Shear in construction joints, EN 1992-1-1 6.2.5."""

from dataclasses import dataclass

import numpy as np

from ifc_rc.codes.shear import Values
from ifc_rc.model.arrays import Floats

# c, mu and the German nu. A very smooth joint has friction only, up to the smooth limit.
SURFACES = {
    "indented": (0.5, 0.9, 0.7),
    "rough": (0.4, 0.7, 0.5),
    "smooth": (0.2, 0.6, 0.2),
    "very-smooth": (0.0, 0.5, 0.2),
}


@dataclass(frozen=True)
class Parameters:
    steel_friction: float
    nu_by_surface: bool
    f_ctd_share: float  # DIN 1045-1 divides f_ctk by 1.8


DIN_EN = Parameters(1.2, True, 1.0)
EN = Parameters(1.0, False, 1.0)
DIN1045 = Parameters(1.2, True, 1.5 / 0.85 / 1.8)


def v_Rdi(
    surface: str, rho: Values, fck: float, f_cd: float, f_ctd: float, f_yd: float, p: Parameters
) -> Floats:
    """(6.25) for upright links, with no pressure across the joint."""
    c, mu, nu = SURFACES[surface]
    nu = nu * min(1.0, 1.1 - fck / 500) if p.nu_by_surface else 0.6 * (1 - fck / 250)
    carried = c * f_ctd * p.f_ctd_share + rho * f_yd * p.steel_friction * mu
    return np.minimum(carried, 0.5 * nu * f_cd)
