"""Numbers as FIX, SCI and ENG show them: on the display, in ALPHA, and for RND."""

from typing import NamedTuple

from hp41.numbers.bcd import pack, unpack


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


def _parts(raw: int, fmt: Format) -> tuple[bool, str, str, int | None]:
    """The sign, the digits before and after the radix mark, and the exponent if one is shown."""
    negative, mantissa, exponent = unpack(raw)
    if fmt.mode == "FIX" and exponent < 10:
        rounded, power = _rounded(mantissa, exponent, fmt.digits + 1 + max(exponent, -10))
        if exponent >= -10 and (rounded or not mantissa):
            digits = ("0" * -power + f"{rounded:010}")[:10]
            whole = max(power, 0) + 1
            return negative, digits[:whole], digits[whole : whole + fmt.digits], None
    rounded, power = _rounded(mantissa, exponent, fmt.digits + 1)
    whole = 1 + (power % 3 if fmt.mode == "ENG" else 0)
    digits = f"{rounded:010}"
    return negative, digits[:whole], digits[whole : fmt.digits + 1], power - whole + 1


def _punctuated(whole: str, fraction: str, fmt: Format, *, fixed: bool) -> str:
    radix, separator = ".," if fmt.point else ",."
    if fmt.grouping:
        first = (len(whole) - 1) % 3 + 1
        whole = separator.join([whole[:first], *(whole[i : i + 3] for i in range(first, len(whole), 3))])
    elif fixed and not fmt.digits:
        radix = ""
    return whole + radix + fraction


def display_text(raw: int, fmt: Format) -> str:
    """The twelve cells that show a number, with punctuation after its cell."""
    negative, whole, fraction, exponent = _parts(raw, fmt)
    tail = "" if exponent is None else f"{'-' if exponent < 0 else ' '}{abs(exponent) % 100:02}"
    room = 11 - len(tail) - len(whole)
    body = _punctuated(whole, fraction[:room].ljust(room), fmt, fixed=exponent is None)
    return ("-" if negative else " ") + body + tail


def alpha_text(raw: int, fmt: Format) -> bytes:
    """What ARCL appends for a number."""
    negative, whole, fraction, exponent = _parts(raw, fmt)
    body = _punctuated(whole, fraction, fmt, fixed=exponent is None)
    return ("-" * negative + body + ("" if exponent is None else f"E{exponent}")).encode()
