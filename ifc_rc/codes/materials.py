"""Design values of concrete and steel, EN 1992-1-1 3.1 and 3.2."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum

from ifc_rc.mechanics.laws import ConcreteLaw, SteelLaw

HARDENING = 1.05  # f_tk,cal / f_yk: 525 MPa for B500
HARDENING_STRAIN = 0.025


class Law(StrEnum):
    PARABOLA = "parabola-rectangle"
    BILINEAR = "bilinear"
    BLOCK = "block"


@dataclass(frozen=True)
class Parameters:
    gamma_c: float
    gamma_s: float
    alpha_cc: float
    alpha_ct: float
    eps_ud: float
    highest_fck: float
    high_strength_factor: bool  # gamma_c' of DIN 1045-1 5.3.3(9)
    concrete_law: Law = Law.PARABOLA
    hardening: bool = False


DIN_EN = Parameters(1.5, 1.15, 0.85, 0.85, 0.025, 100, False)
EN = Parameters(1.5, 1.15, 1.0, 1.0, 0.045, 90, False)
DIN1045 = replace(DIN_EN, high_strength_factor=True)


def f_cd(fck: float, p: Parameters) -> float:
    """(3.15)."""
    return (
        p.alpha_cc * fck / p.gamma_c * (min(1.0, 1.1 - fck / 500) if p.high_strength_factor else 1)
    )


def f_ctm(fck: float) -> float:
    """Table 3.1."""
    return 0.3 * fck ** (2 / 3) if fck <= 50 else 2.12 * math.log(1 + (fck + 8) / 10)


def f_ctk(fck: float) -> float:
    return 0.7 * f_ctm(fck)


def f_ctd(fck: float, p: Parameters) -> float:
    """(3.16)."""
    return p.alpha_ct * f_ctk(fck) / p.gamma_c


def f_yd(fyk: float, p: Parameters) -> float:
    return fyk / p.gamma_s


def E_cm(fck: float) -> float:
    return 22_000 * ((fck + 8) / 10) ** 0.3


def concrete_law(fck: float, p: Parameters) -> ConcreteLaw:
    """3.1.7 with Table 3.1; C100/115 takes the strains of C90/105."""
    above = min(max(fck - 50, 0), 40)
    brittle = ((40 - above) / 100) ** 4
    eps_cu = (2.6 + 35 * brittle) / 1000 if above else 0.0035
    eps_c2 = min((2 + 0.085 * above**0.53) / 1000, eps_cu)
    fcd = f_cd(fck, p)
    if p.concrete_law is Law.BILINEAR:
        return ConcreteLaw(fcd, (1.75 + 0.55 * above / 40) / 1000, eps_cu, n=1.0)
    if p.concrete_law is Law.BLOCK:
        over = max(fck - 50, 0)
        return ConcreteLaw(fcd * (1 - over / 200), eps_c2, eps_cu, block=0.8 - over / 400)
    return ConcreteLaw(fcd, eps_c2, eps_cu, 1.4 + 23.4 * brittle if above else 2.0)


def steel_law(fyk: float, p: Parameters) -> SteelLaw:
    """3.2.7."""
    fyd = f_yd(fyk, p)
    if p.hardening:
        return SteelLaw(fyd, HARDENING * fyd, min(p.eps_ud, HARDENING_STRAIN))
    return SteelLaw(fyd, fyd, p.eps_ud)
