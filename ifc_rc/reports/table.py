"""The result tree as one table, with a row for each result."""

from pathlib import Path
from typing import Any

import pandas as pd

MEMBER_COLUMNS = ("global_id", "name", "tag", "kind", "storey")
CHECK_COLUMNS = (
    "status", "utilisation", "demand", "capacity", "unit", "place", "x_m", "at", "clause",
    "combination", "message", "advice",
)  # fmt: skip
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def result_table(tree: dict[str, Any]) -> pd.DataFrame:
    rows = [
        [
            *(member[key] for key in MEMBER_COLUMNS),
            member["status"],
            check["id"],
            *(check[key] for key in CHECK_COLUMNS),
            "; ".join(check["assumed"]),
        ]
        for member in tree["members"]
        for check in member["checks"]
    ]
    columns = [*MEMBER_COLUMNS, "member_status", "check", *CHECK_COLUMNS, "assumed"]
    return pd.DataFrame(rows, columns=columns)


def write_csv(tree: dict[str, Any], target: Path) -> None:
    """With a byte-order mark for Excel, and with no name that a spreadsheet would run."""

    def as_text(value: object) -> object:
        return f"'{value}" if isinstance(value, str) and value.startswith(FORMULA_STARTS) else value

    table = result_table(tree).map(as_text)
    table.to_csv(target, index=False, encoding="utf-8-sig", lineterminator="\r\n")
