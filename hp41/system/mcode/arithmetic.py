"""Entry points for decimal arithmetic.

A ten-digit operand is an ordinary number. A thirteen-digit one takes two registers: sign and exponent in A
with the mantissa in B[12:0], or in M with C[12:0]. Every operation leaves its result in both forms: rounded
in C, and cut to thirteen digits in A and B, ready to be the next operand.
"""

from collections.abc import Callable
from functools import partial

from hp41.memory.status import TAIL, Q, X
from hp41.numbers import algebra, wide
from hp41.numbers.bcd import NEGATIVE
from hp41.numbers.errors import MathError
from hp41.numbers.logarithms import wide_ln
from hp41.numbers.parts import fraction_cycles
from hp41.numbers.wide import POWERS, UNIT, Wide
from hp41.system.mcode.flags import PRINT_BIT
from hp41.system.mcode.service import EXPONENT, MANTISSA, SIGN, Call, NotServedError, merged, rotated, serves

_Number = tuple[int, int]
"""A signed mantissa of thirteen digits, and its exponent."""

_DIGITS = ~SIGN & (1 << 56) - 1
_VARIANT_BIT, _WHOLE_PART_BIT = 4, 5
_LOGARITHM_VARIANTS = 0x3E
_HALF_PI = 0x01570796326795
_NINES = str.maketrans("abcdef", "999999")


def _decimal(digits: int) -> int:
    return int(f"{digits:x}".translate(_NINES))


def _long(sign_and_exponent: int, mantissa: int) -> _Number:
    exponent = (_decimal(sign_and_exponent & EXPONENT) + 500) % 1000 - 500
    magnitude, exponent, _ = wide.normalized(_decimal(mantissa & _DIGITS), exponent)
    return -magnitude if sign_and_exponent & SIGN else magnitude, exponent


def _short(raw: int) -> _Number:
    return _long(raw, raw & MANTISSA)


def _sign_and_exponent(mantissa: int, exponent: int) -> int:
    return NEGATIVE * (mantissa < 0) | int(str(exponent % 1000), 16)


def _leave(k: Call, mantissa: int, exponent: int) -> None:
    """The exponent is not checked: OVFL10 does that."""
    cpu = k.cpu
    cpu.a = merged(cpu.a, _sign_and_exponent(mantissa, exponent), ~MANTISSA)
    cpu.b = int(str(abs(mantissa)), 16)
    rounded = (abs(mantissa) + 500) // 1000
    if rounded == POWERS[10]:
        rounded, exponent = POWERS[9], exponent + 1
    cpu.c = _sign_and_exponent(mantissa, exponent) | int(str(rounded), 16) << 12 if mantissa else 0
    k.pointer = 12


def _operate(
    operation: Callable[..., Wide], operands: Callable[[Call], tuple[int, ...]], cycles: int, k: Call
) -> int:
    try:
        mantissa, exponent, more = operation(*operands(k))
    except MathError:
        return k.jump("ERRDE", 10)
    _leave(k, mantissa, exponent)
    if operation is wide.square_root and not mantissa:
        k.cpu.b = 1  # The root of zero comes out one too high in its thirteenth digit.
    return k.back(cycles + more)


def _a(k: Call) -> _Number:
    return _short(k.cpu.a)


def _c(k: Call) -> _Number:
    return _short(k.cpu.c)


def _ab(k: Call) -> _Number:
    return _long(k.cpu.a, k.cpu.b)


def _mc(k: Call) -> _Number:
    return _long(k.cpu.m, k.cpu.c)


def _serve(
    name: str, operation: Callable[..., Wide], cycles: int, *sources: Callable[[Call], _Number]
) -> None:
    def operands(k: Call) -> tuple[int, ...]:
        return tuple(part for source in sources for part in source(k))

    serves(name)(partial(_operate, operation, operands, cycles))


for _stem, _operation in (("AD", wide.add), ("MP", wide.multiply), ("DV", wide.divide)):
    _serve(f"{_stem}2_10", _operation, 5, _a, _c)
    _serve(f"{_stem}1_10", _operation, 3, _ab, _c)
    _serve(f"{_stem}2_13", _operation, 0, _ab, _mc)
_serve("ADDONE", wide.add, 8, _ab, lambda k: (UNIT, 0))
_serve("SUBONE", wide.add, 8, _ab, lambda k: (-UNIT, 0))
_serve("X_BY_Y13", wide.divide, 5, _mc, _ab)
_serve("ONE_BY_X10", wide.divide, 13, lambda k: (UNIT, 0), _c)
_serve("ONE_BY_X13", wide.divide, 10, lambda k: (UNIT, 0), _ab)
_serve("SQR10", wide.square_root, 3, _c)
_serve("SQR13", wide.square_root, 0, _ab)


@serves("MOD10")
def modulo(k: Call) -> int:
    """C = A mod C. The divisor must be in N as well, and in X if the signs differ."""

    cpu = k.cpu
    if k.status(_VARIANT_BIT) or cpu.n != cpu.c or ((cpu.a ^ cpu.c) & SIGN and k.ram[X] != cpu.c):
        raise NotServedError("with S4 set, or without the divisor in N and X")
    try:
        cpu.c, cycles = algebra.modulo(cpu.a, cpu.c)
    except MathError:
        return k.jump("ERRAD", 10)
    cpu.c &= wide.OVERFLOW - 1
    return k.back(cycles - 97, levels=1)


@serves("LN10")
def logarithm(k: Call) -> int:
    """The natural logarithm of C."""
    if k.cpu.st & _LOGARITHM_VARIANTS:
        raise NotServedError("with any of S1 to S5 set")
    return _operate(wide_ln, _c, 5, k)


@serves("INTFRC")
def part(k: Call) -> int:
    """With S5 the integer part of C, otherwise its fraction."""

    mantissa, exponent = _c(k)
    magnitude = abs(mantissa)
    fraction = magnitude % POWERS[12 - max(min(exponent, 12), -1)]
    cycles = fraction_cycles(mantissa, exponent)
    k.cpu.m = k.cpu.c & MANTISSA
    if k.status(_WHOLE_PART_BIT):
        magnitude -= fraction
        cycles += 22 if magnitude else 25
    else:
        shifted = fraction * POWERS[exponent + 1] if 0 <= exponent < 12 else fraction
        magnitude, exponent, shifting = wide.normalized(
            shifted, min(exponent, max(exponent - wide.significant_digits(mantissa), -1))
        )
        cycles += 5 + shifting
    _leave(k, -magnitude if mantissa < 0 else magnitude, exponent)
    return k.back(cycles, levels=1)


@serves("PI_BY_2")
def half_pi(k: Call) -> int:
    k.cpu.m, k.cpu.c, k.pointer = 0, _HALF_PI, 12
    return k.back(24, levels=1)


def _store_scratch(k: Call) -> None:
    """The scratch number lies in register Q, with its exponent in digits 2-0 of register ⊢."""
    cpu = k.cpu
    k.write(Q, merged(cpu.b, cpu.a, SIGN))
    cpu.c = merged(k.read(TAIL), cpu.a, EXPONENT)
    k.write(TAIL, cpu.c)


@serves("STSCR")
def store_scratch(k: Call) -> int:
    _store_scratch(k)
    k.cpu.b = merged(k.cpu.b, k.cpu.a, SIGN)
    return k.back(8)


@serves("RCSCR")
def recall_scratch(k: Call) -> int:
    """To M and C, as a second operand."""
    cpu, number = k.cpu, k.read(Q)
    cpu.b, cpu.c = merged(cpu.b, number, SIGN), merged(number, cpu.b, SIGN)
    cpu.m = merged(k.read(TAIL), number, SIGN)
    return k.back(7)


@serves("EXSCR")
def exchange_scratch(k: Call) -> int:
    cpu, number, exponent = k.cpu, k.read(Q), k.read(TAIL)
    _store_scratch(k)
    cpu.a = merged(merged(cpu.a, number, SIGN), exponent, EXPONENT)
    cpu.b = merged(number, cpu.b, SIGN)
    return k.back(10)


def _number_check(value: int) -> int | None:
    """The cycles that it takes to accept a register as a number, or None for text."""
    return {0: 3, 9: 7}.get(value >> 52)


@serves("CHK_NO_S")
def require_number(k: Call) -> int:
    k.cpu.dec = 1
    cycles = _number_check(k.cpu.c)
    return k.back(cycles) if cycles else k.jump("ERRAD", 5)


@serves("CHK_NO_S1")
def require_two_numbers(k: Call) -> int:
    k.cpu.dec = 1
    first, second = _number_check(k.cpu.a), _number_check(k.cpu.c)
    if first and second:
        return k.back(4 + first + second, levels=1)
    return k.jump("ERRAD", 9 + first if first else 8)


@serves("BCDBIN")
def to_binary(k: Call) -> int:
    """C.X = the integer part of the magnitude of C, which must be below 1000."""
    cpu = k.cpu
    if cpu.c >> 52 == 1:
        return k.jump("ERRAD", 4)
    k.select(0)
    k.set_status(PRINT_BIT, False)
    exponent = cpu.c & EXPONENT
    if exponent > 0xFF:
        cpu.a = merged(cpu.a, exponent, EXPONENT)
        cpu.c &= MANTISSA
        return k.back(11)
    if exponent > 2:
        return k.jump("ERRNE", 21)
    digits = [cpu.c >> 48 - 4 * place & 15 for place in range(exponent + 1)]
    value = sum(digit * 10**power for power, digit in enumerate(reversed(digits)))
    cpu.a = merged(cpu.a, value - digits[-1], EXPONENT)
    cpu.c = merged(rotated(cpu.c & MANTISSA, 12 - exponent), value, EXPONENT)
    k.set_status(PRINT_BIT, exponent > 0)
    return k.back((35, 39, 42)[exponent], levels=1)
