"""Jumps, returns, errors and synthetic programming, which both systems must do alike."""

import signal

import pytest

from hp41 import Calculator, CalculatorError, TimeLimitError
from hp41.errors import UnsupportedError
from hp41.toolchain.link.linker import link_programs
from hp41.toolchain.listing.compiler import compile_listing


def calculator(system, listing, in_rom=False, **options):
    programs = compile_listing(listing.replace("|", "\n"))
    calc = Calculator([link_programs(programs)] if in_rom else [], system, "stopped", **options)
    if not in_rom:
        calc.load_programs(programs)
    return calc


@pytest.mark.parametrize("in_rom", [False, True])
def test_error_stops_on_its_line_and_run_stop_tries_it_again(firmware_or_none, in_rom):
    calc = calculator(firmware_or_none, 'LBL "INV"|1/X|1|+', in_rom)
    with pytest.raises(CalculatorError, match=r'DATA ERROR at line 02 of "INV" \(1/X\)'):
        calc.run('0 XEQ "INV"')
    calc.run("4 R/S expect X 1.25")
    assert calc.display == " 1.2500      "


@pytest.mark.parametrize("in_rom", [False, True])
def test_a_seventh_call_loses_the_first_return(firmware_or_none, in_rom):
    levels = "|".join(f"LBL {n:02}|XEQ {n + 1:02}|1|+|RTN" for n in range(1, 7))
    calc = calculator(firmware_or_none, f'LBL "DEEP"|XEQ 01|100|+|RTN|{levels}|LBL 07|0', in_rom)
    calc.run('XEQ "DEEP"')
    assert calc["X"] == 6


def test_sto_b_jumps(firmware_or_none):
    calc = calculator(firmware_or_none, 'LBL "B"|3|STO 00|CLST|RCL b|ISG Y|CLD|DSE 00|STO b|RDN')
    calc.run('XEQ "B"')
    assert calc["X"] == 3


def test_a_program_that_was_changed_through_a_lowered_curtain_runs_as_changed(firmware_or_none):
    calc = calculator(firmware_or_none, 'LBL "AB"|CLST|1|+|+|+|+|+|+|+|+|+|+|+|+')
    calc.run('XEQ "AB" expect X 1')
    pointers = calc.raw["c"]
    calc.raw["c"] = pointers - (2 << 12)
    calc.raw[0] = int.from_bytes(bytes([0x12, 0x40, 0x40, 0x40, 0x40, 0x40, 0x40]))  # 1 becomes 2
    calc.raw["c"] = pointers
    calc.run('XEQ "AB"')
    assert calc["X"] == 2


def test_a_stored_jump_is_quicker_than_the_search(firmware_or_none):
    calc = calculator(firmware_or_none, 'LBL "J"|GTO 20|' + "SIN|" * 100 + "LBL 20")
    calc.run('XEQ "J"')
    first = calc.last_cycles
    calc.run('XEQ "J"')
    assert 2500 < first - calc.last_cycles < 5000


def test_an_endless_loop_ends_at_the_time_limit_and_can_go_on(firmware_or_none):
    calc = calculator(firmware_or_none, 'LBL "L"|LBL 01|1|ST+ 00|GTO 01', time_limit=10)
    with pytest.raises(TimeLimitError, match=r'time limit of 10 s .* of "L"'):
        calc.run('XEQ "L"')
    count = calc[0]
    assert not calc.busy and count > 50
    with pytest.raises(TimeLimitError):
        calc.press("R/S")
    assert calc[0] > count + 50


def test_ctrl_c_leaves_the_calculator_idle(firmware_or_none):
    calc = calculator(firmware_or_none, 'LBL "L"|LBL 01|VIEW X|GTO 01')

    def interrupt(_text):
        calc.on_show = None
        signal.raise_signal(signal.SIGINT)

    calc.on_show = interrupt
    with pytest.raises(KeyboardInterrupt):
        calc.run('XEQ "L"')
    calc.run("2 ENTER^ 3 *")
    assert calc["X"] == 6


def test_what_a_program_shows_is_reported(firmware_or_none):
    calc = calculator(
        firmware_or_none, 'LBL "S"|1|VIEW X|"HELLO"|AVIEW|CLD|2|PSE|"A VERY LONG"|>" QUESTION?"|PROMPT'
    )
    shown = []
    calc.on_show = lambda text: shown.append(text.strip())
    calc.run('XEQ "S"')
    assert shown == ["1.0000", "HELLO", "2.0000", "A VERY LONG QUESTION?"]


def test_prompt_in_alpha_mode_is_no_message(firmware_or_none):
    calc = calculator(firmware_or_none, 'LBL "T"|"NAME?"|AON|PROMPT')
    calc.run('XEQ "T" expect display "NAME?" keys BS')
    assert calc.alpha == ""


@pytest.mark.parametrize(("lines", "message_stays"), [("E99|X^2", True), ("0|1/X", False)])
def test_only_an_overflow_under_flag_25_keeps_a_message(firmware_or_none, lines, message_stays):
    calc = calculator(firmware_or_none, f'LBL "T"|"HI"|AVIEW|SF 25|{lines}')
    calc.run('XEQ "T" expect flag 25 clear')
    assert (calc.display.strip() == "HI") == message_stays


def test_a_mark_after_a_full_display_takes_a_scrolling_step(firmware_or_none):
    seconds = []
    for text in ("ABCDEFGHIJK.L", "ABCDEFGHIJKL."):
        calc = calculator(firmware_or_none, f'LBL "T"|"{text}"|AVIEW')
        calc.run('XEQ "T"')
        seconds.append(calc.run_seconds)
    assert seconds[1] - seconds[0] == pytest.approx(0.57, abs=0.01)


@pytest.mark.parametrize(
    ("text", "value"), [("0E5", 0), ("000000000E5", 5), ("A-1.5E2B", -150), (".1E-99", 0)]
)
def test_anum_reads_as_digit_entry_does(firmware_or_none, text, value):
    calc = Calculator([], firmware_or_none)
    calc.run(f'7 "{text}" ANUM')
    assert calc["X"] == value


@pytest.mark.parametrize("text", ["10E99", ".1E-99"])
@pytest.mark.parametrize("script", ['XEQ "T"', "ENTER^ ANUM"])
def test_anum_out_of_range_is_refused_where_the_firmware_goes_wrong(text, script):
    calc = calculator(None, 'LBL "T"|ANUM')
    with pytest.raises(UnsupportedError, match="ANUM meets a number out of range"):
        calc.run(f'1 "{text}" {script}')


def test_a_page_with_an_impossible_id_still_runs_by_name():
    image = link_programs(compile_listing('LBL "ODD"\n7'))
    page = image.pages[0]
    image = image._replace(pages=(page._replace(words=(0x2C7, *page.words[1:])),))
    calc = Calculator([image])
    calc.run('XEQ "ODD"')
    assert calc["X"] == 7
