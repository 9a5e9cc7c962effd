"""Design forces, in each member's local axes, wherever they came from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np

from ifc_rc.model.arrays import Floats
from ifc_rc.model.problems import Diagnostic
from ifc_rc.model.text import Text

LINE_COMPONENTS = ("N", "Vy", "Vz", "Mx", "My", "Mz")
FIELD_COMPONENTS = ("mx", "my", "mxy", "vx", "vy")


class LimitState(StrEnum):
    ULS = "uls"
    QUASI_PERMANENT = "quasi-permanent"


@dataclass(frozen=True, eq=False)
class LineCase:
    """Concurrent forces along a beam, column or pile under one combination.

    Tension is positive; My > 0 stretches the -z side and Mz > 0 the -y side; Vz = dMy/dx and
    Vy = dMz/dx. Values are linear between stations, and two equal stations are a jump.
    """

    combination: str
    limit_state: LimitState
    x: Floats  # ascending; may reach past the body to the support axes
    values: Mapping[str, Floats]  # by LINE_COMPONENTS; one that is absent was not stated
    constant: bool = False  # stated without a station, so it holds everywhere

    def at(self, component: str, x: Floats | float, side: int = 1) -> Floats:
        """The value just after (`side` 1) or before (-1) each station; 0 if not stated.

        Beyond the first and last station the end value holds: see `covers`.
        """
        stations = np.asarray(x, dtype=float)
        if component not in self.values:
            return np.zeros_like(stations)
        apart = self.x + 1e-9 * np.arange(len(self.x))
        return np.interp(stations + side * 1e-4, apart, self.values[component])

    def covers(self, start: float, end: float, slack: float) -> bool:
        return self.constant or bool(self.x[0] <= start + slack and self.x[-1] >= end - slack)


@dataclass(frozen=True, eq=False)
class FieldCase:
    """Forces per length in a slab or footing under one combination.

    mx > 0 stretches the bottom along x. [[mx, mxy], [mxy, my]] turns as a tensor, and
    vx = dmx/dx + dmxy/dy. A value is NaN where it was not stated for that point.
    """

    combination: str
    limit_state: LimitState
    points: Floats  # (n, 2) local; the cases of one analysis share this array
    values: Mapping[str, Floats]  # by FIELD_COMPONENTS, and "soil" for the net bearing pressure


@dataclass(frozen=True, eq=False)
class WallCase:
    """Forces per length of wall under one combination, at places along it."""

    combination: str
    limit_state: LimitState
    x: Floats
    n: Floats  # vertical, tension positive
    m: Floats  # out of the wall's plane


@dataclass(frozen=True, eq=False)
class Transfer:
    """The force that passes through one joint under one combination."""

    other: int  # the member on the far side of the joint
    combination: str
    limit_state: LimitState
    force: float  # vertical; positive when the carried member presses down on its carrier
    point: Floats  # model coordinates
    moment: tuple[float, float] | None = None  # on the carrier, about model X and Y; None: unknown
    # For a line support: (k, 3) model points, and (k,) the share of `force` at each.
    spread: tuple[Floats, Floats] | None = None


@dataclass(frozen=True, eq=False)
class MemberForces:
    source: Text  # the built-in analysis, or the file
    analysed: bool
    assumed: tuple[Text, ...] = ()  # defaults that these forces rest on
    lines: tuple[LineCase, ...] = ()
    fields: tuple[FieldCase, ...] = ()
    walls: tuple[WallCase, ...] = ()
    reactions: tuple[Transfer, ...] = ()  # to its supports; at a column, the punching load
    loads: tuple[Transfer, ...] = ()  # from the members that it carries

    def line_cases(self, limit_state: LimitState = LimitState.ULS) -> list[LineCase]:
        return [case for case in self.lines if case.limit_state is limit_state]

    def field_cases(self, limit_state: LimitState = LimitState.ULS) -> list[FieldCase]:
        return [case for case in self.fields if case.limit_state is limit_state]


@dataclass(frozen=True)
class Balance:
    """The analysis's own proof: characteristic loads against the reactions at the ground."""

    loads: float
    reactions: float


@dataclass(frozen=True, eq=False)
class Forces:
    members: Mapping[int, MemberForces] = field(default_factory=dict)  # by member index
    missing: Mapping[int, Text] = field(default_factory=dict)  # why the analysis gave none
    balance: Balance | None = None
    notes: tuple[Text, ...] = ()  # the method and its limits, for the report
    diagnostics: tuple[Diagnostic, ...] = ()
