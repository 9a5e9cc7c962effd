"""What all tables of the config share."""

from fnmatch import fnmatchcase

from pydantic import BaseModel, ConfigDict, Field

from ifc_rc.model.delivered import Element, Kind


class Table(BaseModel):
    """A table of the config. `ifc-rc init` prints each field's description and first example."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Selector(Table):
    """Picks the members that meet every key given."""

    kind: Kind | None = Field(
        None, description="beam, slab, column, wall, footing or pile", examples=["beam"]
    )
    ifc_class: str | None = Field(None, description="IFC class", examples=["IfcBeam"])
    storey: str | None = Field(None, description="Storey name or pattern", examples=["Level 1"])
    name: str | None = Field(None, description="Name or tag; * and ? match", examples=["B1*"])
    global_id: str | None = Field(None, description="GlobalId", examples=["2O2Fr$t4X7Zf8NOew3FLOH"])

    def matches(self, element: Element, kind: Kind | None) -> bool:
        return (
            self.kind in (None, kind)
            and self.global_id in (None, element.global_id)
            and fits(self.ifc_class, element.ifc_class)
            and fits(self.storey, element.storey)
            and (fits(self.name, element.name) or fits(self.name, element.tag))
        )


def fits(pattern: str | None, text: str) -> bool:
    """Match without regard to case; only * and ? are special, since names contain brackets."""
    return pattern is None or fnmatchcase(text.casefold(), pattern.casefold().replace("[", "[[]"))
