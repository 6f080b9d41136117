"""Entry points that call a FOCAL program or another function, and return from a program."""

from hp41.builtin.entry_points.flags import (
    ENTRY_FLAGS,
    ROM_BIT,
    RUNNING_BIT,
    STEPPING_BIT,
    load_flags,
)
from hp41.builtin.entry_points.memory.addresses import ADDRESS, position_at, rom_position
from hp41.builtin.entry_points.memory.counter import (
    get_counter,
    note_return,
    put_counter,
    put_counter_after_jump,
)
from hp41.builtin.entry_points.memory.kernel_work import kernel
from hp41.builtin.entry_points.memory.lines import find_top
from hp41.builtin.entry_points.memory.searches import address_in_rom, number_search_cycles
from hp41.builtin.entry_points.service import (
    BYTE,
    EXPONENT,
    EntryCall,
    NotServedError,
    merged,
    rotated,
    serves,
)
from hp41.builtin.kernel import flow
from hp41.isa.lines import xrom_numbers
from hp41.machine.chips.lcd import ANNUNCIATOR_BITS
from hp41.memory import status
from hp41.memory.status import TAIL, UNKNOWN_LINE, A, B, D, E

_SEARCHING_IN_VAIN = 100
_BY_END_BIT = 9


def _call_program(call: EntryCall, position: int) -> int:
    """XEQ, with the return address that waits in register ⊢. Returns the cycles without PUTPC."""
    ram, lcd = call.ram, call.machine.lcd
    with kernel(call) as core:
        cycles, annunciators = 34 if core.running else 44, lcd.annunciators
        if not core.in_program:
            ends_entry = bool(ram[D] & status.DATA_ENTRY)
            ram[D] &= ~(status.PAUSED | ENTRY_FLAGS * ends_entry)
            cycles = 73 + 20 * ends_entry + 31 * (not ram[D] & status.MESSAGE)
            annunciators |= ANNUNCIATOR_BITS["PRGM"]
        flow.call_returning_to(core, position, ram[TAIL] & ADDRESS)
    lcd.annunciators = annunciators
    return cycles


@serves("XGI07")
def call_after_a(call: EntryCall) -> int:
    position = position_at(call, call.cpu.a)
    return call.jump("NFRPU", _call_program(call, position) + put_counter(call) - 2)


@serves("XEQC01")
def call_after_b(call: EntryCall) -> int:
    call.cpu.a = call.cpu.b
    return call_after_a(call) - 5


@serves("XGI57")
def call_label_at_c(call: EntryCall) -> int:
    return call.jump("NFRPU", _call_program(call, rom_position(call.cpu.c) - 1) + 18)


@serves("XRM10")
def call_label_at_a(call: EntryCall) -> int:
    label = call.cpu.a
    cycles = note_return(call)
    call.cpu.c = label
    return cycles + 6 + call_label_at_c(call)


@serves("XROM")
def do_by_number(call: EntryCall) -> int:
    cpu = call.cpu
    if (cpu.st ^ cpu.c) & BYTE:
        raise NotServedError("without the same byte in C and in S7-0")
    entry = call.core.directory.by_number(*xrom_numbers(bytes([cpu.g, cpu.st & BYTE])))
    if entry is None:
        return call.jump("ERRNE", _SEARCHING_IN_VAIN)
    address, cycles = address_in_rom(entry), number_search_cycles(entry)
    if entry.fat.is_focal:
        cpu.a = address
        return cycles + 8 + call_label_at_a(call)
    cpu.a = merged(cpu.a, cpu.b, EXPONENT)
    load_flags(call)
    cpu.pc = address
    call.use_levels(1)
    call.unknown.append("a.13-3 b c n pt")
    return cycles + 14


@serves("XROM_13")
def jump_to_c(call: EntryCall) -> int:
    cpu = call.cpu
    cpu.pc, cpu.c = cpu.c & ADDRESS, rotated(cpu.c, 11)
    return 2


@serves("XROM_12")
def jump_to_a(call: EntryCall) -> int:
    call.cpu.a, call.cpu.c = call.cpu.c, call.cpu.a
    return jump_to_c(call) + 1


@serves("CLRSB3")
def store_returns_and_counter(call: EntryCall) -> int:
    cpu = call.cpu
    call.ram[B] = cpu.c
    cpu.a, cpu.b = merged(cpu.a, cpu.b, ADDRESS), merged(cpu.b, cpu.a, ADDRESS)
    return call.back(put_counter_after_jump(call) + 5)


@serves("CLRSB2")
def clear_returns_and_store_counter(call: EntryCall) -> int:
    call.ram[A] = call.cpu.c = 0
    return store_returns_and_counter(call) + 2


@serves("RTN30")
def go_to_top(call: EntryCall) -> int:
    """Line 00 of the current program, with no pending returns."""
    status.set_digits(call.ram, E, 0, 3, 0)
    return move_counter_to_top(call) + 7


@serves("RTN30_5")
def move_counter_to_top(call: EntryCall) -> int:
    get_counter(call)
    cycles = find_top(call, position_at(call, call.cpu.a))
    put_counter(call)
    flow.clear_returns(call.core)
    call.set_status(_BY_END_BIT, False)
    call.select(0)
    load_flags(call)
    call.unknown = [] if call.status(ROM_BIT) else ["b.3-0"]
    return call.back(cycles + 25, levels=1 if call.status(ROM_BIT) else 2)


@serves("RTN10")
def take_return(call: EntryCall) -> int:
    """With no return pending, RTN stops where it is, and END at the top of its program."""
    cpu, ram = call.cpu, call.ram
    with kernel(call) as core:
        has_returned = flow.go_back(core)
        core.running = core.running and has_returned
    if has_returned:
        ram[E] |= UNKNOWN_LINE
        cpu.a, cpu.c = ram[B], call.read(E)
        if call.status(ROM_BIT):
            if not call.machine.rom.word(rom_position(ram[B]) & 0xF000):
                raise NotServedError("to return to a page that has no module's id")
            call.select(B)
            call.unknown.append("c")
        return call.back(30 if call.status(ROM_BIT) else 32)
    if call.status(_BY_END_BIT):
        cpu.a = ram[A]
        return 10 + go_to_top(call)
    cpu.a, cpu.c = merged(ram[A], ram[B], ADDRESS), (ram[A] & ADDRESS) << 40 | call.read(B) >> 16
    return call.back(10)


def _return(call: EntryCall, *, by_end: bool) -> int:
    call.set_status(_BY_END_BIT, by_end)
    call.pointer = 3
    if call.status(RUNNING_BIT):
        return 4 + take_return(call)
    return 6 + (take_return(call) if call.status(STEPPING_BIT) else go_to_top(call))


@serves("XRTN")
def return_or_stop(call: EntryCall) -> int:
    return _return(call, by_end=False)


@serves("XEND")
def end(call: EntryCall) -> int:
    return _return(call, by_end=True) + 2


@serves("RTN")
def return_function(call: EntryCall) -> int:
    return return_or_stop(call) + 2
