"""Synthetic programming as a user meets it. `firmware_or_none` checks the values on the firmware too."""

import pytest

from hp41 import Calculator
from hp41.errors import CalculatorError, TimeLimitError, UnsupportedError
from hp41.isa.keys import KEYS
from hp41.memory import assignments
from hp41.toolchain.link.linker import link_programs
from hp41.toolchain.listing.compiler import compile_listing
from tests.bare_calculator import BareCalculator


def loaded(firmware, lines, **options):
    calc = Calculator([], firmware, "stopped", **options)
    calc.load_programs(compile_listing('LBL "T"\n' + lines.replace("|", "\n")))
    return calc


def with_key(code, listing=""):
    """A calculator in USER mode whose LN key has these two bytes."""
    calc = BareCalculator(listing=listing)
    key = assignments.key_byte(KEYS["LN"].row, KEYS["LN"].column, shifted=False)
    assignments.assign_function(calc.ram, key, bytes.fromhex(code))
    calc("USER")
    return calc


def test_the_standard_way_to_make_the_byte_grabber(firmware_or_none):
    calc = BareCalculator(firmware_or_none)
    calc('^XEQ "+ LN ^XEQ "DEL LOG USER PRGM ^ENTER')
    calc("1", cycles=900)
    assert calc("R/S ALPHA BS") == "4094 RCL 01"
    assert calc("ALPHA ^RCL . #005") == "05 LBL 03"
    assert calc("LOG #003") == "04 STO 01"
    calc('"?AAAAAA PRGM ^RCL . . PRGM ENTER RCL SHIFT #16 RDN + + + !PACK ^RCL . #001')
    assert calc("LN") == "02ᵀ‾?‾‾‾‾▒"
    assert calc("BS SST") == "02 RCL M"


def test_an_improper_number_shows_its_hidden_digits(firmware_or_none):
    calc = Calculator([], firmware_or_none)
    calc.raw["M"] = 0x00000000000F46
    calc.run("RCL M")
    assert calc.display.strip() == "0.0000     %"


@pytest.mark.parametrize(
    ("function", "y", "x", "register", "value"),
    [
        ("CHS", 0, 0xE0000000000F00, "X", 0xE0000000000F00),
        ("Y^X", 0x10000000000041, 0x03841600000004, "Q", 0x03841600000000),
    ],
)
def test_operands_that_random_cases_seldom_bring(firmware_or_none, function, y, x, register, value):
    calc = loaded(firmware_or_none, f"SF 25|{function}")
    calc.raw["Y"], calc.raw["X"] = y, x
    calc.run('XEQ "T"')
    assert calc.raw[register] == value


def test_the_time_limit_stops_a_division_that_takes_weeks(firmware_or_none):
    calc = loaded(firmware_or_none, '1|"AB"|RCL M|/', time_limit=30)
    with pytest.raises(TimeLimitError):
        calc.run('XEQ "T"')
    assert calc.cycles * 158e-6 < 400


def test_a_label_search_that_misses_every_end_never_ends(firmware_or_none):
    calc = loaded(firmware_or_none, "0|STO c|LBL 01|GTO 01", time_limit=5)
    with pytest.raises(TimeLimitError):
        calc.run('XEQ "T"')


def test_a_lowered_curtain_normalises_the_status_registers(firmware_or_none):
    calc = loaded(firmware_or_none, "X<> c|RCL 05|STO N|RDN|STO c")
    calc.raw["X"] = calc.raw["c"] & ~0xFFF000
    calc.raw["M"] = 0x21234567890123
    calc.run('XEQ "T"')
    assert calc.raw["N"] == 0x11234567890123


def test_flag_53_lasts_only_until_the_next_line(firmware_or_none):
    calc = loaded(firmware_or_none, "X<> d|X<> d")
    calc.raw["X"] = 0x01000000000004
    calc.run('XEQ "T"')
    assert calc.raw["X"] == 0x01000000000000


@pytest.mark.parametrize("xrom", ["12,25", "00,25"])
def test_an_xrom_number_beyond_the_table_is_taken_for_a_modules_id(firmware_or_none, xrom):
    calc = Calculator([link_programs(compile_listing('LBL "A1"'), xrom=12)], firmware_or_none)
    with pytest.raises(CalculatorError, match="FL NOT FOUND"):  # The answer of INSREC, XROM 25,25.
        calc.run(f'"A" XROM {xrom}')


def test_a_second_module_with_the_same_id_does_not_extend_the_table(firmware_or_none):
    listings = 'LBL "A1"\nEND', 'LBL "B1"\nEND\nLBL "B2"\nEND\nLBL "B3"\nEND'
    modules = [link_programs(compile_listing(listing), xrom=12) for listing in listings]
    with pytest.raises(CalculatorError, match="NONEXISTENT"):
        Calculator(modules, firmware_or_none, warn=lambda _: None).run("XROM 12,02")


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ('"\\x08"|RCL M|STO d|1', "flag 52"),
        ('"\\x10\\x20\\x00\\x00"|RCL M|RCL b|X<>Y|STO b|RTN', "program counter"),
        ('"ABCDE"|RCL M|REGMOVE', "improper number"),
    ],
)
def test_what_only_the_firmware_could_do_is_refused(lines, cause):
    with pytest.raises(UnsupportedError, match=cause):
        loaded(None, lines).run('XEQ "T"')


def test_a_key_that_prompts_with_words_of_the_firmware_is_refused():
    with pytest.raises(UnsupportedError, match="single byte 11"):
        with_key("0411")("LN")


def test_deleting_a_line_that_has_grabbed_the_permanent_end_spares_it():
    calc = with_key("F73F")
    calc("PRGM + + + + LN")
    assert calc("BS ^RCL . #999").startswith(".END.")


def test_a_line_that_needs_room_among_the_key_assignments_is_refused():
    calc = with_key("F73F")
    calc("PRGM ^ENTER")
    calc("1", cycles=900)
    calc("R/S ALPHA BS ALPHA ^RCL . #002 SST")
    before = calc.ram[0xC1:]
    with pytest.raises(UnsupportedError, match=r"beyond the \.END\."):
        calc("RCL #20")
    assert calc.ram[0xC1:] == before


@pytest.mark.parametrize(
    ("lines", "low_digits"),
    [
        ('"ANUM"|11|PASN|RCL ⊢', 0x01),
        ('"SIN"|-23|PASN|RCL ⊢', 0x2A),
        ('"AB"|99|SF 25|PASN|RCL Q', 0x41),
    ],
)
def test_pasn_leaves_its_key_and_its_name_as_the_books_expect(firmware_or_none, lines, low_digits):
    warnings = []
    calc = loaded(firmware_or_none, lines, warn=warnings.append)
    calc.run('XEQ "T"')
    assert (calc.raw["X"] & 0xFF, warnings) == (low_digits, [])


@pytest.mark.parametrize(
    ("lines", "warned"),
    [
        ('"F"|3|CRFLD|RCL Q', "Q is read after CRFLD"),
        ('"12"|ANUM|X<> P', "P is read after ANUM"),
        ('"SIN"|11|PASN|VIEW Q', "Q is read after PASN"),
        ('"F"|3|CRFLD|PI|STO Q|RCL Q', ""),
        ('"F"|3|CRFLD|RCL P|RCL M', ""),
        ("3|ALENG|RCL Q", ""),
    ],
)
def test_reading_scratch_digits_that_we_do_not_follow_brings_a_warning(lines, warned):
    warnings = []
    loaded(None, lines, warn=warnings.append).run('XEQ "T"')
    assert [warned in it for it in warnings] == [True] * bool(warned)
