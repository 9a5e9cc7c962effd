"""Resistance of sections. My > 0 stretches the -z side and Mz > 0 the -y side."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ifc_rc.mechanics.batch import (
    Batch,
    CrossSection,
    bar_forces,
    batch_of,
    concrete_forces,
    failure_plane,
)
from ifc_rc.mechanics.laws import ConcreteLaw, SteelLaw
from ifc_rc.model.arrays import Floats

HALVINGS = 26


@dataclass(frozen=True, eq=False)
class Resistance:
    """Moments are about the concrete's centroid, and NaN where N alone is too much."""

    M: Floats
    M_across: Floats
    x: Floats
    d: Floats  # to the resultant of the steel in tension
    z: Floats


def bisect(falling: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """Where a falling function crosses zero, for many at once."""
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        is_above = falling(middle) > 0
        low, high = np.where(is_above, middle, low), np.where(is_above, high, middle)
    return (low + high) / 2


def _solve(batch: Batch, N: Floats, concrete: ConcreteLaw, steel: SteelLaw) -> Resistance:
    levels = batch.levels()

    def state(t: Floats) -> tuple[Floats, Floats, Floats]:
        strain, curvature = failure_plane(levels, t, concrete, steel)
        pressed = concrete_forces(batch, levels[0], strain, curvature, concrete)
        return pressed, bar_forces(batch, strain, curvature, steel), levels[0] - strain / curvature

    def excess(t: Floats) -> Floats:
        pressed, bars, _ = state(t)
        return pressed[0] + bars.sum(axis=1) - N

    low, high = np.zeros(len(N)), np.full(len(N), 3.0)
    is_within = np.where((excess(low) >= -1e-6) & (excess(high) <= 1e-6), 1.0, np.nan)
    pressed, bars, x = state(bisect(excess, low, high))
    y, z = batch.bars[..., 0], batch.bars[..., 1]
    pulled = np.maximum(bars, 0)
    tie = np.maximum(pulled.sum(axis=1), 1e-9)
    level = (pulled * z).sum(axis=1) / tie
    M = pressed[1] - (bars * z).sum(axis=1)
    return Resistance(
        M=M * is_within,
        M_across=(pressed[2] - (bars * y).sum(axis=1)) * is_within,
        x=np.maximum(x, 0),
        d=levels[0] - level,
        z=(M + N * level) / np.maximum(tie - N, 1e-9),
    )


def bending_resistance(
    sections: Sequence[CrossSection],
    N: Floats,
    sagging: bool,
    concrete: ConcreteLaw,
    steel: SteelLaw,
) -> Resistance:
    """With the neutral axis level. `N` is (..., sections); identical pairs are solved once."""
    batch = batch_of(sections)
    count = len(sections)
    outline = np.hstack([part.reshape(count, -1) for part in (batch.edges, batch.bars, batch.area)])
    _, first, kind = np.unique(outline.round(3), axis=0, return_index=True, return_inverse=True)
    keys = np.c_[np.broadcast_to(kind.ravel(), N.shape).ravel(), N.ravel()]
    pairs, back = np.unique(keys, axis=0, return_inverse=True)
    distinct = batch[first[pairs[:, 0].astype(np.intp)]]
    angle = np.full(len(pairs), 0.0 if sagging else np.pi)
    solved = _solve(distinct.turned(angle), pairs[:, 1], concrete, steel)
    return Resistance(*(values[back].reshape(N.shape) for values in vars(solved).values()))


def biaxial_resistance(
    sections: Sequence[CrossSection],
    N: Floats,
    My: Floats,
    Mz: Floats,
    concrete: ConcreteLaw,
    steel: SteelLaw,
) -> Floats:
    """The greatest moment in the direction of each (My, Mz); the neutral axis finds its angle."""
    batch, wanted = batch_of(sections), np.arctan2(Mz, My)

    def moments(angle: Floats) -> tuple[Floats, Floats]:
        """Along the wanted direction and square to it."""
        solved = _solve(batch.turned(angle), N, concrete, steel)
        cos, sin = np.cos(angle - wanted), np.sin(angle - wanted)
        return solved.M * cos - solved.M_across * sin, solved.M * sin + solved.M_across * cos

    angle = bisect(lambda angle: -moments(angle)[1], wanted - np.pi / 2, wanted + np.pi / 2)
    along, across = moments(angle)
    return np.where(np.abs(across) <= 1e-3 * along, along, np.nan)


def interaction_diagram(
    section: CrossSection, concrete: ConcreteLaw, steel: SteelLaw, points: int = 61
) -> tuple[Floats, Floats]:
    """N and My right round the diagram, from pure tension by way of sagging."""
    t = np.r_[np.linspace(0, 3, points), np.linspace(3, 0, points)]
    sense = np.repeat([1.0, -1.0], points)
    batch = batch_of([section])[np.zeros(len(t), dtype=np.intp)].turned(np.arccos(sense))
    levels = batch.levels()
    strain, curvature = failure_plane(levels, t, concrete, steel)
    N, M, _ = concrete_forces(batch, levels[0], strain, curvature, concrete)
    bars = bar_forces(batch, strain, curvature, steel)
    return N + bars.sum(axis=1), sense * (M - (bars * batch.bars[..., 1]).sum(axis=1))
