"""Settings of a column or wall."""

from ifc_rc.config.base import Table


class ColumnSettings(Table):
    """Keys of [defaults] and [[override]]."""
