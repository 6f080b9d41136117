"""The mathematical functions: what each does to the stack, to L and to the scratch registers.

The mathematics is in `hp41.numbers`. Nothing is stored before the result is known to be in range.
"""

from collections.abc import Callable

from hp41.memory import status
from hp41.memory.status import TAIL, D, L, Q, T, X, Y, Z
from hp41.numbers import arcs, arithmetic, conversions, exponentials, logarithms, parts, trigonometry
from hp41.numbers.bcd import PI
from hp41.numbers.errors import OUT_OF_RANGE, MathError
from hp41.numbers.wide import OVERFLOW, Result, Scratch, to_registers, widen
from hp41.system.core import Core
from hp41.system.registry import function

_MODE_SHIFT = status.RAD.bit_length() - 1


def in_range(ram: list[int], result: int, cycles: int) -> int:
    """An overflow is the largest number under flag 24, and otherwise an error that took `cycles`."""
    if result < OVERFLOW:
        return result
    if ram[D] & status.IGNORE_RANGE:
        return result - OVERFLOW
    raise MathError(OUT_OF_RANGE, cycles)


def leave_scratch(ram: list[int], scratch: Scratch) -> None:
    """The real system parks a thirteen-digit number in Q and in the last three digits of ⊢."""
    if scratch:
        head, mantissa = to_registers(*scratch)
        ram[Q] = head & ~0xFFF | mantissa
        ram[TAIL] = ram[TAIL] & ~0xFFF | head & 0xFFF


def store_pair(ram: list[int], y: int, x: int, cycles: int) -> int:
    """End a function that has two results."""
    x = in_range(ram, x, cycles)
    ram[Y] = in_range(ram, y, cycles)
    ram[L], ram[X] = ram[X], x
    return cycles


def _unary(name: str, operation: Callable[[int], Result]) -> None:
    @function(name)
    def run(s: Core) -> int:
        ram = s.ram
        x = ram[X]
        result, cycles = operation(x)
        ram[X] = result if result < OVERFLOW else in_range(ram, result, cycles)
        ram[L] = x
        return cycles


def _binary(name: str, operation: Callable[[int, int], Result]) -> Callable[[Core], int]:
    @function(name)
    def run(s: Core) -> int:
        ram = s.ram
        x = ram[X]
        result, cycles = operation(ram[Y], x)
        ram[X] = result if result < OVERFLOW else in_range(ram, result, cycles)
        ram[L] = x
        ram[Y] = ram[Z]
        ram[Z] = ram[T]
        return cycles

    return run


def _keeping_y(name: str, operation: Callable[[int, int], Result]) -> None:
    @function(name)
    def run(s: Core) -> int:
        ram = s.ram
        result, cycles = operation(ram[Y], ram[X])
        ram[L], ram[X] = ram[X], in_range(ram, result, cycles)
        return cycles


def _angular(name: str, operation: Callable[[int, int], tuple[int, int, Scratch]]) -> None:
    @function(name)
    def run(s: Core) -> int:
        ram = s.ram
        result, cycles, scratch = operation(ram[X], ram[D] >> _MODE_SHIFT & 3)
        leave_scratch(ram, scratch)
        ram[L], ram[X] = ram[X], in_range(ram, result, cycles)
        return cycles


def _coordinates(name: str, operation: Callable[[int, int, int], tuple[int, int, int, Scratch]]) -> None:
    @function(name)
    def run(s: Core) -> int:
        ram = s.ram
        y, x, cycles, scratch = operation(ram[Y], ram[X], ram[D] >> _MODE_SHIFT & 3)
        leave_scratch(ram, scratch)
        return store_pair(ram, y, x, cycles)


_binary("+", arithmetic.add)
_binary("-", arithmetic.subtract)
_binary("*", arithmetic.multiply)
_binary("/", arithmetic.divide)
_binary("MOD", arithmetic.modulo)
_binary("HMS+", conversions.add_hms)
_binary("HMS-", conversions.subtract_hms)
_keeping_y("%", arithmetic.percent)
_keeping_y("%CH", arithmetic.percent_change)
_unary("1/X", arithmetic.reciprocal)
_unary("X^2", arithmetic.square)
_unary("SQRT", arithmetic.square_root)
_unary("FACT", arithmetic.factorial)
_unary("LN", logarithms.ln)
_unary("LOG", logarithms.log)
_unary("LN1+X", logarithms.ln_one_plus)
_unary("E^X", exponentials.exp)
_unary("E^X-1", exponentials.exp_less_one)
_unary("10^X", exponentials.exp10)
_unary("D-R", trigonometry.to_radians)
_unary("R-D", trigonometry.to_degrees)
_unary("HMS", conversions.to_hms)
_unary("HR", conversions.to_hours)
_unary("OCT", conversions.to_octal)
_unary("DEC", conversions.from_octal)
_unary("INT", parts.integer_part)
_unary("FRC", parts.fractional_part)
_unary("ABS", parts.absolute)
_unary("SIGN", parts.sign)
_angular("SIN", trigonometry.sin)
_angular("COS", trigonometry.cos)
_angular("TAN", trigonometry.tan)
_angular("ASIN", arcs.asin)
_angular("ACOS", arcs.acos)
_angular("ATAN", arcs.atan)
_coordinates("P-R", trigonometry.to_rectangular)
_coordinates("R-P", arcs.to_polar)
_raise_to_power = _binary("Y^X", exponentials.power)


@function("Y^X")
def power(s: Core) -> int:
    leave_scratch(s.ram, widen(s.ram[X])[:2])  # It stays there if the base is then refused.
    return _raise_to_power(s)


@function("CHS")
def change_sign(s: Core) -> int:
    ram = s.ram
    ram[X], cycles = parts.negate(ram[X])
    return cycles


@function("RND")
def round_x(s: Core) -> int:
    ram = s.ram
    result, cycles = parts.rounded(ram[X], status.display_format(ram))
    ram[L], ram[X] = ram[X], in_range(ram, result, cycles)
    return cycles


@function("PI")
def pi(s: Core) -> int:
    return s.push(PI)
