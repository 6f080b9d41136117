"""What it takes to round a number to the display's format and to place its marks.

The firmware walks a pointer along the digits. The counts are exact for proper numbers and up to nine
decimals, and estimates for the rest.
"""

from hp41.numbers.bcd import MANTISSA, decimal_digits, is_proper
from hp41.numbers.formats import Format
from hp41.numbers.packing import UNPACKED

_DIGITS = 10
_LARGEST_EXPONENT = 99
_CARRY, _CARRY_TO_ONE, _CARRY_CUT_OFF = 10, 15, 7
"""Rounding up to the next power of ten. That takes longer if it is 1, and is not done beyond 9.9E99."""


def cycles(value: int, setting: Format) -> int:
    """From the call of FORMAT to its return."""
    negative, mantissa, exponent = UNPACKED[value] if is_proper(value) else _roughly(value)
    if setting.digits >= _DIGITS:
        setting = setting._replace(digits=_DIGITS - 1)
    kept = setting.digits + 1 + exponent
    if setting.mode != "FIX":
        spent = _floating(mantissa, exponent, setting, setting.mode)
    elif exponent >= _DIGITS:
        spent = 69 + _floating(mantissa, exponent, setting, setting.beyond_fixed)
    elif kept < 0 or (kept == 0 and not _carries(mantissa, kept)):
        spent = 21 + 10 * setting.digits + 3 * (kept == 0)
        spent += _floating(mantissa, exponent, setting, setting.beyond_fixed)
    else:
        spent = _fixed(mantissa, exponent, setting) - 2 * (kept == 0)
    return spent + 2 * negative


def _roughly(value: int) -> tuple[bool, int, int]:
    """The sign, mantissa and exponent of a proper number that takes about as long as an improper one."""
    exponent = decimal_digits(value & 0xFFF)
    if value & 0xF00:  # ENG counts such an exponent up to 1000, which takes long if it starts beyond that.
        exponent = exponent - 1000 if exponent < 1000 else 10 * (999 - exponent)
    return bool(value >> 52), decimal_digits((value & MANTISSA) >> 12) % 10**_DIGITS, exponent


def _carries(mantissa: int, kept: int) -> bool:
    """Whether rounding to so many digits gives the next power of ten."""
    return kept < _DIGITS and bool(mantissa + 5 * 10 ** (_DIGITS - 1 - kept) >= 10**_DIGITS)


def _rounded(mantissa: int, exponent: int, kept: int) -> tuple[int, int]:
    """The exponent after rounding, and the cycles of any carry."""
    if not _carries(mantissa, kept):
        return exponent, 0
    if exponent == _LARGEST_EXPONENT:
        return exponent, _CARRY_CUT_OFF
    return exponent + 1, _CARRY_TO_ONE if exponent == -1 else _CARRY


def _floating(mantissa: int, exponent: int, setting: Format, mode: str) -> int:
    power, carrying = _rounded(mantissa, exponent, setting.digits + 1)
    spent = 160 + setting.point + 6 * setting.digits - 2 * (setting.digits == _DIGITS - 1) + carrying
    if mode == "SCI":
        return spent + 6 * (power < 0)
    thousands, shift = divmod(power, 3)
    return spent + (8 if power < 0 else 12) + 2 * abs(thousands) + 3 * max(shift - setting.digits, 0)


def _fixed(mantissa: int, exponent: int, setting: Format) -> int:
    power, carrying = _rounded(mantissa, exponent, setting.digits + 1 + exponent)
    if exponent < 0:
        spent = 174 + 5 * (setting.digits - exponent) + 2 * (power == 0)
    else:
        spent = 180 + 5 * min(setting.digits + exponent, _DIGITS - 1)
    whole = max(power, 0)
    separators = whole // 3 * setting.grouping
    has_radix = bool(setting.digits or setting.grouping)
    if not setting.digits:
        spent += 2 if has_radix else -6
    if setting.grouping:
        spent += 7 + 5 * whole + 12 * separators
    return spent + carrying + 3 * whole - (has_radix + separators) * (not setting.point)
