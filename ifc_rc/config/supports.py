"""The [supports] table."""

from ifc_rc.config.base import Table


class Supports(Table):
    """How supports are found and classed."""
