"""FOCAL code where it lies, in RAM or in a module.

A *position* names a byte and grows in program order: in ROM it is the address, and in RAM, where programs
run downward, it is minus the byte's address. The program counter is the position of the last byte done.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from hp41.isa.lines import Shape, is_chained, is_end, label_name, length_at, line_length
from hp41.memory import status
from hp41.memory.status import B, E

if TYPE_CHECKING:
    from hp41.machine.machine import Machine

LAST_ADDRESS = 0xFFFF
PROGRAM_TOP = 0x200
"""In ROM, this bit marks the word before a program's first byte."""
PRIVATE_HEADER = 0x100
PRIVATE_END = 0x40
PERMANENT_END = 0x20


def ram_position(register: int, byte: int) -> int:
    """Byte 6 is a register's most significant, and the first in program order."""
    return -7 * register - byte


def ram_byte(ram: list[int], position: int) -> int:
    """The program counter has twelve bits for a register, of which the bus takes ten."""
    register, byte = divmod(-position, 7)
    return ram[register % len(ram)] >> 8 * byte & 0xFF if register >= 0 else 0


def write_bytes(ram: list[int], position: int, data: bytes) -> None:
    """Store bytes in RAM in program order."""
    for offset, value in enumerate(data):
        register, byte = divmod(-position - offset, 7)
        ram[register] = ram[register] & ~(0xFF << 8 * byte) | value << 8 * byte


def read_bytes(ram: list[int], position: int, count: int) -> bytes:
    return bytes(ram_byte(ram, position + offset) for offset in range(count))


def pointer(position: int) -> int:
    """A position as register b holds it: in RAM the byte number, then three digits of register."""
    if position > 0:
        return position & LAST_ADDRESS
    register, byte = divmod(-position, 7)
    return byte << 12 | register


def position_of(word: int, in_rom: bool) -> int:
    """The opposite of `pointer`."""
    return word if in_rom else ram_position(word & 0xFFF, word >> 12)


def link_of(element: bytes) -> int:
    """How many bytes before a global LBL or END the previous one starts; 0 for the first."""
    return 7 * ((element[0] & 1) << 8 | element[1]) + (element[0] >> 1 & 7)


def linked(element: bytes, distance: int) -> bytes:
    """A global LBL, END or long jump with this distance in its first two bytes."""
    registers, rest = divmod(distance, 7)
    return bytes([element[0] & 0xF0 | rest << 1 | registers >> 8, registers & 0xFF]) + element[2:]


def chain(ram: list[int]) -> Iterator[tuple[int, bytes]]:
    """The position and bytes of every global LBL and END in RAM, from the .END. back to the first."""
    position = ram_position(status.end_register(ram), 2)
    while position > ram_position(status.MEMORY_TOP, 0):
        element = read_bytes(ram, position, Shape.CHAINED.size)
        if not is_chained(element):
            return
        yield position, element if is_end(element) else read_bytes(ram, position, length_at(element, 0))
        if not link_of(element):
            return
        position -= link_of(element)


def is_chain_sound(ram: list[int]) -> bool:
    """Whether the .END. is an END below the curtain, and its links lead to a first element."""
    elements = list(chain(ram))
    in_order = status.MEMORY_BOTTOM <= status.end_register(ram) < status.curtain(ram) <= status.MEMORY_TOP
    return bool(in_order and elements and is_end(elements[0][1]) and not link_of(elements[-1][1]))


def find_label(ram: list[int], name: bytes) -> int | None:
    """The position before the last global label of this name in RAM."""
    return next((start - 1 for start, element in chain(ram) if label_name(element) == name), None)


class Code:
    """Reads lines and programs of one machine."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine

    @property
    def counter(self) -> int:
        """The program counter of a calculator at rest or between two lines."""
        return position_of(self.machine.ram[B] & 0xFFFF, bool(self.machine.cpu.st & status.ST_ROM))

    def move_to(self, position: int, line: int = status.UNKNOWN_LINE) -> None:
        """Set the program counter of a calculator at rest, and drop its pending returns."""
        ram, cpu = self.machine.ram, self.machine.cpu
        ram[status.A], ram[B] = 0, pointer(position)
        ram[E] = ram[E] & ~0xFFF | line
        cpu.st &= ~(status.ST_ROM | status.ST_PRIVATE)
        cpu.st |= status.ST_ROM * (position > 0) | status.ST_PRIVATE * self.is_private(position)

    def byte(self, position: int) -> int:
        if position > 0:
            return self.machine.rom.word(position & LAST_ADDRESS) & 0xFF
        return ram_byte(self.machine.ram, position)

    def line_after(self, position: int) -> tuple[int, bytes]:
        """Where the next line starts, and its bytes; no bytes where only nulls follow."""
        byte = self.byte
        last = LAST_ADDRESS if position > 0 else 0
        start = position + 1
        while start <= last and not byte(start):
            start += 1
        if start > last:
            return last, b""
        length = min(
            line_length(lambda index: byte(start + index) if start + index <= last else 0), last + 1 - start
        )
        return start, bytes(byte(start + index) for index in range(length))

    def lines_after(self, position: int) -> Iterator[tuple[int, bytes]]:
        """The lines from here to the END, which is included."""
        while True:
            start, line = self.line_after(position)
            if not line:
                return
            yield start, line
            if is_end(line):
                return
            position = start + len(line) - 1

    def top(self, position: int) -> int:
        """The position just before the first byte of the program that the counter `position` is in."""
        if position > 0:
            rom = self.machine.rom
            if rom.has_page(position >> 12):  # Then its words can be read without a call for each.
                for word in rom.pages[position >> 12][position & 0xFFF : 0 : -1]:
                    if word & PROGRAM_TOP:
                        return position
                    position -= 1
            while position > 1 and not rom.word(position) & PROGRAM_TOP:
                position -= 1
            return position
        ram = self.machine.ram
        permanent = ram_position(status.end_register(ram), 2)
        for start, element in chain(ram):
            # A counter on the last byte of the .END. is in the last program. Beyond it, it is in none.
            if is_end(element) and start + 2 + (start == permanent) <= position:
                return start + 2
        return ram_position(status.curtain(ram), 0)

    def program(self, position: int) -> list[tuple[int, bytes]]:
        """The lines of the program that the counter `position` is in."""
        return list(self.lines_after(self.top(position)))

    def line_number(self, position: int) -> int:
        """The number of the line that follows the counter `position`."""
        lines = self.program(position)
        return next((number for number, (start, _) in enumerate(lines, 1) if start > position), len(lines))

    def is_private(self, position: int) -> bool:
        if position > 0:
            return bool(self.machine.rom.word(self.top(position)) & PRIVATE_HEADER)
        ends = [element for start, element in chain(self.machine.ram) if start > position and is_end(element)]
        return bool(ends and ends[-1][2] & PRIVATE_END)
