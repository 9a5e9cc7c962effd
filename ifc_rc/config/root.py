"""The whole config."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from ifc_rc.config.base import Selector, Table
from ifc_rc.config.beams import BeamSettings
from ifc_rc.config.columns import ColumnSettings
from ifc_rc.config.detailing import DetailingSettings
from ifc_rc.config.forces import ForceProperties
from ifc_rc.config.loads import Loads
from ifc_rc.config.supports import Supports
from ifc_rc.model.delivered import Element, Kind
from ifc_rc.model.materials import Concrete, Steel, exposure_classes

ConcreteName = Annotated[str, AfterValidator(lambda name: Concrete.named(name).name)]
SteelName = Annotated[str, AfterValidator(lambda name: Steel.named(name).name)]
ExposureNames = Annotated[str, AfterValidator(lambda names: ",".join(exposure_classes(names)))]


class Settings(BeamSettings, ColumnSettings, DetailingSettings):
    """For all members. The materials here fill in only what the model does not state."""

    concrete: ConcreteName | None = Field(None, description="Concrete class", examples=["C30/37"])
    steel: SteelName | None = Field(None, description="Steel grade", examples=["B500B"])
    exposure: ExposureNames | None = Field(
        None, description="Exposure classes", examples=["XC4,XD1"]
    )
    precast: bool | None = Field(None, description="The member is precast", examples=[True])


class Override(Settings, Selector):
    """Sets any key of [defaults] for some members, over the model. A later entry wins."""


class Acceptance(Table):
    """A failure that the engineer accepts. It stays listed, and fails again if it gets worse."""

    member: str = Field(description="GlobalId, or a unique name or tag", examples=["B12"])
    check: str = Field(description="Check id", examples=["detailing.cover"])
    utilisation: float | None = Field(
        None,
        gt=0,
        description="The utilisation accepted; leave it out only for a finding that has none",
        examples=[1.08],
    )
    x_m: float | None = Field(None, description="Only the finding at this station", examples=[2.5])
    reason: str = Field(min_length=1, description="Why", examples=["Coated surface, see note 4"])


class Config(Table):
    format: Literal[1] = Field(1, description="Version of this file's format")
    code: Literal["din-en", "en", "din1045"] = Field("din-en", description="din-en, en or din1045")
    lang: Literal["en", "de"] = Field("en", description="Language of the outputs: en or de")
    strict: bool = Field(False, description="Leave unchecked what rests on an assumption")
    analysis: bool = Field(True, description="Work out the forces that are not supplied")
    defaults: Settings = Settings()
    override: tuple[Override, ...] = ()
    supports: Supports = Supports()
    loads: Loads = Loads()
    forces: ForceProperties = ForceProperties()
    parameters: dict[str, dict[str, float | bool | str]] = Field(
        {},
        description="Partial factors and annex values; `ifc-rc rules --parameters` lists them",
        examples=[{"materials": {"gamma_c": 1.5}}],
    )
    accept: tuple[Acceptance, ...] = ()

    def overrides(self, element: Element, kind: Kind | None) -> dict[str, object]:
        """The keys that [[override]] entries set for one member."""
        return {
            key: getattr(entry, key)
            for entry in self.override
            if entry.matches(element, kind)
            for key in entry.model_fields_set - Selector.model_fields.keys()
        }

    def settings(self, element: Element, kind: Kind | None) -> Settings:
        """`model_fields_set` of the result tells a stated value from a default."""
        changes = self.overrides(element, kind)
        return self.defaults.model_copy(update=changes) if changes else self.defaults
