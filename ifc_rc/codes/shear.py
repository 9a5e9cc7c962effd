"""Shear, EN 1992-1-1 6.2. `sigma_cp` is positive in compression. All take arrays."""

from dataclasses import dataclass, replace

import numpy as np

from ifc_rc.model.arrays import Floats

Values = Floats | float


@dataclass(frozen=True)
class Parameters:
    C_Rdc_times_gamma_c: float
    k_1: float
    v_min_by_depth: bool  # (6.3aDE) and (6.3bDE) in place of (6.3N)
    cot_theta_max: float
    crack_friction: bool  # (6.7aDE) limits the strut angle
    cover_limits_z: bool
    nu_1: float  # times min(1, nu_base - fck nu_slope)
    nu_base: float
    nu_slope: float
    near_support_d: float  # loads within this many d of a direct support are reduced


DIN_EN = Parameters(0.15, 0.12, True, 3.0, True, True, 0.75, 1.1, 1 / 500, 2.0)
EN = Parameters(0.18, 0.15, False, 2.5, False, False, 0.6, 1.0, 1 / 250, 2.0)
DIN1045 = replace(DIN_EN, nu_base=1.0, nu_slope=0.0, near_support_d=2.5)


def k(d: Values) -> Floats:
    return np.minimum(1 + np.sqrt(200 / d), 2.0)


def v_min(d: Values, fck: float, gamma_c: float, p: Parameters) -> Floats:
    factor = np.interp(d, [600, 800], [0.0525, 0.0375]) / gamma_c if p.v_min_by_depth else 0.035
    return factor * k(d) ** 1.5 * np.sqrt(fck)


def V_Rd_c(
    b_w: Values,
    d: Values,
    A_sl: Values,
    sigma_cp: Values,
    fck: float,
    gamma_c: float,
    p: Parameters,
) -> Floats:
    """(6.2a) and (6.2b); the caller limits sigma_cp to 0.2 f_cd."""
    rho_l = np.minimum(A_sl / (b_w * d), 0.02)
    v = p.C_Rdc_times_gamma_c / gamma_c * k(d) * np.cbrt(100 * rho_l * fck)
    v = np.maximum(v, v_min(d, fck, gamma_c, p)) + p.k_1 * sigma_cp
    return np.maximum(v, 0.0) * b_w * d


def lever_arm(d: Values, c_v: Values, p: Parameters) -> Floats:
    """6.2.3(1); c_v is the cover to the longitudinal bars in the compression zone."""
    cap = np.maximum(d - 2 * c_v, d - c_v - 30) if p.cover_limits_z else np.inf
    return np.minimum(0.9 * d, cap)


def nu_1(fck: float, p: Parameters) -> float:
    return p.nu_1 * min(1.0, p.nu_base - fck * p.nu_slope)


def cot_theta_limit(
    V_Ed: Values, b_w: Values, z: Values, stress_ratio: Values, fck: float, p: Parameters
) -> Floats:
    """(6.7N), or (6.7aDE) with V_Rd,cc of (6.7bDE). `stress_ratio` is sigma_cp / f_cd."""
    V_Rd_cc = 0.24 * np.cbrt(fck) * (1 - 1.2 * stress_ratio) * b_w * z
    rest = np.maximum(1 - V_Rd_cc / np.maximum(V_Ed, 1e-9), 1e-9)
    limit = np.where(p.crack_friction, (1.2 + 1.4 * stress_ratio) / rest, np.inf)
    return np.clip(limit, 1.0, p.cot_theta_max)


def V_Rd_s(
    asw: Values, z: Values, f_ywd: float, cot_theta: Values, cot_alpha: Values = 0
) -> Floats:
    """(6.8) and (6.13)."""
    return asw * z * f_ywd * np.maximum(cot_theta + cot_alpha, 0) / np.hypot(1, cot_alpha)


def V_Rd_max(
    b_w: Values, z: Values, nu_f_cd: float, cot_theta: Values, cot_alpha: Values = 0
) -> Floats:
    """(6.9) and (6.14)."""
    return b_w * z * nu_f_cd * np.maximum(cot_theta + cot_alpha, 0) / (1 + cot_theta**2)


def cot_theta_of_strut(ratio: Values, cot_alpha: Values = 0) -> Floats:
    """The flattest strut that carries `ratio` = V_Ed / (b_w z nu f_cd): (6.14) solved."""
    ratio = np.maximum(ratio, 1e-9)
    root = np.sqrt(np.maximum(1 - 4 * ratio * (ratio - cot_alpha), 0))
    return np.maximum((1 + root) / (2 * ratio), 1.0)


def beta_near_support(a_v: float, d: float, p: Parameters) -> float:
    """6.2.3(8)."""
    return min(max(a_v, 0.5 * d) / (p.near_support_d * d), 1.0)


def a_l(z: Values, cot_theta: Values, cot_alpha: Values = 0) -> Floats:
    """(9.2)."""
    return np.maximum(z * (cot_theta - cot_alpha) / 2, 0.0)
