"""Settings for cover, spacing and serviceability."""

from ifc_rc.config.base import Table


class DetailingSettings(Table):
    """Keys of [defaults] and [[override]]."""
