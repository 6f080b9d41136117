import os

import pytest

FIRMWARE = os.environ.get("HP41_FIRMWARE")


@pytest.fixture(autouse=True)
def _built_in_by_default(monkeypatch):
    """Commands read HP41_FIRMWARE, so hide it: a test that wants firmware asks for the fixture."""
    monkeypatch.delenv("HP41_FIRMWARE", raising=False)


@pytest.fixture(scope="session")
def firmware():
    """The path of HP's ROM; skips the test without one."""
    if not FIRMWARE:
        pytest.skip("HP41_FIRMWARE is not set")
    return FIRMWARE
