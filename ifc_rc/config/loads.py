"""The [loads] table."""

from ifc_rc.config.base import Table


class Loads(Table):
    """Characteristic loads for the built-in analysis."""
