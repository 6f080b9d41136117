"""The results of `hp41 run`, as text or as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hp41.cli.streams import echo
from hp41.errors import CalculatorError
from hp41.machine.chips.cycle import CYCLE_SECONDS
from hp41.memory.values import exact_text
from hp41.toolchain.text import duration

if TYPE_CHECKING:
    from hp41.calculator import Calculator

STACK = "TZYXL"


class RunReport:
    """Collects what a run shows, and prints how it left the calculator."""

    def __init__(self, calculator: Calculator, as_json: bool) -> None:
        self.as_json = as_json
        self.failure: CalculatorError | None = None
        self.notes: list[str] = []
        """Lines to print last; beside JSON they go to standard error."""
        self.extra: dict[str, object] = {}
        """More members for the JSON object."""
        self._calculator = calculator
        self._shown: list[str] = []
        self._start = 0
        self._printed: list[str] = []
        self._last_printed: str | None = None
        self._last_shown = ""
        self._messages: list[str] = []
        calculator.on_show = self._show
        calculator.on_message = self._message
        calculator.on_print = self._print

    def _print(self, line: str) -> None:
        (self._printed.append if self.as_json else echo)(line)
        self._last_printed = line

    def _show(self, text: str) -> None:
        """What VIEW or AVIEW has just printed is not repeated on standard output."""
        text, printed, self._last_printed = text.strip(), self._last_printed, None
        self._last_shown = text
        if self.as_json:
            self._shown.append(text)
        elif printed is None or printed.strip() not in (text, f'"{text}"'):
            echo(text)

    def _message(self, text: str) -> None:
        """A result that is only on the display. What VIEW, AVIEW or PROMPT left there has been printed."""
        if not self._last_shown.endswith(text):
            self._last_shown = ""
            (self._messages.append if self.as_json else echo)(text)

    def start_counting(self) -> None:
        """Leave out the cycles that a saved state brought along."""
        self._start = self._calculator.cycles

    def print(self) -> None:
        cycles = self._calculator.cycles - self._start
        if self.as_json:
            import json

            echo(json.dumps(self._members(cycles) | self.extra))
        else:
            echo("\n".join([*self._stack_lines(), *self._time_lines(cycles)]))
        if self.notes:
            echo("\n".join(self.notes), err=self.as_json)

    def _stack_lines(self) -> list[str]:
        """The stack in the display format, with all ten digits beside a number that the format rounds."""
        calculator = self._calculator
        shown = {name: calculator.formatted(name) for name in STACK}
        width = max(map(len, shown.values()))
        lines = []
        for name, text in shown.items():
            exact = f"  ({exact_text(calculator.raw[name])})" if calculator.is_rounded(name) else ""
            lines.append(f"{name}  {text:>{width}}{exact}")
        return lines + [f'ALPHA  "{calculator.alpha}"'] * bool(calculator.alpha)

    def _time_lines(self, cycles: int) -> list[str]:
        counts = (
            (self._calculator.run_cycles, "for the last program run"),
            (cycles, "in all, keying included"),
        )
        return [f"Time  {duration(n * CYCLE_SECONDS)} ({n:,} cycles) {what}" for n, what in counts if n]

    def _members(self, cycles: int) -> dict[str, object]:
        """Ten digits survive in a double, so numbers are JSON numbers; text is a string."""
        calculator = self._calculator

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
            "shown": self._shown,
            **({"messages": self._messages} if self._messages else {}),
            **({"printed": self._printed} if calculator.has_printer else {}),
            "cycles": cycles,
            "seconds": round(cycles * CYCLE_SECONDS, 6),
            "run_cycles": calculator.run_cycles,
            "run_seconds": round(calculator.run_seconds, 6),
            "error": self.failure and str(self.failure),
        }
