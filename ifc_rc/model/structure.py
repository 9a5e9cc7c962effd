"""The reconstructed building."""

from dataclasses import dataclass

import networkx as nx

from ifc_rc.model.arrays import Ints
from ifc_rc.model.delivered import Model
from ifc_rc.model.member import Member
from ifc_rc.model.problems import Diagnostic
from ifc_rc.model.statics import Statics


@dataclass(frozen=True, eq=False)
class Structure:
    model: Model
    members: tuple[Member, ...]  # every element with a solid, of any substance
    statics: tuple[Statics, ...]  # one for each member
    contacts: nx.Graph  # nodes are member indices; an edge joins two that touch
    load_path: nx.DiGraph  # an edge runs from the carried member to its carrier
    host: Ints  # (bars,) index of each bar's main host; -1 outside all concrete, -2 a duplicate
    diagnostics: tuple[Diagnostic, ...]

    def of(self, member: Member) -> Statics:
        return self.statics[member.index]

    def touching(self, member: Member) -> list[Member]:
        return [self.members[index] for index in sorted(self.contacts[member.index])]
