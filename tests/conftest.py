import os
import random
import signal
from pathlib import Path

import pytest

FIRMWARE = os.environ.get("HP41_FIRMWARE")
os.environ["HP41_CACHE"] = ""  # Tests keep nothing in the user's folders.
signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell's background job would ignore Ctrl-C.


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


@pytest.fixture(scope="session")
def printer_rom(firmware):
    """The path of HP's printer ROM; skips the test without one."""
    from tools.conformance.pair import PRINTER_ROM

    path = Path(firmware).with_name(PRINTER_ROM)
    if not path.exists():
        pytest.skip(f"there is no {PRINTER_ROM} beside HP41_FIRMWARE")
    return path


@pytest.fixture
def fresh_seed():
    """A seed that no recording has used. A failing test shows it, and HP41_SEED repeats it."""
    seed = int(os.environ.get("HP41_SEED") or random.randrange(1, 10**6))
    print(f"HP41_SEED={seed}")
    return seed


@pytest.fixture(params=["built-in", "firmware"])
def firmware_or_none(request):
    """Runs a test on both systems, as the `firmware` argument: None for the built-in one, then the path."""
    return request.getfixturevalue("firmware") if request.param == "firmware" else None


@pytest.fixture
def hp41():
    """Runs the command line, and returns click's result. A traceback fails the test."""
    from click.testing import CliRunner

    from hp41.cli.commands import main

    def invoke(*arguments, stdin=None):
        return CliRunner().invoke(main, [str(it) for it in arguments], input=stdin, catch_exceptions=False)

    return invoke
