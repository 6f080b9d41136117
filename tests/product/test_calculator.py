"""The public interface."""

import doctest
from decimal import Decimal

import pytest

import hp41.calculator
import hp41.table.arrays
from hp41 import Calculator, CalculatorError, InputError


def test_docstring_examples():
    for module in (hp41.calculator, hp41.table.arrays):
        result = doctest.testmod(module)
        assert result.attempted and not result.failed


def test_cold_start(system):
    calc = Calculator(firmware=system)
    assert (calc.display, calc.annunciators, calc.size, calc.cycles) == (" 0.0000      ", (), 100, 0)
    assert calc.flags == {26, 28, 29, 37, 40}
    calc.run("EMROOM")
    assert calc["X"] == 600


def test_registers_are_decimals_or_text(system):
    calc = Calculator([], system)
    calc["X"], calc[6], calc["R07"], calc["Y"] = 6181.621427, "AB", Decimal("1.23456789049"), -3
    assert (calc["X"], calc[6], calc[7], calc["Y"]) == (
        Decimal("6181.621427"),
        "AB",
        Decimal("1.234567890"),
        -3,
    )
    assert calc.display == " 6,181.6214   "
    assert calc.raw[6] == 0x10000000004142
    calc.press("5")
    assert calc["Y"] == Decimal("6181.621427")


def test_flags_alpha_and_raw_reach_the_display(system):
    calc = Calculator([], system)
    calc.flags.add(3)
    calc.flags[43] = True
    calc.raw["d"] |= 1 << 55
    assert calc.annunciators == ("RAD", "0", "3")
    calc.alpha = "Σ≠1"
    calc.press("ALPHA")
    assert calc.display == "Σ≠1         "


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("W", 1, KeyError),
        (100, 1, IndexError),
        (-1, 1, IndexError),
        ("X", "SEVEN..", ValueError),
        ("X", 1e100, ValueError),
    ],
)
def test_bad_assignments_change_nothing(name, value, error):
    calc = Calculator([])
    before = calc.machine.ram[:]
    with pytest.raises(error):
        calc[name] = value
    assert calc.machine.ram == before


def test_press_shows_errors_and_run_raises_them(system):
    calc = Calculator([], system)
    calc.press("0", "1/X")
    assert calc.display == "DATA ERROR  "
    with pytest.raises(CalculatorError) as raised:
        calc.run('1\nXEQ "RF"')
    assert (raised.value.message, raised.value.line) == ("NONEXISTENT", 2)
    with pytest.raises(InputError, match="unknown key ENTR; did you mean ENTER"):
        calc.press("1", "ENTR")


def test_load_keeps_keyed_lines_and_adds_a_program_once(system, tmp_path):
    listing = tmp_path / "double.txt"
    listing.write_text('01 LBL "DBL"\n02 ST+ X\n03 END\n')
    calc = Calculator([], system)
    calc.run('PRGM LBL "OLD" 7 PRGM')
    calc.load(listing)
    calc.load(listing)
    calc.run('4 R/S expect X 8  XEQ "OLD" XEQ "DBL" expect X 14')
    assert len(calc.programs) == 2


def test_load_takes_room_only_from_empty_registers():
    remarks = []
    calc = Calculator([], warn=remarks.append)
    big = 'LBL "BIG"\n' + "ST+ 00\n" * 900
    calc[99] = 1
    with pytest.raises(InputError, match=r"big.txt: no room.*SIZE 061 would make room, but lose data"):
        calc.load_listing(big, "big.txt")
    calc[99], calc[1] = 0, 5
    calc.load_listing(big, "big.txt")
    calc.run('1 XEQ "BIG"')
    assert (calc[0], calc[1], remarks) == (900, 5, ["big.txt: SIZE is now 061, to make room"])
