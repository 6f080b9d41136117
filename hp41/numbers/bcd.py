"""What a 56-bit register holds, and conversions to and from Python's values.

A register is fourteen hex digits. A number is a sign (0 or 9), ten mantissa digits with the point after the
first, and a three-digit ten's-complement exponent. Text has the sign 1 and six characters in its low bytes.
"""

from __future__ import annotations

from hp41.numbers.errors import ALPHA_DATA, MathError

TYPE_CHECKING = False  # Importing typing or decimal would slow every start.
if TYPE_CHECKING:
    from decimal import Decimal

NEGATIVE = 9 << 52
TEXT = 1 << 52
FIRST_IMPROPER_SIGN = 0xA << 52
MAGNITUDE = (1 << 52) - 1
MANTISSA = MAGNITUDE - 0xFFF
ONE = 0x01000000000000
LARGEST = 0x09999999999099
PI = 0x03141592654000

_PROPER_ENDS = frozenset(
    sign | first << 48 | power for sign in (0, NEGATIVE) for first in range(1, 10) for power in (0, 0x900)
)
"""The sign, first digit and exponent's sign that a number other than 0 can have."""


def decimal_digits(digits: int) -> int:
    """The value of BCD digits. One above 9, which only synthetic programs make, carries into the next."""
    text = f"{digits:x}"
    if text.isdigit():
        return int(text)
    value = 0
    for digit in text:
        value = 10 * value + int(digit, 16)
    return value


def unpack(raw: int) -> tuple[bool, int, int]:
    """Whether a number is negative, its ten-digit mantissa, and the exponent of its first digit."""
    mantissa = decimal_digits((raw & MANTISSA) >> 12)
    exponent = (decimal_digits(raw & 0xFFF) + 500) % 1000 - 500
    if mantissa >= 10**10:
        mantissa, exponent = mantissa // 10, exponent + 1
    return raw > MAGNITUDE, mantissa, exponent


def pack(negative: bool, mantissa: int, exponent: int) -> int:
    """The opposite of `unpack`. The exponent's range is not checked."""
    return int(str(mantissa * 1000 + exponent % 1000), 16) + NEGATIVE * negative if mantissa else 0


def _from_scaled(negative: bool, digits: int, scale: int) -> int:
    """The number nearest to digits * 10**scale, halves away from zero."""
    if not digits:
        return 0
    text = str(digits)
    exponent = scale + len(text) - 1
    mantissa = (int(text[:11].ljust(11, "0")) + 5) // 10
    if mantissa == 10**10:
        mantissa, exponent = 10**9, exponent + 1
    if not -99 <= exponent <= 99:
        raise ValueError("the calculator's numbers lie between 1E-99 and 9.999999999E99")
    return pack(negative, mantissa, exponent)


def from_int(value: int) -> int:
    """An integer, rounded to ten digits."""
    return _from_scaled(value < 0, abs(value), 0)


def from_decimal(value: Decimal | str | int | float) -> int:
    """A value rounded to ten digits. ValueError if it is no number or the calculator cannot hold it."""
    from decimal import Decimal, InvalidOperation

    try:
        # A float stands for its shortest spelling, so that 1.0000000005 rounds as it reads.
        sign, digits, scale = Decimal(str(value) if isinstance(value, float) else value).as_tuple()
    except InvalidOperation:
        raise ValueError(f"{value!r} is not a number") from None
    if not isinstance(scale, int):
        raise ValueError(f"{value} is not a finite number")
    kept = digits[:11]
    return _from_scaled(bool(sign), int("".join(map(str, kept))), scale + len(digits) - len(kept))


def to_decimal(raw: int) -> Decimal:
    """A number's exact value, with no trailing zeros after the point."""
    from decimal import Decimal

    negative, mantissa, exponent = unpack(raw)
    if not mantissa:
        return Decimal(0)
    scale = exponent - 9
    while scale and not mantissa % 10:
        mantissa //= 10
        scale += 1
    return Decimal(f"{'-' * negative}{mantissa}E{scale}")


def to_int(raw: int) -> int:
    """The integer part of a number's magnitude."""
    exponent = raw & 0xFFF
    if exponent < 3:  # Indirect addressing comes here on every use.
        digits = (raw >> 40 & 0xFFF) >> 8 - 4 * exponent
        return digits - 6 * (digits >> 4) - 60 * (digits >> 8)
    if exponent < 10:
        return decimal_digits((raw & MANTISSA) >> 48 - 4 * exponent)
    _, mantissa, exponent = unpack(raw)
    return 0 if exponent < 0 else int(mantissa * 10 ** (exponent - 9))


def is_text(raw: int) -> bool:
    """Whether arithmetic refuses this register with ALPHA DATA."""
    return raw >> 52 == 1


def checked_sign(raw: int) -> int:
    """The machine's test for a number. It refuses the signs 1 to 8, and turns A to F into 0 to 5."""
    if TEXT <= raw < NEGATIVE:
        raise MathError(ALPHA_DATA, 55)
    return raw if raw < FIRST_IMPROPER_SIGN else raw - FIRST_IMPROPER_SIGN


def is_proper(raw: int) -> bool:
    """Whether a register holds a number that keys could enter: 0, or ten digits from 1E-99 up."""
    is_decimal = not raw & (raw << 1 | raw << 2) & 0x88888888888888
    return not raw or (is_decimal and raw & 0xFF000000000F00 in _PROPER_ENDS and raw & 0xFFF != 0x900)


def from_text(text: bytes) -> int:
    """The first six characters as a register."""
    return TEXT | int.from_bytes(text[:6])


def to_text(raw: int) -> bytes:
    """The characters of a text register, without leading nulls."""
    return raw.to_bytes(7)[1:].lstrip(b"\0")


def carried(raw: int) -> int:
    """A register with each digit above 9 carried into the next, as decimal addition leaves it."""
    return int(str(decimal_digits(raw) % 10**14), 16)


def normalize(raw: int) -> int:
    """What recalling a data register makes of it: a proper number, or else text."""
    if raw & 0xFF000000000F00 in _PROPER_ENDS and not raw & (raw << 1 | raw << 2) & 0x88888888888888:
        return raw
    if not raw:
        return 0
    number = carried(raw)
    if number >> 52 not in (0, 9):
        return raw & MAGNITUDE | TEXT
    if not number >> 48 & 15:
        return 0
    return number & ~0xF00 | 0x900 if number & 0xF00 else number
