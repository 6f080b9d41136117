"""The loop counter iii.fffcc of ISG and DSE: count, limit and step."""

from bisect import bisect

from hp41.numbers import wide
from hp41.numbers.errors import ImproperError, UnusualError
from hp41.numbers.fallback import improper_namesake
from hp41.numbers.packing import UNPACKED, packed
from hp41.numbers.parts import fraction_cycles
from hp41.numbers.timing import counter as cost
from hp41.numbers.timing import operations, parts
from hp41.numbers.wide import POWERS, UNIT, narrow, operand, significant_digits

_DIGITS = [bisect(POWERS, number) for number in range(1000)]
_READING_LIMIT = [cost.LIMIT_BY_DIGITS[digits] for digits in _DIGITS]
_READING_STEP = [cost.STEP_BY_DIGITS[digits] for digits in _DIGITS[:100]]
_READING_NOTHING = _READING_LIMIT[0] + _READING_STEP[0]
_ENDING = {
    direction: (cost.AT_THE_LIMIT, line, line + cost.BELOW_THE_LIMIT)
    for direction, line in ((1, cost.ISG_LINE), (-1, cost.DSE_LINE))
}
"""By the direction, and then by the sign of the count less the limit."""
_REACHING_ZERO = (
    operations.ADD_FIRST_MANTISSA_LARGER
    + operations.ADD_OPPOSITE_SIGNS
    + operations.ADD_FIRST_ZERO
    + operations.NORMALIZE
    + 3 * operations.ZERO_RESULT
    + cost.AT_THE_LIMIT
)
"""Taking 1 from 1, comparing 0 with 0, and normalising it."""


def step_counter(value: int, direction: int) -> tuple[int, bool, int]:
    """ISG (direction 1) or DSE (-1): the new counter, whether a line is skipped, and the cycles.

    The count moves by the step, or by 1 if that is 0. The fraction is put back behind it, cut to fit.
    `general` is the definition. Here an ordinary count, from 1 up, is worked out in whole numbers.
    """
    try:
        negative, mantissa, p = UNPACKED[value]
    except UnusualError:
        return general(value, direction)
    if negative or not (mantissa and 0 <= p < 8):
        return general(value, direction)
    before, fraction = divmod(mantissa, POWERS[9 - p])
    if fraction:
        fraction *= POWERS[p]  # Nine decimals.
        limit, step = divmod(fraction // 10_000, 100)
        cycles = (
            parts.POINT_AMONG_DIGITS + parts.POINT_PER_SHIFT * p + _READING_LIMIT[limit] + _READING_STEP[step]
        )
    else:
        limit = step = 0
        digits = p + 1 if before % 10 else significant_digits(before)
        cycles = parts.POINT_OF_WHOLE_NUMBER + parts.POINT_PER_SHIFT * digits + _READING_NOTHING
    step = step or 1
    count = before + direction * step
    if count <= 0:
        return general(value, direction) if count or fraction else (0, True, cycles + _REACHING_ZERO)
    q = p if POWERS[p] <= count < POWERS[p + 1] else bisect(POWERS, count) - 1
    excess = count - limit
    cycles += _adding_cycles(step, _DIGITS[step] - 1, before, p, q, direction > 0)
    if limit:
        cycles += _adding_cycles(count, q, limit, _DIGITS[limit] - 1, bisect(POWERS, abs(excess)) - 1, False)
    else:
        cycles += operations.ADD_SECOND_ZERO
    if q:
        cycles += cost.FRACTION_PER_PLACE * q if fraction else cost.NO_FRACTION
    counter = packed((False, count * POWERS[9 - q] + fraction // POWERS[q], q))
    cycles += operations.NORMALIZE + _ENDING[direction][(excess > 0) - (excess < 0)]
    return counter, (excess > 0) == (direction > 0), cycles


def _adding_cycles(a: int, p: int, b: int, q: int, r: int, alike: bool) -> int:
    """Those of `wide.add` for the sum or difference of whole numbers. p, q and r are the three exponents."""
    if p == q:
        cycles = operations.ADD_SECOND_MANTISSA_LARGER if a < b else operations.ADD_FIRST_MANTISSA_LARGER
        if not alike:
            shifting = operations.ZERO_RESULT if a == b else operations.PER_LEADING_ZERO * (p - r)
            return cycles + operations.ADD_OPPOSITE_SIGNS + shifting
    elif p > q:
        cycles = operations.ADD_FIRST_EXPONENT_LARGER + operations.ADD_PER_SHIFT * (p - q)
    else:
        cycles, p = operations.ADD_SECOND_EXPONENT_LARGER + operations.ADD_PER_SHIFT * (q - p), q
    if not alike:  # It keeps one more digit, as if the exponent were one less.
        cycles, p = cycles + operations.ADD_GUARD_DIGIT, p - 1
    return cycles + (operations.CARRY if r > p else operations.PER_LEADING_ZERO * (p - r))


def _small(value: int) -> tuple[int, int]:
    """A natural number below 1000 as a wide one."""
    if value < 10:
        return value * UNIT, 0
    return (value * POWERS[11], 1) if value < 100 else (value * POWERS[10], 2)


def general(value: int, direction: int) -> tuple[int, bool, int]:
    try:
        a, p, cycles = operand(value)
    except ImproperError:
        return improper_namesake(step_counter)(value, direction)
    magnitude = abs(a)
    if p < 0:
        magnitude = magnitude // POWERS[min(3 - p, 14)] * 1000
        cycles += (
            cost.BELOW_ONE if magnitude else cost.BELOW_ONE_WITH_NO_DIGITS
        ) - cost.PER_PLACE_BELOW_ONE * p
        p = 0
    else:
        cycles += fraction_cycles(magnitude, p)
    fraction = magnitude % POWERS[12 - p] if p < 9 else 0
    count = magnitude - fraction
    fraction *= POWERS[min(p, 9)]  # Twelve decimals.
    limit, step = divmod(fraction // POWERS[7], 100)
    cycles += _READING_LIMIT[limit] + _READING_STEP[step]

    b, q = _small(step or 1)
    count, p, adding = wide.add(direction * b, q, -count if a < 0 else count, p)
    if not count:
        p = 0
    count, p = wide.rounded(count, p)
    magnitude = abs(count)
    b, q = _small(limit)
    excess, _, comparing = wide.add(count, p, -b, q)

    if fraction:
        magnitude += fraction // POWERS[p + 3] * 1000
        cycles += cost.FRACTION_PER_PLACE * p
    elif p:
        cycles += cost.NO_FRACTION
    magnitude, p, shifting = wide.normalized(magnitude, p)
    counter, _ = narrow(-magnitude if count < 0 else magnitude, p, 0)
    cycles += adding + comparing + shifting + _ENDING[direction][(excess > 0) - (excess < 0)]
    return counter % wide.OVERFLOW, (excess > 0) == (direction > 0), cycles
