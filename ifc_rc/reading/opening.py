"""Opens an IFC file, or says why it cannot be trusted."""

import re
import zipfile
import zlib
from pathlib import Path
from typing import Any

import ifcopenshell

from ifc_rc.model.delivered import ModelFile
from ifc_rc.model.encoding import decoded
from ifc_rc.model.problems import InputError
from ifc_rc.model.text import Text

UNPACKED_LIMIT = 4 * 2**30
SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
# Headers that ifcopenshell refuses are read as their nearest relative.
READ_AS = (("IFC2X3", "IFC2X3"), ("IFC4X3", "IFC4X3_ADD2"), ("IFC4", "IFC4"))
DANGLING = re.compile(r"Instance reference #\d+ used by instance #(\d+)")


def open_model(source: Any) -> tuple[ModelFile, set[int]]:
    """The file, and the instances in it that refer to one that is not there."""
    if isinstance(source, ifcopenshell.file):
        return ModelFile(None, source.schema_identifier, _program(source), source), set()
    path = Path(source)
    text = _step_text(path)
    stated = SCHEMA.search(text)
    if not text.startswith("ISO-10303-21") or not stated:
        raise InputError(Text("{file} is not an IFC file in STEP format.", file=path))
    if not re.search(r"ENDSEC\s*;\s*END-ISO-10303-21\s*;?[\s\0\x1a]*$", text[-4096:]):
        raise InputError(Text("{file} is cut off: its end is missing. Export it again.", file=path))
    schema = next((name for start, name in READ_AS if stated[1].upper().startswith(start)), None)
    if schema is None:
        raise InputError(
            Text(
                "{file} has the schema {schema}; IFC2X3, IFC4 and IFC4X3 can be read.",
                file=path,
                schema=stated[1],
            )
        )
    ifcopenshell.get_log()
    try:
        ifc = ifcopenshell.file.from_string(
            text[: stated.start(1)] + schema + text[stated.end(1) :]
        )
        has_project = bool(ifc.by_type("IfcProject"))
    except (ifcopenshell.Error, RuntimeError, OSError) as error:
        raise InputError(Text("Cannot read {file}: {cause}", file=path, cause=error)) from error
    if not has_project:
        raise InputError(Text("{file} has no IfcProject, so its units are unknown.", file=path))
    dangling = {int(number) for number in DANGLING.findall(ifcopenshell.get_log())}
    return ModelFile(path, stated[1], _program(ifc), ifc), dangling


def _step_text(path: Path) -> str:
    try:
        data = path.read_bytes() if not zipfile.is_zipfile(path) else _unpacked(path)
    except (OSError, zipfile.BadZipFile, zlib.error, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(Text("Cannot read {file}: {cause}", file=path, cause=cause)) from error
    if not data.strip():
        raise InputError(Text("{file} is empty.", file=path))
    text = decoded(data)
    if not text.isascii():
        text = re.sub(r"[^\x00-\x7f]+", _escaped, text)
    return text.lstrip()


def _escaped(match: re.Match[str]) -> str:
    """STEP is ASCII, but exporters write raw characters, which the parser would drop."""
    return f"\\X4\\{match[0].encode('utf-32-be').hex().upper()}\\X0\\"


def _unpacked(path: Path) -> bytes:
    with zipfile.ZipFile(path) as archive:
        entries = [
            entry
            for entry in archive.infolist()
            if entry.filename.lower().endswith(".ifc") and not entry.filename.startswith("__MACOSX")
        ]
        if len(entries) != 1:
            raise InputError(
                Text(
                    "{file} holds {count} IFC files; it must hold one.",
                    file=path,
                    count=len(entries),
                )
            )
        if entries[0].file_size > UNPACKED_LIMIT:
            raise InputError(Text("{file} unpacks to more than 4 GiB.", file=path))
        return archive.read(entries[0])


def _program(ifc: Any) -> str:
    return next((app.ApplicationFullName or "" for app in ifc.by_type("IfcApplication")), "")
