"""The four operations on registers. Each returns (result, cycles) or raises MathError.

A result too small to hold is 0. A result too large is `OVERFLOW | ±9.999999999E99`: the caller tests
`result >= OVERFLOW`, and then either stores `result - OVERFLOW` (flag 24) or reports OUT OF RANGE.
"""

from hp41.numbers.bcd import LARGEST, NEGATIVE, is_text, pack, unpack
from hp41.numbers.errors import ALPHA_DATA, DATA_ERROR, MathError

OVERFLOW = 1 << 56


def _operand(raw: int) -> tuple[int, int]:
    if is_text(raw):
        raise MathError(ALPHA_DATA)
    negative, mantissa, exponent = unpack(raw)
    return -mantissa if negative else mantissa, exponent - 9


def _result(digits: int, scale: int) -> int:
    text = str(abs(digits))
    exponent = scale + len(text) - 1
    mantissa = (int(text[:11].ljust(11, "0")) + 5) // 10
    if mantissa == 10**10:
        mantissa, exponent = 10**9, exponent + 1
    if not digits or exponent < -99:
        return 0
    if exponent > 99:
        return OVERFLOW | LARGEST | NEGATIVE * (digits < 0)
    return pack(digits < 0, mantissa, exponent)


def add(y: int, x: int) -> tuple[int, int]:
    (a, p), (b, q) = _operand(y), _operand(x)
    scale = min(p, q)
    return _result(a * 10 ** (p - scale) + b * 10 ** (q - scale), scale), 150


def subtract(y: int, x: int) -> tuple[int, int]:
    _operand(x)
    return add(y, x ^ NEGATIVE)


def multiply(y: int, x: int) -> tuple[int, int]:
    (a, p), (b, q) = _operand(y), _operand(x)
    return _result(a * b, p + q), 250


def divide(y: int, x: int) -> tuple[int, int]:
    (a, p), (b, q) = _operand(y), _operand(x)
    if not b:
        raise MathError(DATA_ERROR)
    quotient = abs(a) * 10**13 // abs(b)
    return _result(-quotient if a * b < 0 else quotient, p - q - 13), 330
