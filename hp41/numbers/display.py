"""Numbers as FIX, SCI and ENG show them: on the display, in ALPHA, and for RND."""

from hp41.numbers.bcd import pack
from hp41.numbers.errors import ImproperError, UnusualError
from hp41.numbers.fallback import or_improper
from hp41.numbers.formats import Format as Format
from hp41.numbers.packing import UNPACKED


def _unpack(raw: int, fmt: Format) -> tuple[bool, int, int]:
    if fmt.digits > 9:
        raise ImproperError
    try:
        return UNPACKED[raw]
    except UnusualError:
        raise ImproperError from None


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


@or_improper
def round_to_format(raw: int, fmt: Format) -> int:
    """RND: the number rounded as the format shows it. In FIX, one too small to show becomes 0."""
    negative, mantissa, exponent = _unpack(raw, fmt)
    kept = fmt.digits + 1 + (exponent if fmt.mode == "FIX" else 0)
    return pack(negative, *_rounded(mantissa, exponent, kept))


def _parts(raw: int, fmt: Format) -> tuple[bool, str, str, str | None]:
    """The sign, the digits before and after the radix mark, and any exponent as a sign and two digits."""
    negative, mantissa, exponent = _unpack(raw, fmt)
    if fmt.mode == "FIX" and exponent < 10:
        fixed, power = _rounded(mantissa, exponent, fmt.digits + 1 + exponent)
        if fixed or not mantissa:
            digits = ("0" * -power + f"{fixed:010}")[:10]
            whole = max(power, 0) + 1
            return negative, digits[:whole], digits[whole : whole + fmt.digits], None
    mantissa, power = _rounded(mantissa, exponent, fmt.digits + 1)
    digits, mode = f"{mantissa:010}", fmt.beyond_fixed if fmt.mode == "FIX" else fmt.mode
    whole = 1 + (power % 3 if mode == "ENG" else 0)
    power -= whole - 1
    tail = ("-" if power < 0 else " ") + f"{abs(power) % 100:02}"
    return negative, digits[:whole], digits[whole : fmt.digits + 1], tail


def grouped(whole: str, separator: str) -> str:
    """The digits before the radix mark, in threes."""
    if len(whole) <= 3:
        return whole
    first = (len(whole) - 1) % 3 + 1
    return separator.join([whole[:first], *(whole[i : i + 3] for i in range(first, len(whole), 3))])


def _punctuated(whole: str, fraction: str, fmt: Format, *, fixed: bool) -> str:
    radix, separator = ".," if fmt.point else ",."
    if fmt.grouping:
        whole = grouped(whole, separator)
    elif fixed and not fmt.digits:
        radix = ""
    return whole + radix + fraction


@or_improper
def display_text(raw: int, fmt: Format) -> str:
    """The twelve cells that show a number, with punctuation after its cell."""
    negative, whole, fraction, exponent = _parts(raw, fmt)
    tail = exponent or ""
    room = 11 - len(tail) - len(whole)
    body = _punctuated(whole, fraction[:room].ljust(room), fmt, fixed=exponent is None)
    return ("-" if negative else " ") + body + tail


@or_improper
def alpha_text(raw: int, fmt: Format) -> bytes:
    """What ARCL appends for a number."""
    negative, whole, fraction, exponent = _parts(raw, fmt)
    body = _punctuated(whole, fraction, fmt, fixed=exponent is None)
    tail = "" if exponent is None else f"E{exponent[0].strip()}{exponent[1:].removeprefix('0')}"
    return ("-" * negative + body + tail).encode()
