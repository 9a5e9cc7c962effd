"""The [forces] table."""

from ifc_rc.config.base import Table


class ForceProperties(Table):
    """Design forces in a property set of the member."""
