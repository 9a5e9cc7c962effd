"""A bar's corners to its legs and arcs, and to the surface of a tube."""

import numpy as np

from ifc_rc.geometry.solids import axes_about, unit
from ifc_rc.model.arrays import Floats, Ints


def pieces(corners: Floats, radius: float, chords: int = 2) -> list[Floats]:
    """Legs of two points and arcs of `chords` + 1, in turn."""
    found, last = [], corners[0]
    for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
        inward, outward = unit(corner - before), unit(after - corner)
        turn = np.arccos(inward @ outward)
        start = corner - inward * radius * np.tan(turn / 2)
        aside = unit(outward - inward * (inward @ outward))
        angles = np.linspace(0, turn, chords + 1)[:, None]
        arc = start + radius * (inward * np.sin(angles) + aside * (1 - np.cos(angles)))
        found += [np.array([last, start]), arc]
        last = arc[-1]
    return [*found, np.array([last, corners[-1]])]


def polyline(parts: list[Floats]) -> Floats:
    return np.vstack([parts[0][:1], *(part[1:] for part in parts)])


def tube(line: Floats, diameter: float, sides: int = 8) -> tuple[Floats, Ints]:
    steps = unit(np.diff(line, axis=0))
    tangents = unit(np.vstack([steps[:1], steps[:-1] + steps[1:], steps[-1:]]))
    angles = np.linspace(0, 2 * np.pi, sides, endpoint=False)[:, None]
    u, rings = axes_about(tangents[0])[0], []
    for point, tangent in zip(line, tangents, strict=True):
        u = unit(u - tangent * (u @ tangent))
        rings.append(
            point + diameter / 2 * (u * np.cos(angles) + np.cross(tangent, u) * np.sin(angles))
        )
    a = np.arange((len(line) - 1) * sides)
    b = a - a % sides + (a + 1) % sides
    fan = np.c_[np.zeros(sides - 2, dtype=int), np.arange(1, sides - 1), np.arange(2, sides)]
    walls = np.c_[a, b, b + sides], np.c_[a, b + sides, a + sides]
    return np.vstack(rings), np.vstack([*walls, fan[:, ::-1], fan + len(a)])
