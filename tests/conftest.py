from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The folder of public exports, which lies beside the project and is no part of it."""
    if not (SHARED / "models").is_dir():
        pytest.skip("the public test files are not in ../shared")
    return SHARED
