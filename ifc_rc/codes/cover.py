"""Cover and least concrete class, EN 1992-1-1 4.4.1 and Annex E."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ifc_rc.model.arrays import Floats


@dataclass(frozen=True)
class Parameters:
    classes: Mapping[str, tuple[float, float, float]]  # c_min,dur, delta c_dev and the least fck
    attack: Mapping[str, float]  # the least fck against frost, chemicals and wear
    bond_allowance_mm: float
    strong_concrete_mm: float  # off c_min,dur where the concrete is two classes above the least


DIN_EN = DIN1045 = Parameters(
    {
        "X0": (10, 10, 12),
        "XC1": (10, 10, 16),
        "XC2": (20, 15, 16),
        "XC3": (20, 15, 20),
        "XC4": (25, 15, 25),
        **dict.fromkeys(("XD1", "XS1"), (40, 15, 30)),
        **dict.fromkeys(("XD2", "XS2", "XD3", "XS3"), (40, 15, 35)),
    },
    {"XF1": 25, "XF2": 25, "XF3": 25, "XF4": 30, "XA1": 25, "XA2": 35, "XA3": 35}
    | {"XM1": 30, "XM2": 30, "XM3": 35},
    10,
    5,
)
EN = Parameters(
    {
        "X0": (10, 10, 12),
        "XC1": (15, 10, 20),
        "XC2": (25, 10, 25),
        "XC3": (25, 10, 30),
        "XC4": (30, 10, 30),
        **dict.fromkeys(("XD1", "XS1"), (35, 10, 30)),
        "XD2": (40, 10, 30),
        "XS2": (40, 10, 35),
        **dict.fromkeys(("XD3", "XS3"), (45, 10, 35)),
    },
    {"XF1": 30, "XF2": 25, "XF3": 30, "XF4": 30, "XA1": 30, "XA2": 30, "XA3": 35},
    10,
    0,
)


def c_nom(phi: Floats, exposure: str, fck: float, d_g: float, p: Parameters) -> Floats:
    """(4.1) and (4.2)."""
    c_min_dur, allowance, least = p.classes[exposure]
    if c_min_dur > 10 and fck >= least + 9:
        c_min_dur -= p.strong_concrete_mm
    return np.maximum(c_min_dur + allowance, phi + 5 * (d_g > 32) + p.bond_allowance_mm)
