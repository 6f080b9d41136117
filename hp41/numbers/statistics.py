"""The six sums Σx, Σx², Σy, Σy², Σxy and n, and the means and standard deviations that come from them."""

from collections.abc import Sequence

from hp41.numbers import wide
from hp41.numbers.wide import OVERFLOW, UNIT, Result, Scratch, narrow, widen


def accumulate(sums: Sequence[int], y: int, x: int, sign: int) -> tuple[list[int], int]:
    """Σ+ (sign 1) or Σ- (sign -1): the new sums and the cycles. A sum that overflows stays at the largest number."""
    b, q, cycles = widen(y)
    a, p, check = widen(x)
    cycles += check + (534 if sign > 0 else 560)
    terms = (
        (a, p, 0),
        wide.multiply(a, p, a, p),
        (b, q, 0),
        wide.multiply(b, q, b, q),
        wide.multiply(a, p, b, q),
        (UNIT, 0, 0),
    )
    results = []
    for old, (term, exponent, multiplying) in zip(sums, terms, strict=True):
        c, r, check = widen(old)
        c, r, adding = wide.add(sign * term, exponent, c, r)
        total, cycles = narrow(c, r, cycles + check + multiplying + adding)
        results.append(total % OVERFLOW)
    return results, cycles


def means(sums: Sequence[int]) -> tuple[int, int, int]:
    """The mean of y, the mean of x, and the cycles."""
    operands = [widen(value) for value in sums]
    n, r, _ = operands[5]
    y, cycles_y = narrow(*wide.divide(*operands[2][:2], n, r))
    x, cycles_x = narrow(*wide.divide(*operands[0][:2], n, r))
    return y, x, 374 + cycles_y + cycles_x + sum(operand[2] for operand in operands)


def _deviation(total: int, squares: int, count: int) -> tuple[Result, Scratch]:
    """sqrt((n Σx² - (Σx)²) / n / (n - 1))."""
    a, p, check_total = widen(total)
    b, q, check_squares = widen(squares)
    n, r, _ = widen(count)
    b, q, scaling = wide.multiply(b, q, n, r)
    a, p, squaring = wide.multiply(a, p, a, p)
    a, p, subtracting = wide.add(-a, p, b, q)
    a, p, first = wide.divide(a, p, n, r)
    n, r, decrementing = wide.add(n, r, -UNIT, 0)
    b, q, second = wide.divide(a, p, n, r)
    b, q, rooting = wide.square_root(b, q)
    cycles = check_total + check_squares + scaling + squaring + subtracting + first + decrementing + second
    return narrow(b, q, cycles + rooting), (a, p)


def deviations(sums: Sequence[int]) -> tuple[int, int, int, Scratch]:
    """The standard deviation of y, that of x, the cycles and the scratch number."""
    checks = widen(sums[4])[2] + widen(sums[5])[2]
    (y, cycles_y), _ = _deviation(sums[2], sums[3], sums[5])
    (x, cycles_x), scratch = _deviation(sums[0], sums[1], sums[5])
    return y, x, 700 + checks + cycles_y + cycles_x, scratch
