"""Moving numbers within the stack."""

from hp41.memory.status import L, Q, T, X, Y, Z, note_format
from hp41.numbers.entry import NumberLine
from hp41.system.core import Core
from hp41.system.registry import function


def number_line(s: Core, number: NumberLine) -> int:
    value, _, s.ram[Q], marks = number
    note_format(s.ram, marks)
    return s.push(value)


@function("ENTER^", lift=False)
def enter(s: Core) -> int:
    ram = s.ram
    ram[T], ram[Z], ram[Y] = ram[Z], ram[Y], ram[X]
    return 0


@function("CLX", lift=False)
def clear_x(s: Core) -> int:
    s.ram[X] = 0
    return 0


@function("CLST", lift=False)
def clear_stack(s: Core) -> int:
    ram = s.ram
    ram[T] = ram[Z] = ram[Y] = ram[X] = 0
    return 0


@function("X<>Y")
def exchange(s: Core) -> int:
    ram = s.ram
    ram[X], ram[Y] = ram[Y], ram[X]
    return 0


@function("RDN")
def roll_down(s: Core) -> int:
    ram = s.ram
    ram[T], ram[Z], ram[Y], ram[X] = ram[X], ram[T], ram[Z], ram[Y]
    return 0


@function("R^")
def roll_up(s: Core) -> int:
    ram = s.ram
    ram[T], ram[Z], ram[Y], ram[X] = ram[Z], ram[Y], ram[X], ram[T]
    return 0


@function("LASTX")
def last_x(s: Core) -> int:
    return s.push(s.ram[L])
