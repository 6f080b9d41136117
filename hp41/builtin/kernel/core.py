"""The state that every function of the built-in system works on.

Nearly all of it lives in the machine's registers, where the real system keeps it. The attributes here are
what the real one holds in the CPU's status bits, and what it holds by being in the middle of a routine.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from typing import TYPE_CHECKING, NamedTuple, TypeVar, cast

from hp41.builtin.directory import Directory, Entry
from hp41.builtin.kernel.scratch import UnknownScratch
from hp41.builtin.timing import costs, walks
from hp41.isa.charset import lcd_cells
from hp41.isa.focal import FIRST_STATUS_POSTFIX, INDIRECT
from hp41.isa.lines import is_end
from hp41.memory import status
from hp41.memory.code import Code, pointer, position_of
from hp41.memory.rom_lines import marked_lines
from hp41.memory.status import MEMORY_BOTTOM, MEMORY_TOP, B, C, T, X, Y, Z
from hp41.numbers.bcd import is_text, normalize, to_int
from hp41.numbers.errors import ALPHA_DATA, MathError

if TYPE_CHECKING:
    from hp41.machine.machine import Machine

Part = TypeVar("Part")

NONEXISTENT = "NONEXISTENT"
IN_ROM = 1 << 16
"""Set in the `key` of a program counter that points into ROM."""


class Fault(MathError):
    """An error of the calculator's own, such as NONEXISTENT. Flag 25 applies to it."""


class Wait(NamedTuple):
    """What an activity yields. It is resumed with a key's name, or with None once `cycles` have passed."""

    cycles: int | None = None
    awake: bool = False
    """The CPU is kept busy, so the time is counted, as in GETKEY. Otherwise it sleeps, as at a prompt."""
    deaf: bool = False
    """The activity takes no keys: one cuts its waits short and then does its usual job."""


Activity = Generator[Wait, str | None, None]
"""Anything that outlasts a keystroke or a line: a prompt, a catalogue, scrolling text, the editor."""


class Line(NamedTuple):
    """A program line, decoded and ready to run."""

    run: Callable[[], int]
    """Does the line and returns the cycles that depend on its operands."""
    cycles: int
    """The rest of its cycles."""
    lift: bool | None
    end: int
    """The program counter while it runs, as register b holds it."""
    kind: str = ""


class Core:
    """One calculator's working state, with the operations that many functions share."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.ram = machine.ram
        self.code = Code(machine)
        self.directory = Directory(machine)
        self.in_rom = False
        self.lift = True
        self.running = False
        self.stepping = False
        """One line is being done for SST."""
        self.pause = 0
        """The cycles left of a PSE."""
        self.prompts_in_program = False
        """A program has given way to a prompt, and PRGM stays lit until that is over."""
        self.keeps_display = False
        """M-code has gone to sleep with a display of its own, which stays until the next key."""
        self.limit = 0
        """The interpreter does lines until the cycle counter reaches this. Set to 0 to make it
        check its caches, the timer and the activities after this line."""
        self.activities: list[tuple[Activity, Wait]] = []
        """The last one receives the keys."""
        self.lines: dict[int, Line] = {}
        """Decoded lines by `key`. This cache and those that follow are dropped when programs change."""
        self.heat: dict[int, int] = {}
        """How often each line has been done on its own."""
        self.hot_spells = 0
        """How often a line has become hot."""
        self.starts = 0
        """How often a program has been started."""
        self.stretches: dict[int, Callable[[], int]] = {}
        """Translations of hot lines. Each returns the next key, or -1 if the interpreter must do a line."""
        self.skips: dict[int, tuple[int, int]] = {}
        self.labels: dict[tuple[int, int], tuple[int | None, int]] = {}
        self.names: dict[bytes, tuple[int | Entry | None, int]] = {}
        self.ends: dict[int, tuple[int, int]] = {}
        self.unknown_scratch = UnknownScratch(self.ram)
        self._parts: dict[object, object] = {}
        self.on_show: Callable[[list[int]], None] = lambda cells: None
        self.on_error: Callable[[str], None] = lambda message: None
        self.on_key: Callable[[str], None] = lambda key: None
        self.on_assigned_key: Callable[[bytes], None] = lambda code: None
        self.on_catalogue: Callable[[int | None], None] = lambda number: None
        """These let M-code pass on a key, have a function done as if keyed, or run a catalogue."""
        self.on_warning: Callable[[str], None] = lambda message: None
        self.trace_mcode: Callable[[], bool] | None = None
        """Called before each Nut instruction or served system call. True pauses there."""

    def part(self, kind: Callable[[Machine], Part]) -> Part:
        """This calculator's one object of a kind that a higher layer defines. It is made on first use."""
        if kind not in self._parts:
            self._parts[kind] = kind(self.machine)
        return cast(Part, self._parts[kind])

    def forget_programs(self) -> None:
        """Drop all that was worked out from the bytes of programs."""
        for cache in (self.lines, self.heat, self.stretches, self.skips, self.labels, self.names, self.ends):
            cache.clear()
        self.hot_spells = 0

    # Program counter

    @property
    def pc(self) -> int:
        """The position of the last byte done."""
        return position_of(self.ram[B] & 0xFFFF, self.in_rom)

    @pc.setter
    def pc(self, position: int) -> None:
        self.in_rom = position > 0
        self.ram[B] = self.ram[B] & ~0xFFFF | pointer(position)

    @property
    def key(self) -> int:
        """The program counter as caches use it: cheaper to get than `pc`."""
        return self.ram[B] & 0xFFFF | IN_ROM * self.in_rom

    @property
    def in_program(self) -> bool:
        """Whether the function being done is a program's line."""
        return self.running or self.stepping

    def stop(self) -> None:
        self.running = False
        self.limit = 0

    def skip(self) -> int:
        """Pass over the next line, unless it is the END. Returns the cycles."""
        ram, key = self.ram, self.key
        counter, cycles = self.skips.get(key) or self.find_skip(key)
        ram[B] = ram[B] & ~0xFFFF | counter
        return cycles

    def find_skip(self, key: int) -> tuple[int, int]:
        """The program counter after a skip from here, and the cycles. Cached if it is stable."""
        pc = position_of(key & 0xFFFF, key >= IN_ROM)
        start, line = next(self.lines_after(pc), (pc + 1, b""))
        cycles = walks.skip(pc, start, line) + walks.ending_number(self.code, start, line)
        found = pointer(start - 1 if is_end(line) else start + len(line) - 1), cycles
        if self.is_stable(pc, start + len(line)):
            self.skips[key] = found
        return found

    def lines_after(self, position: int) -> Iterator[tuple[int, bytes]]:
        """The lines from here to the END, as the firmware sees them when it skips, searches or counts."""
        if position > 0:
            return marked_lines(self.machine.rom.word, position)
        return self.code.lines_after(position)

    def is_stable(self, first: int, last: int) -> bool:
        """Whether code between these positions can change only in ways that the interpreter notices."""
        if first > 0:
            return True
        return -7 * min(status.curtain(self.ram), MEMORY_TOP) <= first and last <= -7 * MEMORY_BOTTOM + 1

    def test(self, passed: bool) -> int:
        """End a test: skip a program line if it failed, or show YES or NO. Returns the cycles."""
        if self.running or self.stepping:
            return 0 if passed else self.skip()
        self.show_message(b"YES" if passed else b"NO")
        return costs.MESSAGE

    def show_message(self, text: bytes) -> None:
        """Show text that stays until a key or CLD clears flag 50."""
        self.machine.lcd.show(lcd_cells(text))
        self.ram[status.D] |= status.MESSAGE

    # Stack and registers

    def push(self, value: int) -> int:
        """Put a value in X, lifting the stack if lift is enabled. Returns the cycles that lifting takes."""
        ram = self.ram
        if self.lift:
            ram[T], ram[Z], ram[Y], ram[X] = ram[Z], ram[Y], ram[X], value
            return costs.LIFT
        ram[X] = value
        return 0

    def data_address(self, number: int) -> int:
        """The address of a data register; NONEXISTENT beyond SIZE."""
        address = (self.ram[C] >> 12 & 0xFFF) + number
        if MEMORY_BOTTOM <= address < MEMORY_TOP:
            return address
        if address >= MEMORY_TOP or not self.machine.ram_exists(address):
            raise Fault(NONEXISTENT)
        self.limit = 0  # A lowered curtain reaches the status registers, which count as data from there.
        self.ram[address] = normalize(self.ram[address])
        return address

    def address(self, postfix: int) -> int:
        """The address of the register that a postfix names, directly or indirectly."""
        if postfix < FIRST_STATUS_POSTFIX:
            return self.data_address(postfix)
        if postfix >= INDIRECT:
            return self.data_address(self.indirect(postfix))
        if postfix - FIRST_STATUS_POSTFIX in (C, status.D):
            self.limit = 0  # The curtain may move, or the system's flags change.
        return postfix - FIRST_STATUS_POSTFIX

    def fetch(self, address: int) -> int:
        """A register's value. Outside the status registers, fetching it also normalises it in place."""
        ram = self.ram
        if address < 16:
            if address in self.unknown_scratch:
                self.unknown_scratch.note_reading(address, self.on_warning)
            return ram[address]
        ram[address] = value = normalize(ram[address])
        return value

    def indirect(self, postfix: int) -> int:
        """The number from 0 to 999 in the register that an IND postfix names."""
        value = self.fetch(self.address(postfix & ~INDIRECT))
        self.machine.cycles += costs.indirection(value)
        return small_integer(value)

    def operand(self, postfix: int) -> int:
        """A flag number or digit, direct or indirect."""
        return postfix if postfix < INDIRECT else self.indirect(postfix)

    # Activities

    def begin(self, activity: Activity) -> None:
        """Start an activity. A running program goes on when it ends."""
        self.limit = 0
        self._continue(activity, None)

    def resume(self, key: str | None) -> None:
        """Give the current activity a key, or None for the end of its wait."""
        self._continue(self.activities.pop()[0], key)

    def _continue(self, activity: Activity, key: str | None) -> None:
        depth = len(self.activities)
        try:
            wait = activity.send(key)
        except StopIteration:
            return
        self.activities.insert(depth, (activity, wait))


def number(value: int) -> int:
    """A register's value, refused with ALPHA DATA if it is text."""
    if is_text(value):
        raise Fault(ALPHA_DATA)
    return value


def small_integer(value: int) -> int:
    """The integer part of a number's magnitude, as addresses use it: NONEXISTENT from 1000 up."""
    exponent = number(value) & 0xFFF
    if exponent < 3:
        return to_int(value)
    if exponent < 0x100:
        raise Fault(NONEXISTENT)
    return 0
