"""The short summary of a run."""

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from rich.console import Console

from ifc_rc.model.delivered import Element
from ifc_rc.model.outcome import Outcome
from ifc_rc.model.problems import Diagnostic
from ifc_rc.model.rule import Status
from ifc_rc.model.structure import Structure
from ifc_rc.reports.tree import reinforcement

MOST_LINES = 8
STYLES = {Status.FAIL: "red", Status.INCOMPLETE: "yellow", Status.PASS: "green"}


def say(line: str = "", style: str | None = None) -> None:
    """Names from the model stay plain text: no markup, no control characters."""
    console = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
    console.print(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", line), style=style)


def say_list(heading: str, lines: Iterable[str], most: int | None = MOST_LINES) -> None:
    if listed := list(lines):
        say()
        say(heading, "bold")
        for line in listed[:most]:
            say(f"  {line}")
        if most and len(listed) > most:
            say(f"  and {len(listed) - most} more")


def named(element: Element) -> str:
    return f"{element.label} ({element.global_id})"


def steel_line(structure: Structure) -> str:
    steel = reinforcement(structure)
    sizes = ", ".join(f"{count} x {size} mm" for size, count in steel["by_diameter_mm"].items())
    return f"{steel['bars']} bars, {steel['length_m']:.1f} m" + (f" ({sizes})" if sizes else "")


def diagnostic_lines(diagnostics: Iterable[Diagnostic]) -> list[str]:
    return [f"{found.code}: {found.message}" for found in diagnostics]


def print_summary(outcome: Outcome, written: list[Path]) -> None:
    say(f"{outcome.code_title}: {len(outcome.members)} members, {steel_line(outcome.structure)}")
    for status in (Status.FAIL, Status.INCOMPLETE, Status.NOT_CHECKED, Status.PASS):
        say(f"{outcome.counts[status]:6}  {status.replace('_', ' ')}", STYLES.get(status))
    if outcome.exit_status == 3:
        say("No check could run.", "bold")
    failing = [(m, m.governing) for m in outcome.members if m.status is Status.FAIL and m.governing]
    failing.sort(key=lambda pair: pair[1].severity, reverse=True)
    say_list(
        "Worst members",
        (f"{named(m.element)}: {worst.rule.id}. {worst.message}" for m, worst in failing),
    )
    reasons = Counter(
        reason
        for member in outcome.members
        for reason in dict.fromkeys(str(r.message) for r in member.having(Status.NOT_CHECKED))
    )
    say_list("Not checked (members)", (f"{n:4}  {why}" for why, n in reasons.most_common()))
    say_list("Assumed", map(str, outcome.assumed), most=None)
    say_list("Diagnostics", diagnostic_lines(outcome.diagnostics))
    say_list("Written", map(str, written), most=None)
