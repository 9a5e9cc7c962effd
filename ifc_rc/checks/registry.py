"""All checks, in the order in which their results are listed."""

from ifc_rc.checks import beams, bond, detailing, serviceability

CHECKS = (*beams.CHECKS, *bond.CHECKS, *detailing.CHECKS, *serviceability.CHECKS)
