"""Limits on the compression zone and on redistribution, EN 1992-1-1 5.4 and 5.5."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    k_1: float  # up to C50/60
    k_2: float
    k_3: float  # above
    k_4: float
    delta_min: float
    delta_min_class_a: float
    delta_min_high_strength: float
    delta_min_high_strength_class_a: float


DIN_EN = DIN1045 = Parameters(0.64, 0.8, 0.72, 0.8, 0.7, 0.85, 0.8, 1.0)
# k_4 = 1.25 (0.6 + 0.0014 / eps_cu2) is taken at its greatest.
EN = Parameters(0.44, 1.25, 0.54, 1.42, 0.7, 0.8, 0.7, 0.8)


def xi_limit(fck: float, delta: float, p: Parameters) -> float:
    """(5.10a) and (5.10b) solved for x_u/d; with no redistribution it is about 0.45 or 0.35."""
    return (delta - p.k_1) / p.k_2 if fck <= 50 else (delta - p.k_3) / p.k_4


def delta_min(fck: float, ductility: str, p: Parameters) -> float:
    if fck <= 50:
        return p.delta_min_class_a if ductility == "A" else p.delta_min
    return p.delta_min_high_strength_class_a if ductility == "A" else p.delta_min_high_strength
