"""Entry points that reach a data register by its address, measure memory and change SIZE."""

from hp41.builtin.entry_points.flags import ROM_BIT, load_flags
from hp41.builtin.entry_points.memory.chain import sound_chain
from hp41.builtin.entry_points.memory.packing import pack_and_fail
from hp41.builtin.entry_points.routines import routine_at
from hp41.builtin.entry_points.service import (
    BYTE,
    EXPONENT,
    SIGN,
    EntryCall,
    NotServedError,
    merged,
    rotated,
    serves,
)
from hp41.builtin.kernel import flow
from hp41.builtin.kernel.core import NONEXISTENT, Fault, small_integer
from hp41.isa.entry_points import ADDRESSES
from hp41.isa.focal import FIRST_STATUS_POSTFIX, INDIRECT
from hp41.memory import programs, status
from hp41.memory.status import MEMORY_BOTTOM, MEMORY_TOP, C, X
from hp41.numbers.bcd import carried, is_text, normalize
from hp41.numbers.errors import DATA_ERROR

_CLEARS_BIT, _MAY_FAIL_BIT = 8, 9


def recall(call: EntryCall, address: int) -> int:
    """A and B get a register, which is normalized in place. Returns the cycles of CHKADR."""
    cpu = call.cpu
    if address >= MEMORY_TOP or not call.machine.ram_exists(address):
        raise Fault(NONEXISTENT)
    call.select(address)
    raw = call.ram[address]
    cpu.a = cpu.b = call.ram[address] = value = normalize(raw)
    cpu.dec = 0
    call.set_status(_MAY_FAIL_BIT, True)
    if is_text(value):
        return 35
    call.pointer = 12
    digits = carried(raw)
    return 34 + 3 * (digits >> 52 == 9) + 2 * bool(digits & 0xF00) + (not value)


@serves("CHKADR")
def check_address(call: EntryCall) -> int:
    return call.back(recall(call, call.cpu.c & EXPONENT))


@serves("CKAD4_1")
def check_selected(call: EntryCall) -> int:
    cpu = call.cpu
    if not call.machine.ram_exists(cpu.ram_addr):
        raise Fault(NONEXISTENT)
    call.ram[cpu.ram_addr] = cpu.a = cpu.c
    cpu.b, cpu.c = cpu.c, cpu.b
    return call.back(10)


def to_small_integer(call: EntryCall) -> int:
    """Call BCDBIN on the number in C, and return its cycles."""
    if not is_text(call.cpu.c) and call.cpu.c != normalize(call.cpu.c):
        raise NotServedError("for an operand that is not a proper number")
    small_integer(call.cpu.c)  # This raises the errors.
    call.cpu.push(call.cpu.pc)
    cycles = routine_at(ADDRESSES["BCDBIN"])(call)
    assert isinstance(cycles, int)
    return cycles


def _fetch_data_register(call: EntryCall, number: int) -> int:
    cpu = call.cpu
    address = status.curtain(call.ram) + number
    cpu.n = merged(rotated(call.ram[C], 3), address, EXPONENT)
    cycles = recall(call, address)
    cpu.c = cpu.b
    call.use_levels(1)
    return cycles + 20


def _fetch_by_postfix(call: EntryCall) -> int:
    cpu, postfix = call.cpu, call.cpu.st & BYTE & ~INDIRECT
    cpu.m = call.ram[X]
    if postfix < FIRST_STATUS_POSTFIX:
        cycles = _fetch_data_register(call, postfix)
    else:
        call.select(postfix - FIRST_STATUS_POSTFIX)
        cpu.c, cpu.n = call.ram[cpu.ram_addr], merged(cpu.m, cpu.ram_addr, EXPONENT)
        call.pointer, cycles = 1, 22
    if cpu.st & INDIRECT:
        call.set_status_byte(postfix)
        cycles += to_small_integer(call) - 6
        cycles += _fetch_data_register(call, cpu.c & EXPONENT)
    return cycles


@serves("ADRFCH")
def fetch(call: EntryCall) -> int:
    return call.back(_fetch_by_postfix(call))


@serves("TONSTF")
def resolve_postfix(call: EntryCall) -> int:
    cpu = call.cpu
    if not cpu.st & INDIRECT:
        return call.back(2)
    call.set_status_byte(cpu.st & ~INDIRECT)
    levels = 2 if cpu.st & BYTE < FIRST_STATUS_POSTFIX else 1
    cycles = _fetch_by_postfix(call) + to_small_integer(call)
    if cpu.c & EXPONENT > 9:
        raise Fault(DATA_ERROR)
    call.set_status_byte(cpu.c)
    call.unknown.append("a c")
    return call.back(cycles + 10, levels)


@serves("STO")
def store(call: EntryCall) -> int:
    call.cpu.c = call.cpu.m
    call.write(call.cpu.ram_addr & 15, call.cpu.c)
    return call.back(3)


@serves("CLR")
def find_or_clear_data(call: EntryCall) -> int:
    cpu, first = call.cpu, status.curtain(call.ram)
    if not MEMORY_BOTTOM < first <= MEMORY_TOP:
        raise NotServedError("while R00 is outside main memory")
    if call.status(_CLEARS_BIT):
        call.ram[first:MEMORY_TOP] = [0] * (MEMORY_TOP - first)
    cpu.a, cpu.b, cpu.c = rotated(call.ram[C], 3) & SIGN | MEMORY_TOP, 0, 0
    call.select(MEMORY_TOP)
    return call.back(13 + (MEMORY_TOP - first) * (17 + call.status(_CLEARS_BIT)))


@serves("FNDEND_1")
def select_and_find_or_clear_data(call: EntryCall) -> int:
    return find_or_clear_data(call) + 2


@serves("FNDEND")
def find_end_of_data(call: EntryCall) -> int:
    call.set_status(_CLEARS_BIT, False)
    return find_or_clear_data(call) + 3


@serves("CLREG")
def clear_data(call: EntryCall) -> int:
    call.set_status(_CLEARS_BIT, True)
    return find_or_clear_data(call) + 3


def _end_register(call: EntryCall) -> int:
    end = status.end_register(call.ram)
    if not MEMORY_BOTTOM <= end < MEMORY_TOP:
        raise NotServedError("while the .END. is outside main memory")
    return end


@serves("MEMLFT")
def count_free(call: EntryCall) -> int:
    cpu, end, free = call.cpu, _end_register(call), programs.free_registers(call.ram)
    last_seen = max(end - free - 1, MEMORY_BOTTOM)
    is_all_free = end - free == MEMORY_BOTTOM
    call.select_status_registers()
    call.select(last_seen if end > MEMORY_BOTTOM else C)
    cpu.a = MEMORY_BOTTOM if is_all_free else call.ram[last_seen]
    cpu.c = rotated(free << 12 | last_seen, 3) | call.ram[C] >> 52 << 40
    return call.back(13 * free + (17 if is_all_free else 25), levels=1)


@serves("AVAILA")
def check_room(call: EntryCall) -> int:
    cpu, below = call.cpu, _end_register(call) - 1
    cpu.a = merged(cpu.a, below, EXPONENT)
    call.select(below)
    cpu.c = 0 if call.ram[below] or below < MEMORY_BOTTOM else MEMORY_BOTTOM
    return call.back(9 if call.ram[below] else 11 if cpu.c else 13)


@serves("AVAIL")
def select_and_check_room(call: EntryCall) -> int:
    call.select(C)
    call.pointer = 3
    return check_room(call) + 3


@serves("SIZSUB")
def resize(call: EntryCall) -> int:
    cpu, ram, size = call.cpu, call.ram, call.cpu.c & EXPONENT
    sound_chain(call)
    call.pointer = 3
    cpu.n, sign = cpu.c, rotated(ram[C], 3) & SIGN
    old_size, free = status.size(ram), programs.free_registers(ram)
    cycles = 125 + 17 * old_size + 13 * free
    moved = status.curtain(ram) - status.end_register(ram) + min(size, old_size)
    call.set_status(_CLEARS_BIT, size <= old_size)
    try:
        programs.resize(ram, size, call.status(ROM_BIT))
    except programs.NoRoom:
        if call.status(_MAY_FAIL_BIT):
            call.machine.cycles += cycles
            return pack_and_fail(call)
        call.set_status(_MAY_FAIL_BIT, True)
        call.select(C)
        call.unknown.append("b c m pt")
        return call.back(cycles, levels=2)
    flow.clear_returns(call.core)
    cpu.b = cpu.m = sign | old_size - size & EXPONENT
    call.set_status(_MAY_FAIL_BIT, False)
    call.select(0)
    load_flags(call)
    return call.back(cycles + 25 + 23 * moved + 17 * abs(size - old_size), levels=2)


@serves("XSIZE_1")
def resize_to_a(call: EntryCall) -> int:
    call.cpu.c = merged(call.cpu.c, call.cpu.a, EXPONENT)
    return resize(call) + 1


@serves("XSIZE")
def resize_or_fail(call: EntryCall) -> int:
    call.set_status(_MAY_FAIL_BIT, True)
    return resize_to_a(call) + 1
