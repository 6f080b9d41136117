"""A calculator's results, as text and as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hp41.memory import status
from hp41.numbers.bcd import unpack

if TYPE_CHECKING:
    from hp41.calculator import Calculator

STACK = "TZYXL"


def duration(seconds: float) -> str:
    """`8.1 s`, `5 min 46.0 s`, `2 h 05 min 00 s`."""
    minutes, rest = divmod(round(seconds, 1), 60)
    if minutes < 1:
        return f"{seconds:.1f} s"
    hours, minutes = divmod(int(minutes), 60)
    return f"{hours} h {minutes:02} min {int(rest):02} s" if hours else f"{minutes} min {rest:04.1f} s"


def all_digits(raw: int) -> str:
    """A number with every digit that it has. Written without Decimal, whose import would slow each run."""
    negative, mantissa, exponent = unpack(raw)
    digits = str(mantissa).rstrip("0")
    if not mantissa:
        return "0"
    if -5 <= exponent < 10:
        digits = ("0" * -exponent + digits).ljust(exponent + 1, "0")
        point, suffix = max(exponent, 0) + 1, ""
    else:
        point, suffix = 1, f"E{exponent}"
    return "-" * negative + f"{digits[:point]}.{digits[point:]}".rstrip(".") + suffix


def stack_lines(calculator: Calculator) -> list[str]:
    """The stack in the display format, with all ten digits beside a number that the format rounds."""
    from hp41.numbers.display import round_to_format

    ram = calculator.machine.ram
    shown = {name: calculator.formatted(name) for name in STACK}
    width = max(map(len, shown.values()))
    lines = []
    for name, text in shown.items():
        raw = calculator.raw[name]
        rounded = not text.startswith('"') and round_to_format(raw, status.display_format(ram)) != raw
        lines.append(f"{name}  {text:>{width}}" + (f"  ({all_digits(raw)})" if rounded else ""))
    if calculator.alpha:
        lines.append(f'ALPHA  "{calculator.alpha}"')
    return lines


def time_line(calculator: Calculator, cycles: int, seconds: float) -> str:
    total = f"{duration(seconds)} ({cycles:,} cycles)"
    if not calculator.run_cycles:
        return f"Calculator time: {total}, keying included"
    last = f"{duration(calculator.run_seconds)} ({calculator.run_cycles:,} cycles)"
    return f"Calculator time: {last} for the last program run; {total} in all, keying included"


def as_json(calculator: Calculator) -> dict[str, object]:
    """Ten digits survive in a double, so numbers are JSON numbers; text is a string."""

    def value(name: int | str) -> float | str:
        held = calculator[name]
        return held if isinstance(held, str) else float(held)

    return {
        "stack": {name: value(name) for name in STACK},
        "alpha": calculator.alpha,
        "display": calculator.display,
        "annunciators": list(calculator.annunciators),
        "flags": list(calculator.flags),
        "size": calculator.size,
        "registers": {f"{n:02}": value(n) for n in range(calculator.size) if calculator.raw[n]},
        "run_cycles": calculator.run_cycles,
        "run_seconds": round(calculator.run_seconds, 6),
    }
