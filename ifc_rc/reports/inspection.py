"""What was understood of a model, for `ifc-rc inspect`."""

from collections import Counter
from collections.abc import Iterator

from ifc_rc.model.cage import Role
from ifc_rc.model.member import Member
from ifc_rc.model.structure import Structure
from ifc_rc.reports.console import diagnostic_lines, named, say, say_list, steel_line
from ifc_rc.structure.dimensions import dimensions_of


def print_inspection(structure: Structure) -> None:
    model = structure.model
    for file in model.files:
        say(f"{file.path}: {file.schema}, {file.program or 'exporter not stated'}")
    concrete = [member for member in structure.members if member.is_concrete]
    kinds = Counter(member.kind.value for member in concrete)
    say("Concrete: " + (", ".join(f"{n} {kind}s" for kind, n in sorted(kinds.items())) or "none"))
    say(f"Other materials, kept as supports: {len(structure.members) - len(concrete)}")
    say(f"Reinforcement: {steel_line(structure)}")
    for member in concrete:
        say_list(f"{member.kind} {named(member.element)}", _lines(member, structure), most=None)
    diagnostics = diagnostic_lines((*model.diagnostics, *structure.diagnostics))
    say_list("Diagnostics", diagnostics, most=None)


def _lines(member: Member, structure: Structure) -> Iterator[str]:
    found = member.materials
    yield (
        f"{found.concrete.value.name} ({found.concrete.source}), "
        f"{found.steel.value.name} ({found.steel.source}), "
        f"{','.join(found.exposure.value)} ({found.exposure.source})"
    )
    yield ", ".join(f"{key} {value:.0f}" for key, value in dimensions_of(member).items() if value)
    roles = Counter(Role(role).name.lower().replace("_", "-") for role in member.cage.role)
    yield "bars: " + (", ".join(f"{count} {role}" for role, count in roles.items()) or "none")
    statics = structure.of(member)
    for support in statics.supports:
        kind = "direct" if support.direct else "indirect"
        yield f"{kind} support at {support.x / 1000:.2f} m: {support.reason}"
    for span in statics.spans:
        kind = "cantilever" if span.is_cantilever else "span"
        yield f"{kind} from {span.start / 1000:.2f} to {span.end / 1000:.2f} m"
    for length in statics.lengths:
        yield f"clear length from {length.start / 1000:.2f} to {length.end / 1000:.2f} m"
