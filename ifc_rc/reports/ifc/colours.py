"""Colours one product without changing the look of any other."""

from typing import Any

from ifc_rc.model.rule import Status
from ifc_rc.reading.facts import OWN_PREFIX
from ifc_rc.reading.placements import body_of
from ifc_rc.reports.ifc.properties import remove_with_parts

OFFENDING_BAR = "offending_bar"
COLOURS: dict[str, tuple[float, float, float]] = {
    Status.FAIL: (0.85, 0.1, 0.1),
    Status.INCOMPLETE: (1.0, 0.7, 0.0),
    Status.PASS: (0.15, 0.65, 0.25),
    Status.NOT_CHECKED: (0.6, 0.6, 0.6),
    OFFENDING_BAR: (0.9, 0.0, 0.6),
}
# These refer to a shape without making it part of another product.
ONLOOKERS = ("IfcStyledItem", "IfcPresentationLayerAssignment", "IfcIndexedColourMap")


class Painter:
    """Whatever a product shares with others is copied first, one level deep."""

    def __init__(self, ifc: Any) -> None:
        self._ifc = ifc
        self._styles: dict[str, Any] = {}
        for styled in ifc.by_type("IfcStyledItem"):
            if (styled.Name or "").startswith(OWN_PREFIX):
                styled.Item = None
                remove_with_parts(ifc, styled)

    def paint(self, product: Any, look: str) -> None:
        product.Representation = shape = self._own(product.Representation, [product])
        body = body_of(product)
        own = self._own(body, [shape])
        shape.Representations = [own if found == body else found for found in shape.Representations]
        self._paint_items(own, look)

    def _paint_items(self, representation: Any, look: str) -> None:
        representation.Items = items = [
            self._own(i, [representation]) for i in representation.Items
        ]
        users: dict[int, list[Any]] = {}
        for item in items:
            for old in (*item.StyledByItem, *getattr(item, "HasColours", ())):
                self._ifc.remove(old)
            if item.is_a("IfcMappedItem"):
                users.setdefault(item.MappingSource.id(), []).append(item)
            else:
                self._ifc.create_entity(
                    "IfcStyledItem", item, [self._style(look)], OWN_PREFIX + look
                )
        for mapped in users.values():
            source = self._own(mapped[0].MappingSource, mapped)
            source.MappedRepresentation = self._own(source.MappedRepresentation, [source])
            for item in mapped:
                item.MappingSource = source
            self._paint_items(source.MappedRepresentation, look)

    def _own(self, entity: Any, owners: list[Any]) -> Any:
        """The entity if only the owners use it, else a copy on the same layers."""
        users = self._ifc.get_inverse(entity)
        known = {owner.id() for owner in owners}
        if all(user.id() in known or any(map(user.is_a, ONLOOKERS)) for user in users):
            return entity
        copy = self._ifc.create_entity(entity.is_a(), *entity)
        for layer in (user for user in users if user.is_a("IfcPresentationLayerAssignment")):
            layer.AssignedItems = [*layer.AssignedItems, copy]
        return copy

    def _style(self, look: str) -> Any:
        if look not in self._styles:
            create = self._ifc.create_entity
            rendering = create(
                "IfcSurfaceStyleRendering",
                SurfaceColour=create("IfcColourRgb", None, *COLOURS[look]),
                Transparency=0.0,
                ReflectanceMethod="NOTDEFINED",
            )
            style = create("IfcSurfaceStyle", OWN_PREFIX + look, "BOTH", [rendering])
            is_old = self._ifc.schema == "IFC2X3"
            self._styles[look] = (
                create("IfcPresentationStyleAssignment", [style]) if is_old else style
            )
        return self._styles[look]
