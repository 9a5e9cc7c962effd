"""Placements and mapped items as 4 x 4 matrices, in the file's length unit."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ifc_rc.model.arrays import Floats

NESTING_LIMIT = 64
ITEM_LIMIT = 1_000_000  # solids in one element
IDENTITY = np.eye(4)
# What odd or damaged entities raise on the way to a shape.
UNREADABLE = (ValueError, TypeError, AttributeError, IndexError, RuntimeError, ArithmeticError)
NOT_A_BODY = ("Box", "FootPrint", "Annotation", "Clearance", "Profile", "Lighting", "CoG")


def coordinates(values: tuple[float, ...]) -> tuple[float, ...]:
    return values if len(values) == 3 else (*values, 0.0)


def _matrix(origin: Any, z_axis: Any, x_axis: Any) -> Floats:
    matrix = IDENTITY.copy()
    matrix[:3, 3] = coordinates(origin[0])
    if z_axis is None and x_axis is None:
        return matrix
    z = np.array(coordinates(z_axis[0]) if z_axis is not None else (0.0, 0.0, 1.0))
    z = z / float(z @ z) ** 0.5
    default = (1.0, 0.0, 0.0) if abs(z[0]) < 1 - 1e-9 else (0.0, 1.0, 0.0)
    x = np.array(coordinates(x_axis[0]) if x_axis is not None else default)
    x = x - z * (x @ z)
    if min(x @ x, z @ z) < 1e-18 or not np.isfinite(x).all():
        raise ValueError("a placement has no proper axes")
    x = x / float(x @ x) ** 0.5
    matrix[:3, 0], matrix[:3, 2] = x, z
    matrix[:3, 1] = z[1] * x[2] - z[2] * x[1], z[2] * x[0] - z[0] * x[2], z[0] * x[1] - z[1] * x[0]
    return matrix


def axis_placement(entity: Any) -> Floats:
    if entity.is_a() == "IfcAxis2Placement2D":
        return _matrix(entity[0], None, entity[1])
    return _matrix(entity[0], entity[1], entity[2])


def _operator(entity: Any) -> Floats:
    is_3d = "3D" in entity.is_a()
    matrix = _matrix(entity[2], entity[4] if is_3d else None, entity[0])
    if entity[1] is not None and matrix[:3, 1] @ coordinates(entity[1][0]) < 0:
        matrix[:3, 1] *= -1  # a mirror
    scales = [entity[3] or 1.0] * 3
    if is_3d and entity.is_a().endswith("nonUniform"):
        scales[1:] = entity[5] or scales[0], entity[6] or scales[0]
    matrix[:3, :3] *= scales
    return matrix


class Placements:
    """Resolves each placement once, and refuses cycles."""

    def __init__(self) -> None:
        self._known: dict[int, Floats] = {}

    def of(self, placement: Any, depth: int = 0) -> Floats:
        if placement is None:
            raise ValueError("it has no placement")
        if depth > NESTING_LIMIT:
            raise ValueError("its placements form a cycle")
        key = placement.id()
        if key not in self._known:
            if placement.is_a() != "IfcLocalPlacement":
                from ifcopenshell import geom

                settings = geom.settings()
                settings.set("convert-back-units", True)
                shape = geom.create_shape(settings, placement)
                return np.array(shape.matrix).reshape(4, 4).T
            parent, own = placement[0], axis_placement(placement[1])
            self._known[key] = own if parent is None else self.of(parent, depth + 1) @ own
        return self._known[key]


def body_of(product: Any) -> Any:
    """The representation that best describes the product, or None."""
    shape = product[6]
    candidates = [found for found in (shape[2] if shape else ()) if found[1] not in NOT_A_BODY]
    rank = {"Body": 0, "Body-FallBack": 2, "Axis": 3}
    return min(candidates, key=lambda found: rank.get(found[1], 1), default=None)


def leaves(representation: Any) -> Iterator[tuple[Any, Floats]]:
    """Every item with its matrix, mapped items opened."""
    for count, leaf in enumerate(_leaves(representation, IDENTITY, 0)):
        if count >= ITEM_LIMIT:
            raise ValueError("its maps expand to more than a million solids")
        yield leaf


def _leaves(representation: Any, matrix: Floats, depth: int) -> Iterator[tuple[Any, Floats]]:
    if depth > NESTING_LIMIT:
        raise ValueError("its maps form a cycle")
    for item in representation[3]:
        if item.is_a() == "IfcMappedItem":
            source = item[0]
            inner = matrix @ _operator(item[1]) @ axis_placement(source[0])
            yield from _leaves(source[1], inner, depth + 1)
        else:
            yield item, matrix
