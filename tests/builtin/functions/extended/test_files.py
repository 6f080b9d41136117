"""Extended memory as its users see it. Raw registers are those that the firmware leaves."""

import pytest

from hp41 import Calculator
from hp41.builtin.kernel.registry import implementation
from hp41.errors import CalculatorError
from hp41.memory.extended import END_MARKER, ExtendedMemory
from hp41.memory.text_file import TextFile
from tools.conformance.scenarios.extended_calls import CODES


@pytest.fixture
def calc():
    return Calculator(modules=[], clock="stopped")


def records(calc):
    return TextFile(list(ExtendedMemory(calc.machine.ram))[-1]).records


def keys(calc, text):
    for key in text.split():
        calc.tap(key)


def test_all_61_functions_exist():
    assert len(CODES) == 61
    assert all(implementation(name, 25) for name in CODES)


def test_a_file_of_600_registers_links_all_three_blocks(calc):
    calc.run('EMROOM expect X 600 "A" CRFLD EMROOM expect X 0')
    ram = calc.machine.ram
    assert [ram[address] for address in (0x0BF, 0x0BE, 0x040, 0x201, 0x301, 0x302)] == [
        0x41202020202020,
        0x20000000000258,
        0x000010012EF0BF,
        0x000000403EF2EF,
        0x000002010003EF,
        END_MARKER,
    ]
    with pytest.raises(CalculatorError, match="NO ROOM"):
        calc.run('"B" 1 CRFLD')


def test_purging_and_resizing_move_later_files_across_blocks(calc):
    calc.run('"A" 120 CRFLD "B" 10 CRFLD 9 SEEKPT 41 SAVEX')
    for change in ('"A" RCLPTA 400 RESZFL', '"A" PURFL'):
        calc.run(f'{change} "B" 9 SEEKPTA GETX')
        assert calc["X"] == 41


def test_only_a_negative_size_cuts_off_data(calc):
    calc.run('"A" 3 CRFLD 1 SAVEX SAVEX')
    with pytest.raises(CalculatorError, match="FL SIZE ERR"):
        calc.run("1 RESZFL")
    calc.run("-1 RESZFL FLSIZE")
    assert calc["X"] == 1


def test_data_is_cut_off_unseen_while_the_pointer_is_well_before_the_new_end(calc):
    calc.run('"A" 100 CRFLD 95 SEEKPT SAVEX 49 SEEKPT')
    with pytest.raises(CalculatorError, match="FL SIZE ERR"):
        calc.run("50 RESZFL")
    calc.run("48 SEEKPT 50 RESZFL FLSIZE")
    assert calc["X"] == 50


def test_text_is_stored_as_counted_records(calc):
    calc.run('"T" 4 CRFLAS "HELLO" APPREC "ALOHA" APPREC .002 SEEKPT "LO" INSCHR')
    assert calc.machine.ram[0xBB:0xBF] == [0xFF << 48, 0x4F05414C4F4841, 0x0748454C4F4C4C, 0x30BE0004000004]


def test_a_program_comes_back_from_its_file_unless_the_checksum_is_wrong(calc):
    calc.load_listing('LBL "SQ"\nX^2\nEND')
    calc.run('"SQ" SAVEP PCLPS GETP 7 XEQ "SQ"')
    assert calc["X"] == 49
    calc.machine.ram[0xBD] ^= 1
    with pytest.raises(CalculatorError, match="CHKSUM ERR"):
        calc.run("GETP")


def test_a_program_that_replaces_itself_goes_on_in_the_new_one(calc):
    calc.load_listing('LBL "NEW"\n41\nEND')
    calc.run('"NEW" SAVEP PCLPS')
    calc.press("PRGM")
    calc.run('LBL "OLD" "NEW" GETP 13')
    calc.press("PRGM")
    calc.run('XEQ "OLD"')
    assert calc["X"] == 41


def test_assignments_by_name(calc):
    calc.run('"X^2" 11 PASN 5 keys USER Σ+')
    assert calc["X"] == 25
    calc.run("CLKEYS keys Σ+")
    assert calc["X"] == 1


def test_catalogue_4_lists_the_files_and_gives_the_room(calc):
    calc.run('"A" 3 CRFLD "NOTES" 12 CRFLAS')
    shown = []
    calc.on_show = shown.append
    calc.press("SHIFT", "ENTER", "4")
    assert shown == ["A       D003", "NOTES   A012"]
    assert calc["X"] == 581


def test_stopping_the_directory_selects_the_file_shown(calc):
    calc.run('"A" 3 CRFLD "B" 4 CRFLD "C" 5 CRFLD')
    calc.system.execute(CODES["EMDIR"])
    keys(calc, "R/S")
    calc.system.advance(10_000)
    keys(calc, "SST SST SHIFT SST BS")
    calc.run("CLA FLSIZE")
    assert calc["X"] == 4


def test_editor_types_inserts_and_deletes(calc):
    calc.run('"T" 4 CRFLAS')
    calc.system.execute(CODES["ED"])
    keys(calc, "Σ+ SQRT USER SHIFT STO 1/X")
    assert (calc.display, set(calc.annunciators)) == ("00 ABC      ", {"1", "ALPHA"})
    keys(calc, "R/S ALPHA 4 2 7 BS ON")
    assert records(calc) == [b"ABC", b"42"]


def test_editor_closes_when_left_alone(calc):
    calc.run('"T" 4 CRFLAS ED')
    assert records(calc) == [b"`"]
    assert 150 < calc.seconds < 165


@pytest.mark.parametrize(
    ("before", "name", "firmware_cycles"),
    [
        ('"A" 600', "CRFLD", 15893),
        ('"A" 6', "CRFLD", 1350),
        ('"A" 100 CRFLD "T" 20 CRFLAS "AAA" APPREC APPREC "A"', "PURFL", 2207),
        ('"T" 200 CRFLAS "AAAAAAAAAAAAAAAAAAAA" APPREC APPREC APPREC "A" APPREC 0 SEEKPT', "INSREC", 6407),
        ("316", "PSIZE", 10923),
    ],
)
def test_time_follows_the_operands(calc, before, name, firmware_cycles):
    calc.run(before)
    assert implementation(name, 25).run(calc.system.core) == pytest.approx(firmware_cycles, rel=0.03)


def test_delchr_leaves_the_header_alone(calc):
    calc.run('"F" 5 CRFLAS "ABCDEF" APPREC 0 SEEKPT')
    calc.machine.ram[0xBE] = header = 0x30000000000005
    calc.run("2 DELCHR")
    assert calc.machine.ram[0xBE] == header


def test_clkeys_also_removes_a_buffer_that_was_given_up(calc):
    given_up, kept = [0x05020000000000, 0x10000000000001], [0x66020000000000, 0x10000000000002]
    calc.machine.ram[0xC0:0xC4] = given_up + kept
    calc.run("CLKEYS")
    assert calc.machine.ram[0xC0:0xC4] == [*kept, 0, 0]


def test_a_program_without_room_to_replace_its_file_leaves_no_working_file(firmware_or_none):
    calc = Calculator([], firmware_or_none)
    calc.load_listing('LBL "A"\nEND\nLBL "B"\n' + "SIN\n" * 14 + "END")
    calc.run('"A,F" SAVEP "D" EMROOM CRFLD "B,F" SAVEP expect display "NO ROOM"')
    calc.run('CLA FLSIZE expect display "FL NOT FOUND"')
    calc.run('"F" FLSIZE')
    assert calc["X"] == 2
