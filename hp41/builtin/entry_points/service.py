"""What a served entry point works with, and the table of those that are served."""

from collections.abc import Callable, Generator
from typing import TypeVar

from hp41.builtin.kernel.core import Core, Wait
from hp41.isa.entry_points import ADDRESSES
from hp41.machine.chips import lcd
from hp41.memory.status import REGISTER

# Fields of a CPU register, as masks.
EXPONENT = 0xFFF
MANTISSA = 0x0FFFFFFFFFF000
SIGN = 0xF0000000000000
ADDRESS_FIELD = 0xFFFF000
"""Digits 6-3, which hold a ROM address."""
BYTE = 0xFF

NO_RAM = 0x010
"""Selecting this address, where no RAM answers, leaves the bus to a peripheral."""

Waiting = Generator[Wait, str | None, int]
"""A routine that takes long enough to be watched, such as one that scrolls text."""


class NotServedError(Exception):
    """The routine is served, but not for this input. The text completes "calls NAME ..."."""


class EntryCall:
    """The machine as a system routine sees it. A routine ends with `back` or `jump`, giving its cycles."""

    def __init__(self, core: Core) -> None:
        self.core = core
        self.machine = core.machine
        self.cpu = core.machine.cpu
        self.ram = core.machine.ram
        self.unknown: list[str] = []
        """Here a routine adds parts that are inexact in this call only, besides the declared ones."""

    def back(self, cycles: int, levels: int = 0) -> int:
        """Return to the caller, having used this many more levels of the return stack."""
        self.use_levels(levels)
        self.cpu.pc, self.cpu.carry = self.cpu.pop(), 0
        return cycles

    def jump(self, name: str, cycles: int, levels: int = 0) -> int:
        """Go on at another entry point."""
        self.use_levels(levels)
        self.cpu.pc, self.cpu.carry = ADDRESSES[name], 0
        return cycles

    def go_through(self, first: str, *others: str) -> None:
        """Do these entry points in turn. The last one returns to the caller."""
        for name in reversed(others):
            self.cpu.push(ADDRESSES[name])
        self.jump(first, 0)

    def use_levels(self, levels: int) -> None:
        """The stack has four levels, so each nested call costs the oldest return address."""
        self.cpu.stack[4 - levels :] = [0] * levels

    def inline_word(self) -> int:
        """Take the word that follows the call, so that the return passes it."""
        stack = self.cpu.stack
        word = self.machine.rom.word(stack[0])
        stack[0] = stack[0] + 1 & 0xFFFF
        return word

    @property
    def pointer(self) -> int:
        return self.cpu.q if self.cpu.qsel else self.cpu.p

    @pointer.setter
    def pointer(self, digit: int) -> None:
        if self.cpu.qsel:
            self.cpu.q = digit
        else:
            self.cpu.p = digit

    def status(self, bit: int) -> bool:
        return bool(self.cpu.st >> bit & 1)

    def set_status(self, bit: int, value: bool) -> None:
        self.cpu.st = self.cpu.st & ~(1 << bit) | value << bit

    def set_status_byte(self, value: int) -> None:
        """S7-S0 from the low byte of a value."""
        self.cpu.st = merged(self.cpu.st, value, BYTE)

    def select(self, address: int) -> None:
        """Select RAM. The display stays selected as well, but any other peripheral does not."""
        cpu = self.cpu
        cpu.ram_addr = address & 0x3FF
        if cpu.peripheral and self.machine.bus.deselected_by_ram(cpu.peripheral):
            cpu.peripheral = 0

    def read(self, register: int) -> int:
        """One of the sixteen registers around the selected one, which becomes the selected one.

        A selected peripheral answers too, as it does for the CPU.
        """
        cpu = self.cpu
        cpu.ram_addr = cpu.ram_addr & 0x3F0 | register
        if cpu.peripheral:
            return self.machine.bus.read(cpu.peripheral, register, cpu.ram_addr, self.machine.cycles)
        return self.ram[cpu.ram_addr]

    def write(self, register: int, value: int) -> None:
        """The opposite of `read`."""
        cpu = self.cpu
        cpu.ram_addr = cpu.ram_addr & 0x3F0 | register
        if self.machine.ram_exists(cpu.ram_addr):
            self.ram[cpu.ram_addr] = value
        if cpu.peripheral:
            self.machine.bus.write(cpu.peripheral, register, value, self.machine.cycles)

    @property
    def display_selected(self) -> bool:
        return self.cpu.peripheral == lcd.ADDRESS and not self.machine.ram_exists(self.cpu.ram_addr)

    def select_status_registers(self) -> None:
        self.cpu.ram_addr = self.cpu.peripheral = 0

    def select_display(self) -> None:
        self.cpu.ram_addr, self.cpu.peripheral = NO_RAM, lcd.ADDRESS


Routine = Callable[[EntryCall], int | Waiting]
_R = TypeVar("_R", bound=Routine)

ROUTINES_BY_NAME: dict[str, Routine] = {}
"""By name, which needs no declaration to be read. Importing a module of this package adds its routines."""


def serves(name: str) -> Callable[[_R], _R]:
    """Declare that the decorated function stands in for the entry point `name`."""

    def register(routine: _R) -> _R:
        ROUTINES_BY_NAME[name] = routine
        return routine

    return register


def serve_as_jump(name: str, target: str, cycles: int) -> None:
    """Declare that the entry point `name` only jumps to another."""
    serves(name)(lambda call: call.jump(target, cycles))


def merged(old: int, new: int, mask: int) -> int:
    """`old` with the field `mask` taken from `new`."""
    return old & ~mask | new & mask


def rotated(value: int, digits: int) -> int:
    """A register rotated right."""
    shift = 4 * (digits % 14)
    return (value >> shift | value << 56 - shift) & REGISTER
