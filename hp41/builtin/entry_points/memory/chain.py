"""Entry points that follow the chain of global labels and ENDs, and find where a program starts."""

from itertools import takewhile

from hp41.builtin.entry_points.flags import PRIVATE_BIT, ROM_BIT
from hp41.builtin.entry_points.memory.addresses import (
    ADDRESS,
    FIRST_BYTE,
    address_of,
    byte_number,
    point_at,
    ram_position,
    register_of,
    rom_position,
)
from hp41.builtin.entry_points.memory.counter import get_counter
from hp41.builtin.entry_points.service import (
    BYTE,
    EXPONENT,
    EntryCall,
    NotServedError,
    merged,
    rotated,
    serves,
)
from hp41.builtin.timing import pointer
from hp41.isa.lines import is_end
from hp41.memory import code, status
from hp41.memory.code import PRIVATE_END, PRIVATE_HEADER, chain, is_chain_sound, link_of
from hp41.memory.status import B, C

Element = tuple[int, bytes]
"""The position and the bytes of a global label or END."""


def sound_chain(call: EntryCall) -> list[Element]:
    """From the .END. to the first element. What HP's routines make of a broken chain is not served."""
    if not is_chain_sound(call.ram):
        raise NotServedError("while the chain of global labels is broken")
    return list(chain(call.ram))


def _link_cycles(position: int) -> int:
    return pointer.reading_link(position) + 2


def load_link(call: EntryCall, position: int) -> int:
    """C[3:0] gets the first two bytes of an element, and C[13:12] the third. Returns the cycles."""
    cpu, byte = call.cpu, byte_number(position)
    call.select(register_of(position))
    first = call.ram[cpu.ram_addr]
    if byte > 1:
        cpu.c = rotated(first, 2 * byte - 2)
        return _link_cycles(position)
    call.select(register_of(position) - 1)
    spilt = ADDRESS if byte else EXPONENT
    cpu.b = merged(cpu.b, first, spilt)
    cpu.c = merged(call.ram[cpu.ram_addr], first, spilt)
    if not byte:
        cpu.c = rotated(cpu.c, 12)
    return _link_cycles(position)


@serves("GTLINK")
def link(call: EntryCall) -> int:
    return call.back(load_link(call, ram_position(call.cpu.a)))


@serves("GTLNKA")
def link_at_c(call: EntryCall) -> int:
    call.cpu.a = merged(call.cpu.a, call.cpu.c, ADDRESS)
    return link(call) - 2


@serves("UPLINK")
def follow_link(call: EntryCall) -> int:
    distance = link_of((call.cpu.c & ADDRESS).to_bytes(2))
    if call.cpu.c >> 9 & 7 > FIRST_BYTE:
        raise NotServedError("for a link of more than six odd bytes")
    point_at(call, ram_position(call.cpu.a) - distance)
    return link(call) + 12


@serves("GTFEN1")
def permanent_end_at_c(call: EntryCall) -> int:
    cpu = call.cpu
    cpu.a, call.pointer = merged(cpu.a, 0x4000 | cpu.c & EXPONENT, ADDRESS), 3
    call.select(cpu.c)
    cpu.c = call.ram[cpu.ram_addr]
    return call.back(7)


@serves("GTFEND_2")
def permanent_end(call: EntryCall) -> int:
    call.cpu.c = call.ram[C]
    return permanent_end_at_c(call) + 1


@serves("GTFEND")
def select_and_find_permanent_end(call: EntryCall) -> int:
    return permanent_end(call) + 2


@serves("FSTIN")
def top_of_programs(call: EntryCall) -> int:
    call.cpu.c = rotated(call.ram[C], 3)
    call.select(C)
    call.cpu.a = merged(call.cpu.a, call.cpu.c & EXPONENT, ADDRESS)
    return call.back(7)


def find_top_in_ram(call: EntryCall, position: int) -> int:
    """From the element at this position, point A before its program. Returns the cycles of CPGM10."""
    elements = sound_chain(call)
    if position not in dict(elements):
        raise NotServedError("for an address at which no global label or END starts")
    call.unknown.append("b.3-0 c chip register")
    above = [element for element in elements if element[0] < position]
    labels = list(takewhile(lambda element: not is_end(element[1]), above))
    visited = above[: len(labels) + 1]
    cycles = 12 + _link_cycles(position) + sum(19 + _link_cycles(start) for start, _ in visited)
    if visited == labels:
        point_at(call, code.ram_position(status.curtain(call.ram), 0))
        return cycles
    end = visited[-1][0]
    point_at(call, end + 2)
    return cycles + {0: 1, 1: 2}.get(byte_number(end), -1)


@serves("CPGM10")
def top_of_program(call: EntryCall) -> int:
    return call.back(find_top_in_ram(call, ram_position(call.cpu.a)), levels=1)


def find_top_in_rom(call: EntryCall, position: int) -> int:
    """Point A at the header word before a program, and note its privacy. Returns the cycles of ROMH05."""
    cpu, word = call.cpu, call.machine.rom.word
    top = rom_position(call.core.code.top(position))
    point_at(call, top)
    call.set_status(PRIVATE_BIT, bool(word(top) & PRIVATE_HEADER))
    cpu.c = (0xF00 * (not call.status(PRIVATE_BIT)) | word(top) & BYTE) << 44 | cpu.c & 0xFFFFFFF0000 | top
    line_starts = sum(word(address) >> 8 for address in range(top + 1, position + 1))
    return 14 + 5 * (position - top) + 2 * line_starts + call.status(PRIVATE_BIT)


@serves("ROMH05")
def top_of_program_in_rom(call: EntryCall) -> int:
    return call.back(find_top_in_rom(call, rom_position(call.cpu.c)))


@serves("ROMHED")
def top_of_current_program_in_rom(call: EntryCall) -> int:
    call.cpu.c, call.pointer = call.read(B), 3
    return top_of_program_in_rom(call) + 2


@serves("CPGMHD")
def top_of_program_in_ram_or_rom(call: EntryCall) -> int:
    return 2 + (top_of_current_program_in_rom(call) if call.status(ROM_BIT) else top_of_program(call))


def find_links(call: EntryCall, position: int) -> int:
    """Find the elements around a byte, as FLINKA does, and return its cycles."""
    cpu, elements = call.cpu, sound_chain(call)
    later = [element for element in elements if element[0] >= position]
    if not later:
        raise NotServedError("for an address below the .END.")
    ends = [element for element in later if is_end(element[1])]
    visited = elements[: len(later) + 1]
    upper_digits, following = cpu.c & 0xFF << 48, address_of(later[-1][0])
    cycles = 8 + sum(
        load_link(call, start) + 4 * (register_of(start) == register_of(position)) for start, _ in visited
    )
    if visited == later:
        cpu.a, cpu.m, cycles = cpu.a & ~ADDRESS, 0, cycles - 15
    else:
        point_at(call, visited[-1][0])
        cpu.m = cpu.c
    cpu.c = upper_digits | address_of(ends[-1][0]) << 32 | following << 16 | address_of(position)
    call.pointer = 3
    call.set_status(PRIVATE_BIT, bool(ends[-1][1][2] & PRIVATE_END))
    private = sum(bool(end[2] & PRIVATE_END) for _, end in ends)
    return cycles + 26 * len(later) + 10 * len(ends) + private + 2 * (later[-1][0] == position)


@serves("FLINKA")
def links_around_a(call: EntryCall) -> int:
    return call.back(find_links(call, ram_position(call.cpu.a)), levels=1)


@serves("FLINK")
def links_around_c(call: EntryCall) -> int:
    return call.back(find_links(call, ram_position(call.cpu.c)) - 1, levels=1)


@serves("FLINKP")
def links_around_counter(call: EntryCall) -> int:
    return get_counter(call) + 2 + links_around_a(call)
