"""Entry points at which a function ends without a result: tests, errors and the way back to the keyboard.

All of them lead to NFRPU or NFRC, where the runner takes over, or raise the calculator's error.
"""

from functools import partial

from hp41.builtin.entry_points.display.messages import inline_message, show_system_message
from hp41.builtin.entry_points.flags import (
    ALPHA_BIT,
    KEY_RELEASED_BIT,
    LIFT_BIT,
    PRINT_BIT,
    ROM_BIT,
    RUNNING_BIT,
    SEQUENCE_FLAGS,
    STEPPING_BIT,
    load_flags,
)
from hp41.builtin.entry_points.keys.keyboard import wait_for_release
from hp41.builtin.entry_points.memory.lines import line_number, skip_line
from hp41.builtin.entry_points.service import BYTE, EntryCall, NotServedError, merged, serves
from hp41.builtin.kernel import editor, failure, flow
from hp41.builtin.kernel.core import NONEXISTENT, Fault
from hp41.isa.charset import lcd_text
from hp41.machine.chips.lcd import ANNUNCIATOR_BITS
from hp41.memory import status
from hp41.memory.status import B, D, E
from hp41.numbers.errors import ALPHA_DATA, DATA_ERROR, OUT_OF_RANGE


def _fail(message: str, call: EntryCall) -> int:
    raise Fault(message)


for _name, _message in (
    ("ERRAD", ALPHA_DATA),
    ("ERRDE", DATA_ERROR),
    ("ERRNE", NONEXISTENT),
    ("ERROF", OUT_OF_RANGE),
    ("ERRPR", "PRIVATE"),
    ("ERRRAM", "RAM"),
    ("ERRROM", editor.ROM),
    ("ERRTA", "TRY AGAIN"),
):
    serves(_name)(partial(_fail, _message))


@serves("PATCH3")
def fail_in_rom(call: EntryCall) -> int:
    return call.jump("ERRROM", 2) if call.status(ROM_BIT) else call.back(2)


@serves("ERROR")
def fail_with_inline_message(call: EntryCall) -> int:
    raise Fault(inline_message(call), -2)  # The named errors spend two cycles in calling this one.


@serves("ERR110")
def stop_on_error(call: EntryCall) -> int:
    """The message is on the display. A program stops on the line that failed."""
    core = call.core
    in_program = call.status(RUNNING_BIT) or call.status(STEPPING_BIT)
    if in_program and not (call.status(RUNNING_BIT) or call.ram[D] & status.SINGLE_STEP):
        raise NotServedError("with S4 set, although no program is being stepped")
    core.on_error(lcd_text(call.machine.lcd.cells).strip())
    core.in_rom = call.status(ROM_BIT)
    if in_program:
        failure.stop_on_line(core)
    elif call.ram[E] & status.UNKNOWN_LINE == status.UNKNOWN_LINE:
        call.machine.cycles += line_number(call)
    call.ram[D] &= ~status.PAUSED
    call.set_status(RUNNING_BIT, False)
    return call.jump("NFRKB", 183 if in_program else 31, levels=2)


@serves("NFRKB")
def finish_after_release(call: EntryCall) -> int:
    """Its first instruction is a call, which a carry passes over."""
    return call.jump("NFRC", 3 if call.cpu.carry else 3 + wait_for_release(call), levels=1)


@serves("NFRKB1")
def finish_unless_released(call: EntryCall) -> int:
    cycles = call.jump("NFRKB", 1)
    call.cpu.carry = int(call.status(KEY_RELEASED_BIT))
    return cycles


@serves("NFRPR")
def finish_after_printing(call: EntryCall) -> int:
    return call.jump("NFRPU", 2, levels=1)


@serves("NFRENT")
def finish_without_lift(call: EntryCall) -> int:
    call.set_status(LIFT_BIT, False)
    return call.jump("NFRC", 2)


@serves("NFRSIG")
def finish_after_printing_without_lift(call: EntryCall) -> int:
    return finish_without_lift(call) + 2


@serves("RUN")
def run_program(call: EntryCall) -> int:
    if call.ram[D] & SEQUENCE_FLAGS & ~status.MESSAGE:
        raise NotServedError("while a key sequence is unfinished")
    lit, start = call.machine.lcd.annunciators, call.machine.cycles
    call.core.in_rom = call.status(ROM_BIT)
    call.set_status(RUNNING_BIT, True)
    flow.start(call.core)
    call.machine.lcd.annunciators, call.machine.cycles = lit | ANNUNCIATOR_BITS["PRGM"], start
    return call.jump("NFRPU", 39 if call.ram[D] & status.MESSAGE else 70)


@serves("OFF")
def switch_off(call: EntryCall) -> int:
    """S7-S0 are stored as flags 48-55, with flag 53 clear."""
    call.ram[D] = merged(call.ram[D], call.cpu.st, BYTE) & ~status.flag(53)
    call.machine.lcd.on = call.cpu.awake = False
    return 0


def _answer(call: EntryCall, text: str, cycles: int) -> int:
    """At the keyboard a test shows its answer, unless S7 asks for silence, as ISG and DSE do."""
    if call.status(ALPHA_BIT):
        return call.jump("NFRPU", cycles)
    call.set_status(PRINT_BIT, True)
    call.cpu.dec = 0
    return call.jump("NFRPU", cycles + 3 + show_system_message(call, text) + 2 * (text == "NO"))


@serves("NOSKP")
def answer_yes(call: EntryCall) -> int:
    if call.status(RUNNING_BIT):
        return call.jump("NFRPU", 4)
    call.select(0)
    if call.read(D) & status.SINGLE_STEP:
        return call.jump("NFRPU", 10)
    return _answer(call, "YES", 13)


@serves("SKP")
def answer_no(call: EntryCall) -> int:
    call.cpu.dec = 0
    if call.status(RUNNING_BIT):
        return skip(call) + 3
    call.select(0)
    if call.read(D) & status.SINGLE_STEP:
        return skip(call) + 9
    return _answer(call, "NO", 14)


@serves("DOSKP")
def skip(call: EntryCall) -> int:
    return call.jump("NFRPU", skip_line(call) + 9, levels=1)


@serves("MEMCHK")
def check_memory(call: EntryCall) -> int:
    if not status.is_intact(call.ram):
        raise NotServedError("while register c is spoilt")
    if call.status(ROM_BIT) and not call.machine.rom.word(call.ram[B] & 0xF000):
        raise NotServedError("with the program counter in a page that has no module's id")
    call.select_status_registers()
    load_flags(call)
    call.cpu.dec = 0
    return call.back(38 if call.status(ROM_BIT) else 31)
