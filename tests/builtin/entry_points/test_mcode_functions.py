"""Whole M-code functions on both systems, and what the built-in system does with those that go astray."""

from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest

from hp41 import Calculator
from hp41.errors import CalculatorError, TimeLimitError, UnsupportedError
from tests.builtin.entry_points.probes import function, module_of


@cache
def module():
    return module_of((Path(__file__).parent / "functions.mcode").read_text(encoding="utf-8"))


@pytest.fixture
def calc(firmware_or_none):
    return Calculator([module()], firmware_or_none, "stopped", time_limit=60)


@pytest.fixture
def built_in():
    return Calculator([module()], clock="stopped", time_limit=30)


def stack(calc):
    return [calc[name] for name in "XYZTL"]


def test_arithmetic(calc):
    calc.run('9 ENTER^ 3 ENTER^ -4 XEQ "HYP2"')
    assert stack(calc) == [25, 9, 0, 0, -4]
    calc.run('.5 XEQ "MEAN2" 7 XEQ "OVER"')
    assert stack(calc) == [Decimal("1.821428571"), Decimal("12.75"), 9, 0, 7]
    calc.run('-12.9 XEQ "WHOLE"')
    assert stack(calc)[:2] == [-12, Decimal("-12.9")]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ('1 ENTER^ 0 XEQ "OVER"', "DATA ERROR"),
        ('"A" ASTO X XEQ "MEAN2"', "ALPHA DATA"),
        ('1E60 XEQ "HYP2"', "OUT OF RANGE"),
        ('1000 XEQ "CHR"', "NONEXISTENT"),
        ('XEQ "NOPE"', "PRIVATE"),
        ('XEQ "OOPS"', "MY ERROR"),
    ],
)
def test_errors_and_flag_25(calc, script, message):
    with pytest.raises(CalculatorError, match=message):
        calc.run(script)
    assert calc.display.strip() == message
    calc.run(f"SF 25 {script}")
    assert 25 not in calc.flags


def test_flag_24_gives_the_largest_number(calc):
    calc.run('SF 24 1E60 XEQ "HYP2"')
    assert calc["X"] == Decimal("9.999999999E99")


@pytest.mark.parametrize("name", ["OOPS", "NOPE", "SLOW"])
def test_a_program_stops_on_the_line_that_failed(calc, name):
    calc.load_listing(f'LBL "T"\n1\n{name}\n2\nEND')
    with pytest.raises(CalculatorError):
        calc.run('XEQ "T"')
    calc.press("PRGM")
    assert (calc["X"], calc.display.split()) == (1, ["03", name])


def test_display_and_alpha(calc):
    calc.run('65.7 XEQ "CHR" XEQ "HELLO"')
    assert (calc.alpha, calc.display.strip()) == ("A", "HI, NO.42")


def test_program_counter_and_program_bytes(calc):
    calc.load_listing('LBL "T"\n5\nSKIP2\n"TEXT"\n1 E3\n2\nPATCH\n+\nEND')
    calc.run('XEQ "T"')
    assert (calc["X"], calc.alpha) == (3, "")


def test_single_stepping_skips_too(calc):
    calc.load_listing('LBL "T"\nSKIP2\n1\n2\n3\nEND')
    calc.press("SST", "SST", "SST")
    assert stack(calc)[:2] == [3, 0]


def test_lift_can_stay_disabled(calc):
    calc.run('7 ENTER^ 8 XEQ "ZERO" 9')
    assert stack(calc)[:2] == [9, 7]


@pytest.mark.parametrize("name", ["DARK", "BYE"])
def test_switching_off(calc, name):
    calc.run(f'7 XEQ "{name}"')
    assert calc.display.strip() == ""
    calc.press("ON")
    assert calc.display.strip() == "7.0000"


def test_prompts(calc):
    calc.run('1 XEQ "DIGIT"')
    assert calc.display.strip() == "KEY _"
    calc.press("8")
    calc.run('XEQ "DIGIT"')
    calc.press("BS")
    assert stack(calc)[:2] == [8, 1]
    calc.run('XEQ "TYPED"')
    calc.press("6", "6")
    assert calc.alpha == "B"


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("WILD", r"calls ROMCHK \(27E6\)"),
        ("TIMER", "calls address 5563"),
        ("PEEK", "reads 0000 in HP's firmware"),
        ("VOID", "jumps to E123, in page E"),
    ],
)
def test_unserved_code_stops_with_memory_intact(built_in, name, cause):
    built_in.load_listing(f'LBL "T"\n7\nSTO 03\n{name}\nEND')
    programs = built_in.programs
    for script in ('XEQ "T"', f'XEQ "{name}"'):
        with pytest.raises(UnsupportedError, match=f'"{name}" {cause}.*--firmware'):
            built_in.run(script)
        assert (built_in["X"], built_in[3], built_in.programs) == (7, 7, programs)
    built_in.run("1 +")
    assert built_in["X"] == 8


@pytest.mark.parametrize("name", ["SPIN", "BLANK"])
def test_endless_code_ends_at_the_time_limit(built_in, name):
    with pytest.raises(TimeLimitError):
        built_in.run(f'7 XEQ "{name}"')
    built_in.run("1 +")
    assert built_in.display.strip() == "8.0000"


def test_tracing_sees_every_instruction(built_in):
    seen = []
    built_in.system.on_instruction = lambda: seen.append(built_in.machine.cpu.pc) or True
    built_in.run('7 XEQ "ZERO"')
    assert [address - seen[0] for address in seen] == [0, 1, 2]


def test_both_systems_take_the_same_time(firmware):
    """Measured against a function that only returns, so that finding the function does not count."""

    def cycles(system, name):
        calc = Calculator([module()], system, "stopped", time_limit=60)
        calc.load_listing(f'LBL "T"\n{name}\nCLD\nCLX\nEND')
        calc["Y"], calc["X"] = Decimal("1.2345"), Decimal("77.5")
        calc.run('XEQ "T"')
        return calc.last_cycles

    for name in ("HYP2", "MEAN2", "OVER", "WHOLE", "CHR", "ZERO"):
        built_in, real = (cycles(system, name) - cycles(system, "NIL") for system in (None, firmware))
        assert built_in == pytest.approx(real, abs=2), name


@pytest.mark.parametrize(
    ("script", "cycles"), [("CLA", 3602), ('"F" 3 CRFLD "NONE"', 3734), ('"F" 3 CRFLD "G" 4 CRFLD', 3796)]
)
def test_a_search_for_a_file_takes_its_time_also_when_it_fails(firmware_or_none, script, cycles):
    search = function("C=0 W/PT= 13/LC 3/BCEX W/GOSUB FLSHAC/C=0 W/DADD=C/RTN")
    calc = Calculator([search], firmware_or_none, "stopped")
    calc.load_listing('LBL "T"\nSF 25\nFN\nEND')
    calc.run(f'{script} XEQ "T"')
    assert not calc.flags[25] and calc.run_cycles == pytest.approx(cycles, rel=0.01)
