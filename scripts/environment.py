"""Sets up the project's own virtual environment, using only the standard library."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"


def python_with(extras: str = "") -> str:
    """The environment's Python. Installs again only when pyproject.toml has changed."""
    if sys.version_info < (3, 11):  # noqa: UP036 - this runs before any installer can object
        sys.exit("ifc_rc needs Python 3.11 or later.")
    python = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = VENV / f"installed{extras}"
    if not (python.exists() and stamp.exists() and stamp.read_text() == wanted):
        print(f"Setting up {VENV} ...", file=sys.stderr)
        venv.create(VENV, with_pip=True)
        install = [str(python), "-m", "pip", "install", "--quiet", "--editable", f".{extras}"]
        if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
            print("The packages could not be installed; see pip's message.", file=sys.stderr)
            sys.exit(2)
        stamp.write_text(wanted)
    return str(python)
