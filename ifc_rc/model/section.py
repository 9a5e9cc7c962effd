"""A cut across a beam, column or pile."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from ifc_rc.model.arrays import Floats, Ints, Mask


@dataclass(frozen=True, eq=False)
class Section:
    """Concrete and longitudinal bars at station `x`, in the member's y and z.

    The arrays have one entry for each time a bar crosses the cut. No bar is reduced for its
    anchorage here, so both bars of a lap are listed.
    """

    x: float
    polygon: BaseGeometry  # with holes; in two parts at an opening in the web
    b_w: float  # least width of concrete between the chords
    row: Ints  # into the member's cage
    y: Floats
    z: Floats
    diameter: Floats
    area: Floats  # times the cosine of the bar's slope to the axis
    s: Floats  # distance along the bar to the cut
    bottom: Mask  # part of the bottom chord; side bars are in neither chord
    top: Mask

    @property
    def b(self) -> float:
        return float(self.polygon.bounds[2] - self.polygon.bounds[0])

    @property
    def h(self) -> float:
        return self.z_top - self.z_bottom

    @property
    def z_bottom(self) -> float:
        return float(self.polygon.bounds[1])

    @property
    def z_top(self) -> float:
        return float(self.polygon.bounds[3])

    def chord(self, sagging: bool) -> Mask:
        """The bars in tension under a sagging or a hogging moment."""
        return self.bottom if sagging else self.top

    def As(self, sagging: bool) -> float:
        return float(self.area[self.chord(sagging)].sum())

    def d(self, sagging: bool) -> float | None:
        """Effective depth; None where that chord has no bar."""
        chord = self.chord(sagging)
        if not chord.any():
            return None
        level = float(self.area[chord] @ self.z[chord]) / self.As(sagging)
        return self.z_top - level if sagging else level - self.z_bottom
