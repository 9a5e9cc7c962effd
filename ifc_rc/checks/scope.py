"""What keeps a member from being checked, or from passing."""

from ifc_rc.checks.job import Job
from ifc_rc.model.delivered import Kind
from ifc_rc.model.member import Member
from ifc_rc.model.rule import Basis, Result, Rule
from ifc_rc.model.text import Text

LOWEST_FCK = 12


def _gap(check_id: str, title: Text, unit: str, clause: str) -> Rule:
    return Rule(check_id, title, unit, clause, None, "", Basis.GEOMETRY)


SCOPE = _gap("model.scope", Text("Member within the scope of the checks"), "", "1.1.2")
INTEGRITY = _gap("model.integrity", Text("Member and bars read completely"), "", "1.3")
LOAD_PATH = _gap("support.load_path", Text("Load path to the ground"), "", "5.1.1")
PLATE_BENDING = _gap("bending", Text("Bending of plates"), "kNm", "6.1")
PLATE_SHEAR = _gap("shear.concrete", Text("Shear in plates"), "kN", "6.2.2")
PUNCHING = _gap("punching.concrete", Text("Punching"), "MPa", "6.4")
COLUMN = _gap("column.capacity", Text("Capacity of columns and piles"), "", "5.8, 6.1")
WALL = _gap("wall.capacity", Text("Capacity of walls"), "", "5.8, 6.1")
DETAILING = _gap("detailing.member_rules", Text("Detailing of members other than beams"), "", "9")

# The rules that apply to each kind of member and that the product does not check.
NOT_COVERED = {
    Kind.BEAM: (),
    Kind.SLAB: (PLATE_BENDING, PLATE_SHEAR, DETAILING),
    Kind.FOOTING: (PLATE_BENDING, PLATE_SHEAR, DETAILING),
    Kind.COLUMN: (COLUMN, DETAILING),
    Kind.PILE: (COLUMN, DETAILING),
    Kind.WALL: (WALL, DETAILING),
}


def out_of_scope(member: Member, job: Job) -> Result | None:
    concrete, cage = member.materials.concrete.value, member.cage
    if member.element.prestressed or (job.structure.model.bars.form[cage.index] == "tendon").any():
        return SCOPE.not_checked(Text("Prestressed members are not covered."))
    if not cage.own.any():
        return SCOPE.not_checked(
            Text("The member has no reinforcement of its own in the model."),
            advice=Text("Export its bars, or add the file that holds them."),
        )
    if concrete.lightweight:
        return SCOPE.not_checked(Text("Lightweight concrete is not covered."))
    if not LOWEST_FCK <= concrete.fck <= job.code.materials.highest_fck:
        return SCOPE.not_checked(
            Text("{grade} is outside {code}.", grade=concrete.name, code=job.code.title)
        )
    if member.shape.curved:
        return SCOPE.not_checked(Text("Curved and cranked members are not covered."))
    return None


def gaps(member: Member, job: Job) -> list[Result]:
    statics, members = job.structure.of(member), job.structure.members
    advice = Text("Check this by other means.")
    reason = Text("This version does not check this for a {kind}.", kind=member.kind.value)
    found = [rule.not_checked(reason, advice=advice) for rule in NOT_COVERED[member.kind]]
    if member.kind in (Kind.SLAB, Kind.FOOTING):
        touching = [support.by for support in statics.supports]
        touching += job.structure.load_path.predecessors(member.index)
        found += [
            PUNCHING.not_checked(reason, advice=advice, at=index)
            for index in sorted(set(touching))
            if members[index].kind in (Kind.COLUMN, Kind.PILE)
        ]
    if not statics.grounded:
        found.append(
            LOAD_PATH.not_checked(
                Text("No load path leads from this member to the ground."),
                advice=Text("Export the members that carry it, or close the gap to them."),
            )
        )
    return found
