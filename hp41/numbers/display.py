"""Numbers as FIX, SCI and ENG show them: on the display, in ALPHA, and for RND."""

from typing import NamedTuple

from hp41.numbers.bcd import MAGNITUDE, MANTISSA, decimal_digits, pack, unpack

_ABOVE_NINE = str.maketrans("abcdef", ":;<=>?")


class Format(NamedTuple):
    """A display setting."""

    mode: str = "FIX"
    """FIX, SCI or ENG."""
    digits: int = 4
    point: bool = True
    """Flag 28: the radix mark is a point, not a comma."""
    grouping: bool = True
    """Flag 29: FIX separates thousands."""


def _rounded(mantissa: int, exponent: int, kept: int) -> tuple[int, int]:
    """Round to `kept` leading digits; cut instead where rounding would pass the largest number."""
    if kept >= 10:
        return mantissa, exponent
    if kept < 0:
        return 0, 0
    unit: int = 10 ** (10 - kept)
    rounded = (mantissa + unit // 2) // unit * unit
    if rounded < 10**10:
        return rounded, exponent
    return (rounded - unit, exponent) if exponent == 99 else (10**9, exponent + 1)


def round_to_format(raw: int, fmt: Format) -> int:
    """RND: the number rounded as the format shows it. In FIX, one too small to show becomes 0."""
    negative, mantissa, exponent = unpack(raw)
    kept = fmt.digits + 1 + (exponent if fmt.mode == "FIX" else 0)
    return pack(negative, *_rounded(mantissa, exponent, kept))


def _characters(digits: int, count: int) -> str:
    """Digits above 9, which only synthetic programs make, are the characters that follow 9 in ASCII."""
    return f"{digits:0{count}x}".translate(_ABOVE_NINE)


def _shown(raw: int, exponent: int, kept: int) -> tuple[str, int]:
    """Ten digits rounded to `kept`, and their exponent. Rounding carries each digit above 9 into the next."""
    mantissa = (raw & MANTISSA) >> 12
    dropped = 4 * max(9 - kept, 0)
    rounded, power = _rounded(decimal_digits(mantissa >> dropped << dropped), exponent, kept)
    if rounded < 10**10:
        return f"{rounded:010}", power
    return (_characters(mantissa, 10), exponent) if exponent >= 99 else (str(10**9), exponent + 1)


def _exponent(raw: int) -> int:
    """Any exponent with a first digit is negative, and the machine negates it digit by digit."""
    if not raw & 0xF00:
        return decimal_digits(raw & 0xFF)
    magnitude = borrow = 0
    for shift in (0, 4, 8):
        difference = (raw >> shift & 15) + borrow
        borrow = difference > 0
        magnitude |= (10 * borrow - difference & 15) << shift
    return -decimal_digits(magnitude)


def _parts(raw: int, fmt: Format) -> tuple[bool, str, str, str | None]:
    """The sign, the digits before and after the radix mark, and any exponent as a sign and two digits."""
    negative, exponent = raw > MAGNITUDE, _exponent(raw)
    if fmt.mode == "FIX" and -10 <= exponent < 10:
        kept = fmt.digits + 1 + exponent
        digits, power = _shown(raw, exponent, kept)
        if kept >= 10 and exponent >= 0:  # Nothing is left to round.
            digits, power = _characters((raw & MANTISSA) >> 12, 10), exponent
        if kept > 0 or (power > exponent and digits[0] == "1"):
            digits = ("0" * -power + digits)[:10]
            whole = max(power, 0) + 1
            return negative, digits[:whole], digits[whole : whole + fmt.digits], None
    digits, power = _shown(raw, exponent, fmt.digits + 1)
    whole = 1 + (power % 3 if fmt.mode == "ENG" else 0)
    power -= whole - 1
    tail = _characters(raw & 0xFF, 2) if power == exponent > 0 else f"{abs(power) % 100:02}"
    return negative, digits[:whole], digits[whole : fmt.digits + 1], ("-" if power < 0 else " ") + tail


def grouped(whole: str, separator: str) -> str:
    """The digits before the radix mark, in threes."""
    first = (len(whole) - 1) % 3 + 1
    return separator.join([whole[:first], *(whole[i : i + 3] for i in range(first, len(whole), 3))])


def _punctuated(whole: str, fraction: str, fmt: Format, *, fixed: bool) -> str:
    radix, separator = ".," if fmt.point else ",."
    if fmt.grouping:
        whole = grouped(whole, separator)
    elif fixed and not fmt.digits:
        radix = ""
    return whole + radix + fraction


def display_text(raw: int, fmt: Format) -> str:
    """The twelve cells that show a number, with punctuation after its cell."""
    negative, whole, fraction, exponent = _parts(raw, fmt)
    tail = exponent or ""
    room = 11 - len(tail) - len(whole)
    body = _punctuated(whole, fraction[:room].ljust(room), fmt, fixed=exponent is None)
    return (("-" if negative else " ") + body + tail).replace(":", "▒")


def alpha_text(raw: int, fmt: Format) -> bytes:
    """What ARCL appends for a number."""
    negative, whole, fraction, exponent = _parts(raw, fmt)
    body = _punctuated(whole, fraction, fmt, fixed=exponent is None)
    tail = "" if exponent is None else f"E{exponent[0].strip()}{exponent[1:].removeprefix('0')}"
    return ("-" * negative + body + tail).encode()
