"""What published modules' programs do to the system, and what the firmware then does."""

import pytest

from hp41 import Calculator
from hp41.errors import UnsupportedError
from hp41.memory import status
from tests.builtin.entry_points.probes import function

USUAL_FLAGS = 0x2C048000


@pytest.mark.parametrize(
    ("stop", "flag", "stays"),
    [
        *(("STOP", flag, flag != 54) for flag in (30, 45, 47, 54)),
        *(("PROMPT", flag, False) for flag in (30, 45, 47, 54)),
    ],
)
def test_system_flags_that_sto_d_has_set(firmware_or_none, stop, flag, stays):
    calc = Calculator([], firmware_or_none, "stopped")
    calc.load_listing(f"STO d\n{stop}\n5\nEND")
    calc.raw["X"] = USUAL_FLAGS | status.flag(flag)
    calc.press("R/S")
    assert (calc.flags[flag], calc.where()) == (stays, "line 03 (5)")


def lost_in_page(page, firmware=None, warn=lambda _: None):
    """A program's M-code moves the counter there."""
    jump = function(f"C=REGN 12/PT= 3/LC {page}/LC 1/LC 2/LC 3/REGN=C 12/ST=1 10/RTN")
    calc = Calculator([jump], firmware, "stopped", warn=warn)
    calc.load_listing("FN\nEND")
    calc.tap("R/S")
    return calc


def test_a_program_runs_through_empty_pages_until_it_is_stopped(firmware_or_none):
    calc = lost_in_page(10, firmware_or_none)
    calc.advance(150_000)
    assert calc.running and calc.raw["b"] >> 12 == 0xB
    calc.press("R/S")
    assert (calc.raw["b"], calc.machine.cpu.st & status.ST_ROM) == (0x19C, 0)


def test_that_is_warned_of_once_and_refused_where_the_firmware_would_begin():
    warnings = []
    with pytest.raises(UnsupportedError, match="FFFF, from where HP's ROM would run"):
        lost_in_page(10, warn=warnings.append).settle()
    assert warnings == ["the program has run into pages 9-F, where no module is plugged in"]


def test_an_error_while_the_chain_is_broken_comes_with_a_warning():
    warnings = []
    calc = Calculator([], clock="stopped", warn=warnings.append)
    calc.load_listing("0\n1/X\nEND")
    calc.machine.ram[status.end_register(calc.machine.ram)] = 0
    calc.tap("R/S")
    calc.settle()
    assert calc.display.strip() == "DATA ERROR" and "may stop on another line" in warnings[0]


def test_stopping_a_program_by_key_clears_its_message(firmware_or_none):
    calc = Calculator([], firmware_or_none, "stopped")
    calc.load_listing('7\n"HI"\nAVIEW\nLBL 01\nGTO 01\nEND')
    calc.tap("R/S")
    calc.advance(8000)
    calc.press("R/S")
    assert calc.display.strip() == "7.0000"


def test_a_program_that_is_its_own_counter_is_refused():
    calc = Calculator([], clock="stopped")
    calc.raw["b"] = 0x200C
    with pytest.raises(UnsupportedError, match="its own digits"):
        calc.press("R/S")


@pytest.mark.parametrize(("key", "fails"), [("SST", False), ("SIN", False), ("1", True)])
def test_which_keys_are_an_error_in_a_private_program(firmware_or_none, key, fails):
    calc = Calculator([], firmware_or_none, "stopped")
    calc.load_programs(bytes.fromhex("C000F200415959C00049"))
    calc.press("PRGM")
    calc.tap(key)
    calc.settle()
    assert (calc.display.strip(), calc.take_error() is not None) == ("PRIVATE", fails)


@pytest.mark.parametrize(
    ("flags", "kept"),
    [((30, 47, 50, 53, 54), (30, 47, 50)), ((30, 45, 47, 50, 53), ()), ((30, 45, 54), (30, 45, 54))],
)
def test_answering_flag_53_tidies_other_flags_of_a_running_program(firmware_or_none, flags, kept):
    calc = Calculator([], firmware_or_none, "stopped")
    calc.load_listing("X<> d\nX<> d\nEND")
    calc.raw["X"] = sum(map(status.flag, flags))
    calc.press("R/S")
    assert calc.raw["X"] == sum(map(status.flag, kept))
