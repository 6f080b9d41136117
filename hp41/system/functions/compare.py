"""Tests of X against Y and against zero."""

from collections.abc import Callable
from operator import gt, le, lt

from hp41.memory.status import X, Y
from hp41.numbers.bcd import MANTISSA
from hp41.system.core import Core, number
from hp41.system.registry import function


def rank(value: int) -> int:
    """An integer that sorts as the number does. ALPHA DATA for text."""
    mantissa = number(value) & MANTISSA
    if not mantissa:
        return 0
    magnitude = ((value & 0xFFF) ^ 0x800) + 1 << 52 | mantissa
    return -magnitude if value >> 52 else magnitude


@function("X=Y?")
def equal(s: Core) -> int:
    return s.test(s.ram[X] == s.ram[Y])


@function("X≠Y?")
def unequal(s: Core) -> int:
    return s.test(s.ram[X] != s.ram[Y])


@function("X=0?")
def zero(s: Core) -> int:
    return s.test(not s.ram[X])


@function("X≠0?")
def not_zero(s: Core) -> int:
    return s.test(s.ram[X] != 0)


def _ordering(name: str, holds: Callable[[int, int], bool]) -> None:
    @function(f"X{name}Y?")
    def against_y(s: Core) -> int:
        return s.test(holds(rank(s.ram[X]), rank(s.ram[Y])))

    @function(f"X{name}0?")
    def against_zero(s: Core) -> int:
        return s.test(holds(rank(s.ram[X]), 0))


_ordering("<", lt)
_ordering(">", gt)
_ordering("<=", le)
