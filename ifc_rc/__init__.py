"""Checks the reinforcement in IFC models against Eurocode 2."""

from ifc_rc.api import Results, check
from ifc_rc.model.problems import InputError
from ifc_rc.version import __version__

__all__ = ["InputError", "Results", "__version__", "check"]
