"""Tests of X against Y and against zero.

Only X=Y? and X≠Y? take text: they compare all 56 bits.
"""

from hp41.memory.status import X, Y
from hp41.numbers.arithmetic import compare
from hp41.numbers.errors import ALPHA_DATA
from hp41.system.core import Core, Fault
from hp41.system.registry import function


def _is_negative(x: int) -> bool:
    sign = x >> 52
    if sign and sign != 9:
        raise Fault(ALPHA_DATA)
    return sign == 9


@function("X=Y?")
def equal(s: Core) -> int:
    return s.test(s.ram[X] == s.ram[Y])


@function("X≠Y?")
def unequal(s: Core) -> int:
    return s.test(s.ram[X] != s.ram[Y])


@function("X<Y?")
def less(s: Core) -> int:
    excess, cycles = compare(s.ram[Y], s.ram[X])
    return cycles + (2 if excess > 0 else 3 if excess else 0) + s.test(excess > 0)


@function("X>Y?")
def greater(s: Core) -> int:
    excess, cycles = compare(s.ram[Y], s.ram[X])
    return cycles + (excess < 0) + s.test(excess < 0)


@function("X<=Y?")
def at_most(s: Core) -> int:
    excess, cycles = compare(s.ram[Y], s.ram[X])
    return cycles + (7 if excess > 0 else 8 if excess else 0) + s.test(excess >= 0)


@function("X=0?")
def zero(s: Core) -> int:
    x = s.ram[X]
    return 4 * _is_negative(x) + s.test(not x)


@function("X≠0?")
def not_zero(s: Core) -> int:
    x = s.ram[X]
    return 4 * _is_negative(x) + s.test(x != 0)


@function("X<0?")
def negative(s: Core) -> int:
    return 5 + s.test(True) if _is_negative(s.ram[X]) else s.test(False)


@function("X>0?")
def positive(s: Core) -> int:
    x = s.ram[X]
    return 7 + s.test(False) if _is_negative(x) else 2 * (x != 0) + s.test(x != 0)


@function("X<=0?")
def not_positive(s: Core) -> int:
    x = s.ram[X]
    return 10 + s.test(True) if _is_negative(x) else 5 * (x != 0) + s.test(not x)
