"""What a file says about its elements: properties, materials, types, parents and storeys."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from ifc_rc.model.materials import Sourced
from ifc_rc.model.text import Text
from ifc_rc.reading.placements import NESTING_LIMIT

T = TypeVar("T")
Properties = dict[str, dict[str, object]]

OWN_PREFIX = "IfcRC_"  # results of an earlier check, which are no input


class Facts:
    """Built from the relations once, since asking each element is slow on large files."""

    def __init__(self, ifc: Any) -> None:
        self.type = _index(ifc, "IfcRelDefinesByType", 4, 5)
        self.parent = _index(ifc, "IfcRelAggregates", 5, 4)
        self._container = _index(ifc, "IfcRelContainedInSpatialStructure", 4, 5)
        self._material = _index(ifc, "IfcRelAssociatesMaterial", 4, 5)
        self._sets: dict[int, list[Any]] = {}
        for relation in ifc.by_type("IfcRelDefinesByProperties"):
            for related in relation[4] or ():
                self._sets.setdefault(related.id(), []).append(relation[5])
        self._values: dict[int, dict[str, object]] = {}

    def lineage(self, entity: Any) -> list[Any]:
        """The entity, then the elements that it is a part of."""
        line = [entity]
        while len(line) < NESTING_LIMIT and (parent := self.parent.get(line[-1].id())):
            if not parent.is_a("IfcElement"):
                break
            line.append(parent)
        return line

    def storey(self, entity: Any) -> str:
        for element in self.lineage(entity):
            if container := self._container.get(element.id()):
                return container.Name or ""
        return ""

    def properties(self, entity: Any) -> Properties:
        kind = self.type.get(entity.id())
        sets = [*((kind and kind.HasPropertySets) or ()), *self._sets.get(entity.id(), ())]
        found: Properties = {}
        for pset in sets:
            if pset is not None and pset.is_a() == "IfcPropertySet":
                name = pset[2] or ""
                if not name.startswith(OWN_PREFIX):
                    found[name] = found.get(name, {}) | self._read(pset, pset[4])
        return found

    def _read(self, owner: Any, properties: Any) -> dict[str, object]:
        if owner.id() not in self._values:
            values = self._values[owner.id()] = {}
            for entry in properties or ():
                if entry.is_a() == "IfcPropertySingleValue" and (value := entry[2]) is not None:
                    values[entry[0] or ""] = value[0]
                elif entry.is_a() in ("IfcPropertyEnumeratedValue", "IfcPropertyListValue"):
                    values[entry[0] or ""] = ", ".join(str(value[0]) for value in entry[2] or ())
        return self._values[owner.id()]

    def materials(self, entity: Any) -> list[Any]:
        kind = self.type.get(entity.id())
        chosen = self._material.get(entity.id()) or (kind and self._material.get(kind.id()))
        return list(_materials(chosen))

    def words(self, entity: Any, properties: Properties) -> Iterator[tuple[str, str, Text]]:
        """Every text that may name a grade, the most trusted first: key, text and source."""
        for name, values in properties.items():
            for key, value in values.items():
                if isinstance(value, str):
                    yield key, value, Text("property {set}.{key}", set=name, key=key)
        for material in self.materials(entity):
            source = Text("material '{name}'", name=material[0])
            for pset in getattr(material, "HasProperties", ()):
                for key, value in self._read(pset, pset.Properties).items():
                    yield key, str(value), source
            yield "Material", material[0] or "", source
        kind = self.type.get(entity.id())
        for label in filter(None, (kind and kind[2], entity[4], entity[2], entity[3])):
            yield "Name", label, Text("name '{name}'", name=label)


def first_found(
    words: list[tuple[str, str, Text]], parse: Callable[[str, str], T | None]
) -> Sourced[T] | None:
    for key, text, source in words:
        if (value := parse(key, text)) is not None:
            return Sourced(value, source)
    return None


def _index(ifc: Any, relation: str, many: int, one: int) -> dict[int, Any]:
    return {
        related.id(): target
        for entry in ifc.by_type(relation)
        if (target := entry[one]) is not None
        for related in entry[many] or ()
    }


def _materials(definition: Any) -> Iterator[Any]:
    if not definition:
        return
    if definition.is_a("IfcMaterial"):
        yield definition
    for name in ("ForLayerSet", "ForProfileSet", "Material"):
        yield from _materials(getattr(definition, name, None))
    for name in ("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"):
        for part in getattr(definition, name, None) or ():
            yield from _materials(part)
