"""Functions that end by passing on a key or by starting a catalogue. Both systems must give these."""

import pytest

from hp41 import Calculator
from hp41.errors import UnsupportedError
from hp41.memory import status
from tests.builtin.entry_points.probes import function

SIN_KEY_IN_C = "C=0 W/PT= 4/LC 7/LC 1"
PROMPT_AND_PASS_THE_KEY_ON = (
    'GOSUB CLLCDE/MESSL "KEY"/C=0 W/G=C/GOSUB NEXT/NOP/GOSUB ENCP00/GOSUB RSTSQ/GOLONG PARSE'
)


def calculator(body, firmware=None):
    return Calculator([function(body)], firmware, "stopped")


def test_a_key_in_c_does_its_job(firmware_or_none):
    calc = calculator(f"{SIN_KEY_IN_C}/GOLONG PARSEC", firmware_or_none)
    calc.run("30 FN")
    assert (calc["X"], calc["L"]) == (0.5, 30)


def test_the_key_that_ends_a_prompt_does_its_job(firmware_or_none):
    calc = calculator(PROMPT_AND_PASS_THE_KEY_ON, firmware_or_none)
    calc.run("49 FN")
    calc.press("SQRT")
    assert calc["X"] == 7


@pytest.mark.parametrize(
    ("body", "entry"),
    [
        ("LDI 3/A=C X/GOLONG XCAT", "+"),
        ("LDI 3/A=C X/GOLONG CAT", "+"),
        ("C=0 W/PT= 12/LC 3/REGN=C Y/LDI 0xF2/A=C X/GOLONG XCAT", "+"),
        ("C=0 W/PT= 13/LC 3/LC 0/LC 0/LC 7/GOLONG STCNTR", "ACOS"),
        ("C=0 W/PT= 13/LC 3/LC 0/LC 0/LC 6/GOLONG GTCNTRC", "ABS"),
        ("C=0 W/PT= 13/LC 3/LC 0/LC 0/LC 5/REGN=C 8/GOLONG GTCNTR", "10^X"),
    ],
)
def test_a_catalogue_starts_at_its_place_and_can_be_stopped(firmware_or_none, body, entry):
    calc = calculator(body, firmware_or_none)
    calc.execute(b"\xa2\x40")
    calc.advance(1500)
    calc.press("R/S")
    assert calc.display.strip() == entry
    assert calc.machine.ram[status.D] & status.CATALOGUE


def test_a_program_goes_on_after_the_catalogue(firmware_or_none):
    calc = calculator("LDI 3/A=C X/GOLONG XCAT", firmware_or_none)
    calc.load_listing("FN\n8\nEND")
    calc.press("R/S")
    assert calc["X"] == 8


@pytest.mark.parametrize(
    ("body", "key", "cause"),
    [
        (f"{SIN_KEY_IN_C}/GOLONG PARSEC", "R/S", "in the middle of a program"),
        ("LDI 3/A=C X/GOLONG XCAT", "SST", "under SST"),
        ("SETDEC/GOLONG GTCNTR", "R/S", "without hexadecimal mode"),
        ("C=0 W/PT= 13/LC 5/GOLONG STCNTR", "R/S", "in the middle of catalogue 5"),
        ("C=M/GOLONG PARSEC", "R/S", "depends on what the system leaves"),
    ],
)
def test_what_is_not_served_is_refused(body, key, cause):
    calc = calculator(body)
    calc.load_listing("FN\nEND")
    with pytest.raises(UnsupportedError, match=cause):
        calc.press(key)


@pytest.mark.parametrize("in_a_program", [False, True])
def test_a_cold_start_loses_memory(firmware_or_none, in_a_program):
    calc = calculator("GOLONG COLDST", firmware_or_none)
    calc.load_listing("FN\n8\nEND")
    calc.run("5 STO 01")
    calc.press("R/S") if in_a_program else calc.execute(b"\xa2\x40")
    calc.advance(20_000)
    assert (calc.display.strip(), calc["X"], calc[1]) == ("MEMORY LOST", 0, 0)


def test_a_function_that_leaves_its_prompt_unfinished_is_refused():
    calc = calculator("C=REGN 14/PT= 2/LC 2/REGN=C 14/RTN")
    with pytest.raises(UnsupportedError, match="prompt unfinished"):
        calc.run("FN")


def test_a_key_that_is_passed_on_with_the_display_selected_is_refused():
    calc = calculator("GOSUB CLLCDE/wait: CHKKB/GONC wait/GOLONG WKUP10")
    calc.execute(b"\xa2\x40")
    with pytest.raises(UnsupportedError, match="without the status registers"):
        calc.press("SQRT")


@pytest.mark.parametrize(
    ("key", "is_on", "x"), [("ON", False, 0), ("R/S", True, 0), ("SIN", True, 8)], ids=["ON", "R/S", "other"]
)
def test_a_program_heeds_the_key_that_its_function_has_left(firmware_or_none, key, is_on, x):
    calc = calculator("wait: CHKKB/GONC wait/RTN", firmware_or_none)
    calc.load_listing("FN\n8\nEND")
    calc.tap("R/S")
    calc.advance(20_000)
    calc.press(key)
    assert (calc.modes.on, calc["X"]) == (is_on, x)


@pytest.mark.parametrize(("delay", "x"), [(0, 7), (0x100, 49)])
def test_at_the_keyboard_such_a_key_counts_only_if_it_is_still_down(firmware_or_none, delay, x):
    calc = calculator(f"wait: CHKKB/GONC wait/LDI {delay}/more: C=C-1 X/GONC more/RTN", firmware_or_none)
    calc.run("49 STO 01")
    calc.execute(b"\xa2\x40")
    calc.advance(20_000)
    calc.press("SQRT")
    assert calc["X"] == x


@pytest.mark.parametrize(
    "body", ["wait: CHKKB/GONC wait/GOSUB LDSST0/GOLONG WKUP10", PROMPT_AND_PASS_THE_KEY_ON]
)
def test_a_key_that_is_passed_on_under_sst_does_its_job(firmware_or_none, body):
    calc = calculator(body, firmware_or_none)
    calc.load_listing("FN\n8\nEND")
    calc.run("49 STO 01")
    calc.tap("SST")
    calc.advance(20_000)
    calc.press("SQRT")
    assert (calc["X"], calc.where()) == (7, "line 02 (8)")


@pytest.mark.parametrize("start", ["R/S", "FN"])
def test_a_function_can_end_in_one_of_the_cx_that_waits(firmware_or_none, start):
    calc = calculator("C=0 W/GOLONG FN_GETKEY", firmware_or_none)
    calc.load_listing("FN\nEND")
    calc.run("7 ENTER^ 8")
    calc.tap(start) if start == "R/S" else calc.execute(b"\xa2\x40")
    calc.advance(20_000)
    calc.press("SIN")
    assert (calc["X"], calc["Y"]) == (23, 8)


def test_a_function_can_end_in_the_directory_of_files(firmware_or_none):
    calc = calculator("LDI 0x40/DADD=C/GOLONG FN_EMDIR", firmware_or_none)
    calc.run("FN")
    assert (calc.display.strip(), calc["X"]) == ("DIR EMPTY", 600)


@pytest.mark.parametrize("body", ["LDI 0x91/GOLONG KEYED_IN_C", "LDI 0x91/A=C X/GOLONG KEYED_IN_A"])
def test_a_function_can_have_one_of_the_mainframe_prompt_and_run(firmware_or_none, body):
    calc = calculator(body, firmware_or_none)
    calc.run("7 FN")
    assert calc.display.strip() == "STO __"
    calc.press("1", "2")
    assert calc[12] == 7


@pytest.mark.parametrize(("bit", "y"), [("ST=1 11", 7), ("ST=0 11", 0)])
def test_going_straight_to_the_display_keeps_the_stack_lift(firmware_or_none, bit, y):
    calc = calculator(f"{bit}/GOLONG SHOW_AND_REST", firmware_or_none)
    calc.run("7 FN 3")
    assert calc["Y"] == y


def test_a_counter_beyond_the_bus_runs_the_register_that_answers(firmware_or_none):
    calc = calculator("C=REGN 12/PT= 2/LC 9/REGN=C 12/RTN", firmware_or_none)
    calc.load_listing("FN\n8\nSTOP\nEND")
    calc.press("R/S")
    assert calc["X"] == 8
