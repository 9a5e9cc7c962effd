"""Writes fresh property sets, in place of those of an earlier check."""

import uuid
from typing import Any

from ifcopenshell import guid

from ifc_rc.reading.facts import OWN_PREFIX
from ifc_rc.reports.ifc.contents import PropertySets

SI_UNITS = {
    "mm": ("LENGTHUNIT", "MILLI", "METRE"),
    "m": ("LENGTHUNIT", None, "METRE"),
    "mm2": ("AREAUNIT", "MILLI", "SQUARE_METRE"),
    "kN": ("FORCEUNIT", "KILO", "NEWTON"),
    "MPa": ("PRESSUREUNIT", "MEGA", "PASCAL"),
}
DERIVED_UNITS = {
    "kNm": ("TORQUEUNIT", {"kN": 1, "m": 1}),
    "kN/m": ("LINEARFORCEUNIT", {"kN": 1, "m": -1}),
    "mm2/m": ("USERDEFINED", {"mm2": 1, "m": -1}),
}
MEASURES = {
    "label": "IfcLabel",
    "text": "IfcText",
    "": "IfcRatioMeasure",
    "mm": "IfcLengthMeasure",
    "m": "IfcLengthMeasure",
    "mm2": "IfcAreaMeasure",
    "kN": "IfcForceMeasure",
    "MPa": "IfcPressureMeasure",
    "kNm": "IfcTorqueMeasure",
    "kN/m": "IfcLinearForceMeasure",
}


def remove_with_parts(ifc: Any, entity: Any) -> None:
    """Remove an entity, and whatever only it refers to."""
    parts = [part for part in ifc.traverse(entity, max_levels=1)[1:] if part.id()]
    ifc.remove(entity)
    for part in parts:
        if not part.is_a("IfcOwnerHistory") and not ifc.get_total_inverses(part):
            remove_with_parts(ifc, part)


class PropertyWriter:
    """Each measure carries its own unit, so that it does not depend on the project's."""

    def __init__(self, ifc: Any) -> None:
        self._ifc = ifc
        self._units: dict[str, Any] = {}
        self._ids: set[str] = set()
        self._history = next(iter(ifc.by_type("IfcOwnerHistory")), None)
        for pset in ifc.by_type("IfcPropertySet"):
            if (pset.Name or "").startswith(OWN_PREFIX):
                for relation in ifc.get_inverse(pset):
                    if relation.is_a("IfcRelDefinesByProperties"):
                        ifc.remove(relation)
                remove_with_parts(ifc, pset)

    def attach(self, product: Any, sets: PropertySets) -> None:
        create = self._ifc.create_entity
        for name, values in sets.items():
            properties = [self._property(key, *value) for key, value in values.items()]
            key = f"{product.GlobalId}/{name}"
            pset = create(
                "IfcPropertySet", self._id(key), self._history, OWN_PREFIX + name, None, properties
            )
            relation = self._id(f"{key}/relation"), self._history, None, None, [product], pset
            create("IfcRelDefinesByProperties", *relation)

    def _id(self, key: str) -> str:
        """The same in every run, and unique even where products share a GlobalId."""
        while key in self._ids:
            key += "+"
        self._ids.add(key)
        return guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, key).hex)

    def _property(self, name: str, value: Any, unit: str) -> Any:
        create = self._ifc.create_entity
        if value is None:
            return create("IfcPropertySingleValue", name)
        plain = value if isinstance(value, str) else round(float(value), 4)
        measure = create(MEASURES.get(unit, "IfcReal"), plain)
        return create("IfcPropertySingleValue", name, None, measure, self._unit(unit))

    def _unit(self, name: str) -> Any:
        create = self._ifc.create_entity
        if name not in self._units and name in SI_UNITS:
            kind, prefix, base = SI_UNITS[name]
            self._units[name] = create("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=base)
        elif name not in self._units and name in DERIVED_UNITS:
            kind, powers = DERIVED_UNITS[name]
            parts = [create("IfcDerivedUnitElement", self._unit(u), n) for u, n in powers.items()]
            label = name if kind == "USERDEFINED" else None
            self._units[name] = create("IfcDerivedUnit", parts, kind, label)
        return self._units.get(name)
