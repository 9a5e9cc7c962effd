"""All checks, in the order in which their results are listed."""

from ifc_rc.checks import serviceability
from ifc_rc.checks.beams import bending, hangers, limits, longitudinal_shear, shear, torsion
from ifc_rc.checks.bond import laps, supports
from ifc_rc.checks.detailing import cover, links, longitudinal, shapes, spacing

CHECKS = (
    bending.flexure,
    shear.web_shear,
    hangers.hangers,
    longitudinal_shear.flange_shear,
    longitudinal_shear.joint_shear,
    torsion.twisting,
    limits.beyond_beam_theory,
    limits.lateral_shear,
    supports.bottom_bars_at_supports,
    laps.lap_lengths,
    cover.concrete_cover,
    cover.least_grade,
    spacing.clear_spacing,
    longitudinal.minimum_steel,
    longitudinal.maximum_steel,
    longitudinal.steel_at_supports,
    links.links,
    shapes.large_bars,
    shapes.mandrels,
    serviceability.span_to_depth,
    serviceability.crack_width,
)
