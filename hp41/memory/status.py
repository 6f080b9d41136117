"""The sixteen status registers: stack, ALPHA, flags and the pointers that divide memory.

| Register | Digits |
|---|---|
| a, b | six return addresses, and the program counter in b[3:0] |
| c | ΣREG in 13-11, the cold-start constant 169 in 8-6, R00 in 5-3, .END. in 2-0 |
| d | flags 00-55 from the top bit down |
| e | shifted key assignments in 13-5, the line number in 2-0 |
| ⊢ | unshifted key assignments in 13-5 |
"""

from functools import cache
from itertools import takewhile

from hp41.machine.chips.ram import ram_exists
from hp41.numbers.formats import FixEngFormat, Format

T, Z, Y, X, L, M, N, O, P, Q, TAIL, A, B, C, D, E = range(16)  # noqa: E741

REGISTER = (1 << 56) - 1
MEMORY_BOTTOM = 0x0C0
MEMORY_TOP = 0x200
"""Main memory is the registers from MEMORY_BOTTOM up to, not including, MEMORY_TOP."""
ALPHA_LENGTH = 24
UNKNOWN_LINE = 0xFFF
COLD_START_CONSTANT = 0x169

# Bits of the CPU's status that outlast a function.
ST_ROM = 1 << 10
ST_LIFT = 1 << 11
ST_PRIVATE = 1 << 12
ST_RUNNING = 1 << 13


def flag(number: int) -> int:
    """A flag's bit in register d."""
    return 1 << 55 - number


AUTO_RUN = flag(11)
PRINTER_ENABLED = flag(21)
NUMBER_KEYED = flag(22)
ALPHA_KEYED = flag(23)
IGNORE_RANGE = flag(24)
IGNORE_ERROR = flag(25)
AUDIO = flag(26)
USER_MODE = flag(27)
POINT = flag(28)
GROUPING = flag(29)
CATALOGUE = flag(30)
DAY_FIRST = flag(31)
FIX = flag(40)
ENG = flag(41)
GRAD = flag(42)
RAD = flag(43)
STAY_ON = flag(44)
DATA_ENTRY = flag(45)
PARTIAL_KEY = flag(46)
SHIFTED = flag(47)
ALPHA_MODE = flag(48)
LOW_BATTERY = flag(49)
MESSAGE = flag(50)
SINGLE_STEP = flag(51)
PROGRAM_MODE = flag(52)
SERVICE_WANTED = flag(53)
PAUSED = flag(54)
PRINTER_PRESENT = flag(55)
ENTRY_FLAGS = CATALOGUE | DATA_ENTRY | SHIFTED | MESSAGE
"""Those that the system clears to end an entry."""
DIGITS_SHIFT = 16
"""Flags 36-39 hold the number of digits shown."""


def name_in(register: int) -> bytes:
    """A name as register Q holds it: with its first character in the lowest byte."""
    return register.to_bytes(7, "little").rstrip(b"\0")


def display_format(ram: list[int]) -> Format:
    return _format_of(ram[D] & (FIX | ENG | 15 << DIGITS_SHIFT | POINT | GROUPING))


@cache
def _format_of(flags: int) -> Format:
    mode = "FIX" if flags & FIX else "ENG" if flags & ENG else "SCI"
    kind = FixEngFormat if flags & FIX and flags & ENG else Format
    return kind(mode, flags >> DIGITS_SHIFT & 15, bool(flags & POINT), bool(flags & GROUPING))


def note_format(ram: list[int], marks: int = 0) -> None:
    """Leave the display format in the top of register P, as entering or formatting a number does."""
    flags = ram[D]
    ram[P] = ram[P] & 0xFFFFFFFFFFF | (flags >> 12 & 0xFC | flags >> 26 & 3) << 48 | marks << 44


def curtain(ram: list[int]) -> int:
    """The address of R00. Programs start just below it."""
    return ram[C] >> 12 & 0xFFF


def is_intact(ram: list[int]) -> bool:
    """Whether register c has its constant, and R00 a register below it. If not, MEMORY LOST is coming."""
    return ram[C] >> 24 & 0xFFF == COLD_START_CONSTANT and ram_exists(curtain(ram) - 1)


def size(ram: list[int]) -> int:
    """The number of data registers."""
    return max(MEMORY_TOP - curtain(ram), 0)


def end_register(ram: list[int]) -> int:
    """The address of the register whose last three bytes are the .END."""
    return ram[C] & 0xFFF


def sigma_address(ram: list[int]) -> int:
    """The address of the first statistics register."""
    return ram[C] >> 44


def returns(ram: list[int]) -> list[int]:
    """The pending return addresses, the latest first. One into main memory has 0 in its top digit."""
    stack = ram[A] << 40 | ram[B] >> 16
    return list(takewhile(bool, (stack >> 16 * level & 0xFFFF for level in range(6))))


def set_digits(ram: list[int], register: int, lowest: int, count: int, value: int) -> None:
    """Replace `count` hex digits of a register, from digit `lowest` up."""
    mask = (1 << 4 * count) - 1 << 4 * lowest
    ram[register] = ram[register] & ~mask | value << 4 * lowest & mask


def alpha(ram: list[int]) -> bytes:
    """The text in ALPHA, without leading nulls."""
    text = (ram[P] & 0xFFFFFF) << 168 | ram[O] << 112 | ram[N] << 56 | ram[M]
    return text.to_bytes(ALPHA_LENGTH).lstrip(b"\0")


def append_alpha(ram: list[int], text: bytes) -> None:
    """Shift text into ALPHA from the right. What leaves it passes through the rest of register P."""
    whole = (ram[P] << 168 | ram[O] << 112 | ram[N] << 56 | ram[M]) << 8 * len(text) | int.from_bytes(text)
    ram[M : P + 1] = (whole >> shift & REGISTER for shift in (0, 56, 112, 168))


def set_alpha(ram: list[int], text: bytes) -> None:
    ram[M] = ram[N] = ram[O] = ram[P] = 0
    append_alpha(ram, text)
