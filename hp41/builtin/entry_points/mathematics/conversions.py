"""Entry points for hours, minutes and seconds, for octal, and for the factorial."""

from hp41.builtin.entry_points.mathematics.operations import add
from hp41.builtin.entry_points.mathematics.registers import (
    FIRST_PLACE,
    in_a,
    in_c,
    leave_value,
    long_of,
    negated,
    short,
    subroutine,
    value_in_range,
)
from hp41.builtin.entry_points.service import (
    EXPONENT,
    MANTISSA,
    SIGN,
    EntryCall,
    NotServedError,
    merged,
    serves,
)
from hp41.memory.status import Y
from hp41.numbers import conversions, serial
from hp41.numbers.algebra import rounded_factorial
from hp41.numbers.errors import DATA_ERROR, MathError
from hp41.numbers.parts import fraction_cycles
from hp41.numbers.radix import DECIMAL

TO_HMS_BIT, FROM_OCTAL_BIT = 5, 4


@subroutine("XTOHRS")
def convert_hours(call: EntryCall) -> int:
    cpu = call.cpu
    if not cpu.c & MANTISSA:
        return 2
    a, p = value_in_range(cpu.c)
    b, q, cycles = (conversions.wide_to_hms if call.status(TO_HMS_BIT) else conversions.wide_to_hours)(a, p)
    if p > 8:  # No minutes fit, and it stays as it is.
        cpu.a = merged(cpu.c, DECIMAL.digits(2 * (p + 2), 3), EXPONENT)
        cpu.b, call.pointer = cpu.c, 0
        return cycles
    leave_value(call, b, q, cpu.c & MANTISSA)
    call.use_levels(1)
    return cycles


@serves("HMS_PLUS")
def add_times(call: EntryCall) -> int:
    cpu = call.cpu
    cpu.push(0)
    cpu.c = cpu.n
    cycles = convert_hours(call)
    cpu.n, cpu.c = cpu.c, call.read(Y)
    cycles += convert_hours(call)
    cpu.a, cpu.c = cpu.c, cpu.n
    cycles += add(call, in_a(call), in_c(call))
    call.set_status(TO_HMS_BIT, True)
    cycles += convert_hours(call)
    cpu.pop()
    return call.jump("NFRXY", cycles + 22)


@serves("HMS_MINUS")
def subtract_times(call: EntryCall) -> int:
    call.cpu.n = negated(call, call.cpu.n)
    return 4 + add_times(call)


@subroutine("XFT100")
def factorial(call: EntryCall) -> int:
    cpu = call.cpu
    if cpu.c & SIGN:
        raise MathError(DATA_ERROR, 4)
    a, p, cycles = rounded_factorial(*value_in_range(cpu.c))
    cpu.c, call.pointer = serial.round_off(long_of(a, p)).rounded, FIRST_PLACE
    return cycles - 79


@subroutine("TOOCT", levels=2)
def convert_octal(call: EntryCall) -> int:
    """The way to octal ends with pointer Q selected."""
    cpu = call.cpu
    if cpu.n != cpu.c:
        raise NotServedError("with a number that is not in N as well")
    if call.status(FROM_OCTAL_BIT):
        a, p, cycles = conversions.wide_from_octal(*value_in_range(cpu.c))
    else:
        a, p, cycles = conversions.wide_to_octal(*value_in_range(cpu.c))
        cpu.p, cpu.qsel = 0, 1
    leave_value(call, a, p)
    return cycles


@subroutine("TODEC")
def from_octal(call: EntryCall) -> int:
    """It is the end of TOOCT, after the test for a fraction."""
    b, q = value_in_range(call.cpu.n)
    if (call.cpu.c ^ call.cpu.n) & 0xFF0:
        raise NotServedError("with an exponent in C that is not the number's")
    if q < 0 or serial.split(short(call.cpu.n))[1].mantissa:
        raise NotServedError("with a number that is not whole")
    a, p, cycles = conversions.wide_from_octal(b, q)
    leave_value(call, a, p)
    return cycles - fraction_cycles(b, q) - 31
