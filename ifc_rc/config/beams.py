"""Settings of a beam."""

from ifc_rc.config.base import Table


class BeamSettings(Table):
    """Keys of [defaults] and [[override]]."""
