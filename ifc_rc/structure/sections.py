"""Cuts across a beam, column or pile."""

from weakref import WeakKeyDictionary

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_rc.geometry.cutting import closed_up, cut_across
from ifc_rc.model.arrays import Floats
from ifc_rc.model.cage import Link
from ifc_rc.model.member import Member
from ifc_rc.model.section import Section
from ifc_rc.model.solid import Solid
from ifc_rc.structure.links import link_sets, per_length
from ifc_rc.structure.roles import is_along

CHORD_SHARE = 1 / 3  # of the depth, from each face
SHALLOW_CHORD = 70.0  # mm that the cover alone can take up in a shallow beam
CHORD_LAYERS = 0.2  # of the depth, from the outermost bar; bars further in are side bars
FULL_LINK = 0.55  # of the depth; a lower link does not join the chords

_cuts: WeakKeyDictionary[Solid, dict[object, tuple[BaseGeometry, float]]] = WeakKeyDictionary()


def concrete_breaks(member: Member) -> Floats:
    """The stations at which the concrete can change."""
    return np.unique(member.body.vertices[:, 0].round(1))


def concrete_at(member: Member, x: float) -> tuple[BaseGeometry, float]:
    """The concrete and its b_w, cut once for each stretch in which it does not change."""
    body = member.body
    x = min(max(x, 0.5), member.length - 0.5) + 1e-4
    stations = body.vertices[body.triangles, 0]
    crossed = body.triangles[(stations.min(axis=1) < x) & (stations.max(axis=1) > x)]
    a, b, c = body.vertices[crossed].transpose(1, 0, 2)
    normal = np.cross(b - a, c - a)
    tapers = (np.abs(normal[:, 0]) > 1e-5 * np.linalg.norm(normal, axis=1)).any()
    known, key = _cuts.setdefault(body, {}), x if tapers else crossed.tobytes()
    if key not in known:
        polygon = closed_up(cut_across(body, x), 0.5)
        known[key] = polygon, web_width(polygon)
    return known[key]


def web_width(polygon: BaseGeometry) -> float:
    """The least width between the chords, which are taken to lie 0.15 h from each face."""
    if polygon.is_empty:
        return 0.0
    y0, z0, y1, z1 = polygon.bounds
    low, high = z0 + 0.15 * (z1 - z0), z1 - 0.15 * (z1 - z0)
    corners = shapely.get_coordinates(polygon)[:, 1]
    levels = np.unique(np.clip(np.r_[corners - 0.01, corners + 0.01], low, high))
    cuts = shapely.linestrings([[(y0, z), (y1, z)] for z in levels])
    return float(shapely.length(shapely.intersection(cuts, polygon)).min())


def shear_links(member: Member) -> list[list[Link]]:
    """The sets of links that span the depth, by station."""
    return link_sets(
        [
            link
            for link in member.cage.links
            if link.legs_y
            and link.height > FULL_LINK * np.ptp(concrete_at(member, link.x)[0].bounds[1::2])
        ]
    )


def link_area(sets: list[list[Link]], x: Floats) -> Floats:
    """Link area per length at each station, in mm2/mm."""
    stations = np.array([links[0].x for links in sets])
    return per_length(stations, np.array([sum(k.area for k in links) for links in sets]), x)


def section_at(member: Member, x: float) -> Section:
    polygon, b_w = concrete_at(member, x)
    cage = member.cage
    inside, x_cut = cage.inside, min(max(x, 0.5), member.length - 0.5) + 1e-4
    crosses = (inside.start[:, 0] < x_cut) != (inside.end[:, 0] < x_cut)
    is_main = cage.is_main[inside.row]
    bars = inside[crosses & is_main & is_along(inside)]
    run = (x_cut - bars.start[:, 0]) / bars.direction[:, 0]
    _, y, z = (bars.start + run[:, None] * bars.direction).T
    bottom, top = polygon.bounds[1::2]
    h = top - bottom
    zone = max(CHORD_SHARE * h, min(0.45 * h, SHALLOW_CHORD))
    return Section(
        x=x,
        polygon=polygon,
        b_w=b_w,
        row=bars.row,
        y=y,
        z=z,
        diameter=cage.diameter[bars.row],
        area=cage.area[bars.row] * np.abs(bars.direction[:, 0]),
        s=bars.s + run,
        bottom=z <= min(bottom + zone, z.min(initial=np.inf) + CHORD_LAYERS * h),
        top=z >= max(top - zone, z.max(initial=-np.inf) - CHORD_LAYERS * h),
    )
