"""Clauses on columns."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    pass


DIN_EN = EN = DIN1045 = Parameters()
