"""The cells of a spreadsheet: numbers as locales spell them, and text that stays text."""

import re

from hp41.toolchain.text import excerpt, fold, printable

_SHAPE = re.compile(r"([-+]?) ?([0-9.,' ]*[0-9][.,]?)(?: ?[eE]([-+]?[0-9]{1,4}))?")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF0B, 0xFF1A)}
_MARKS = ".,"


def _readings(cell: str) -> dict[str, str]:
    """The number that a cell spells under each decimal mark for which it spells one."""
    match = (
        _SHAPE.fullmatch(fold(cell).translate(_FULL_WIDTH).strip().removeprefix("'"))
        if len(cell) < 100
        else None
    )
    if not match:
        return {}
    sign, digits, exponent = match.groups("")
    readings = {}
    for mark in _MARKS:
        whole, _, fraction = digits.partition(mark)
        grouped = re.fullmatch(r"[0-9]*|[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*", whole)
        if grouped and re.fullmatch("[0-9]*", fraction):
            plain = re.sub("[^0-9]", "", whole) + "." * bool(fraction) + fraction
            readings[mark] = sign.strip("+") + plain + "E" * bool(exponent) + exponent
    return readings


def is_number(cell: str) -> bool:
    return bool(_readings(cell))


def proven_mark(cell: str) -> str:
    """The decimal mark, if the cell can be read with only one of the two."""
    readings = _readings(cell) if "." in cell or "," in cell else {}
    return next(iter(readings)) if len(readings) == 1 else ""


def number(cell: str, mark: str) -> str:
    """A cell in Python's spelling. `mark` settles 1,234; without it only 1.234 is taken as a fraction."""
    readings = _readings(cell)
    if not readings:
        raise ValueError(f'"{excerpt(cell)}" is not a number' if cell.strip() else "the cell is empty")
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if mark or "," not in cell:
        return readings[mark or "."]
    raise ValueError(f'"{excerpt(cell)}" is {readings[","]} or {readings["."]}; say which with --decimal')


def inert(text: str) -> str:
    """Text that neither a terminal nor a spreadsheet will act on."""
    text = printable(text.strip())
    return "'" + text if text.startswith(("=", "+", "-", "@")) and not is_number(text) else text
