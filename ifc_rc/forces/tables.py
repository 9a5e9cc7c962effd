"""Force tables to the forces along beams and columns."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ifc_rc.forces import headers
from ifc_rc.forces.cells import Sheet, decimal_mark, number, sheets_of, words
from ifc_rc.model.delivered import Kind
from ifc_rc.model.forces import LINE_COMPONENTS, Forces, LimitState, LineCase, MemberForces
from ifc_rc.model.member import LINEAR, Member
from ifc_rc.model.problems import Diagnostic, InputError
from ifc_rc.model.structure import Structure
from ifc_rc.model.text import Text

REACH = 50.0  # mm that a station may lie beyond the member or its supports
LIMIT_STATES = {
    **dict.fromkeys(("", "uls", "gzt"), LimitState.ULS),
    **dict.fromkeys(("quasi-permanent", "quasi-ständig", "qp"), LimitState.QUASI_PERMANENT),
}
OTHER_STATES = ("sls", "gzg", "characteristic", "frequent")


@dataclass(frozen=True)
class _Row:
    x: float | None
    values: dict[str, float]


Rows = dict[tuple[int, str, LimitState], list[_Row]]


def read_forces(paths: Sequence[Path], structure: Structure) -> tuple[Forces, list[Diagnostic]]:
    names: dict[str, set[int]] = defaultdict(set)
    for member in structure.members:
        for name in (member.global_id, member.element.tag, member.element.name):
            names[words(name)].add(member.index)
    cases: dict[int, list[LineCase]] = defaultdict(list)
    sources: dict[int, dict[str, None]] = defaultdict(dict)
    diagnostics: list[Diagnostic] = []
    for path in paths:
        for sheet in sheets_of(path, headers.is_header):
            for (index, *case), rows in _rows(sheet, structure, names, diagnostics).items():
                cases[index] += _cases(case[0], LimitState(case[1]), rows)
                sources[index][path.name] = None
    forces = {
        index: MemberForces(Text("{files}", files=list(sources[index])), tuple(lines))
        for index, lines in cases.items()
    }
    return forces, diagnostics + list(_reversed_signs(forces, structure))


def _columns(
    sheet: Sheet, header: list[object], notes: list[Diagnostic]
) -> dict[str, tuple[int, float]]:
    columns: dict[str, tuple[int, float]] = {}
    is_field = "mxy" in "".join(map(words, header)).lower() or {"X_m", "Y_m"} <= set(
        map(words, header)
    )
    for position, cell in enumerate(header):
        found = headers.meaning(cell)
        if found and found[0] not in columns:
            columns[found[0]] = position, found[1]
        elif not is_field and (found or headers.LOOKS_LIKE_A_FORCE.fullmatch(words(cell))):
            raise InputError(
                Text(
                    "{file}: the column '{name}' is unknown or given twice.",
                    file=sheet.name,
                    name=cell,
                )
            )
        elif words(cell):
            message = Text("{file}: the column '{name}' is not used.", file=sheet.name, name=cell)
            notes.append(Diagnostic("forces.unused_column", message))
    return columns


def _rows(
    sheet: Sheet, structure: Structure, names: dict[str, set[int]], notes: list[Diagnostic]
) -> Rows:
    top = next(k for k, row in enumerate(sheet.rows) if headers.is_header(row))
    header = sheet.rows[top]
    columns = _columns(sheet, header, notes)
    table = {
        line: row
        for line, row in enumerate(sheet.rows[top + 1 :], top + 2)
        if any(map(words, row)) and row != header
    }
    numeric = [columns[key][0] for key in ("x", *LINE_COMPONENTS) if key in columns]
    mark = decimal_mark([row[k] for row in table.values() for k in numeric if k < len(row)])
    rows: Rows = defaultdict(list)
    unused = []
    if not table:
        notes.append(Diagnostic("forces.empty", Text("{file} has no rows.", file=sheet.name)))
    for line, row in table.items():
        cells = {key: row[k] if k < len(row) else None for key, (k, _) in columns.items()}
        try:
            if any(map(words, row[len(header) :])):
                raise ValueError("it has more cells than the header; is there a decimal comma?")
            member = _member(words(cells["member"]), structure, names)
            state = words(cells.get("limit_state")).lower().replace("_", "-").replace(" ", "-")
            if member.kind not in LINEAR or state in OTHER_STATES:
                unused.append(line)
                continue
            if state not in LIMIT_STATES:
                raise ValueError(f"the limit state '{state}' is neither ULS nor quasi-permanent")
            figures = {
                key: number(cells[key], mark) * columns[key][1]
                for key in ("x", *LINE_COMPONENTS)
                if words(cells.get(key))
            }
            x = _station(figures.pop("x", None), member, structure)
        except ValueError as error:
            text = Text("{file}, row {row}: {cause}.", file=sheet.name, row=line, cause=error)
            raise InputError(text) from error
        combination = words(cells.get("combination"))
        rows[member.index, combination, LIMIT_STATES[state]].append(_Row(x, figures))
    if unused:
        message = Text(
            "{file}: {count} rows are not used, the first being row {row}. They are for slabs, "
            "walls or footings, or for a limit state that no check needs.",
            file=sheet.name,
            count=len(unused),
            row=unused[0],
        )
        notes.append(Diagnostic("forces.unused_rows", message))
    return rows


def _member(name: str, structure: Structure, names: dict[str, set[int]]) -> Member:
    found = names.get(name, set()) if name else set()
    if not found:
        raise ValueError(f"no member has the GlobalId, tag or name '{name}'")
    if len(found) > 1:
        raise ValueError(f"{len(found)} members are called '{name}'; use the GlobalId")
    return structure.members[min(found)]


def _station(x: float | None, member: Member, structure: Structure) -> float | None:
    faces = [face for support in structure.of(member).supports for face in support.faces]
    low, high = min([0.0, *faces]), max([member.length, *faces])
    if x is not None and not low - REACH <= x <= high + REACH:
        raise ValueError(
            f"the station {x / 1e3:g} m is off '{member.label}', which with its supports runs "
            f"from {low / 1e3:.2f} to {high / 1e3:.2f} m"
        )
    return x


def _cases(combination: str, state: LimitState, rows: list[_Row]) -> Iterator[LineCase]:
    """Rows without a station are cases of their own. So is each pass along the member."""
    for row in rows:
        if row.x is None:
            values = {key: np.array([value]) for key, value in row.values.items()}
            yield LineCase(combination, state, np.zeros(1), values, constant=True)
    placed = [(row.x, row.values) for row in rows if row.x is not None and row.values]
    if placed and np.all(np.diff([x for x, _ in placed]) <= 0) and placed[0][0] > placed[-1][0]:
        placed.reverse()
    for run in _passes(placed):
        run.sort(key=lambda entry: entry[0])
        yield from _line_cases(combination, state, run)


def _passes(
    placed: list[tuple[float, dict[str, float]]],
) -> list[list[tuple[float, dict[str, float]]]]:
    """A station that comes again, other than as the second row of a jump, starts another pass."""
    passes: list[list[tuple[float, dict[str, float]]]] = []
    for entry in placed:
        earlier = [x for x, _ in passes[-1]] if passes else []
        is_jump = earlier.count(entry[0]) == 1 and earlier[-1] == entry[0]
        if not passes or (entry[0] in earlier and not is_jump):
            passes.append([])
        passes[-1].append(entry)
    return passes


def _line_cases(
    combination: str, state: LimitState, run: list[tuple[float, dict[str, float]]]
) -> Iterator[LineCase]:
    """An empty cell is interpolated, and a component holds only between its outermost values."""
    x = np.array([station for station, _ in run])
    apart = x + 1e-6 * np.arange(len(x))
    table = {
        key: np.array([values.get(key, np.nan) for _, values in run]) for key in LINE_COMPONENTS
    }
    known = {key: np.flatnonzero(~np.isnan(column)) for key, column in table.items()}
    filled = {key: np.interp(apart, apart[k], table[key][k]) for key, k in known.items() if len(k)}
    for first, last in sorted({(known[key][0], known[key][-1]) for key in filled}):
        part = slice(first, last + 1)
        values = {
            key: column[part]
            for key, column in filled.items()
            if key == "N" or (known[key][0] <= first and known[key][-1] >= last)
        }
        yield LineCase(combination, state, x[part], values)


def _reversed_signs(forces: Forces, structure: Structure) -> Iterator[Diagnostic]:
    """Under gravity the middle of a span sags against its ends."""
    for index, found in forces.items():
        member = structure.members[index]
        spans = [span for span in structure.of(member).spans if not span.is_cantilever]
        sags = [
            float(case.at("My", np.linspace(*span.clear, 3)) @ [-0.5, 1, -0.5])
            for case in found.line_cases()
            for span in spans
        ]
        if member.kind is Kind.BEAM and sags and max(sags) < -1e5:
            message = Text(
                "The moments of '{name}' look reversed against gravity.", name=member.label
            )
            yield Diagnostic("forces.reversed_signs", message, (member.global_id,))
