"""Shows that long work is going on. That goes to standard error, and only if it is a terminal."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

from hp41.toolchain.text import duration

if TYPE_CHECKING:
    from hp41.calculator import Calculator

Item = TypeVar("Item")

CLEAR_LINE = "\r\x1b[K"
QUIET_SECONDS = 2.0
"""A run that is over sooner shows nothing."""
_SECONDS_BETWEEN_UPDATES = 0.2


def counted(
    items: Iterable[Item], count: int | None = None, hidden: bool = False
) -> Generator[Item, None, None]:
    """The items, under a bar that shows how many have been taken."""
    if hidden or not sys.stderr.isatty():
        yield from items
        return
    import click

    with click.progressbar(items, count, file=sys.stderr, show_pos=True) as bar:
        yield from bar


def _rewrite_line(text: str) -> None:
    """click makes the escape code work on Windows too. A short run never comes here, and need not load it."""
    import click

    click.echo(CLEAR_LINE + text, nl=False, err=True)


class _StatusLine:
    """It gives way to any other output, and comes back with the next update."""

    def __init__(self) -> None:
        self._due = time.monotonic() + QUIET_SECONDS
        self._is_shown = False

    def watch(self, calculator: Calculator) -> Calculator:
        start = calculator.seconds
        calculator.on_progress = lambda: self._update(calculator.seconds - start)
        calculator.warn = self._after_clearing(calculator.warn)
        for name in ("on_show", "on_message", "on_print"):
            if receiver := getattr(calculator, name):
                setattr(calculator, name, self._after_clearing(receiver))
        return calculator

    def clear(self) -> None:
        if self._is_shown:
            self._is_shown = False
            _rewrite_line("")

    def _update(self, seconds: float) -> None:
        if time.monotonic() >= self._due:
            self._due, self._is_shown = time.monotonic() + _SECONDS_BETWEEN_UPDATES, True
            _rewrite_line(f"running: {duration(seconds)} of calculator time")

    def _after_clearing(self, receiver: Callable[[str], None]) -> Callable[[str], None]:
        def receive(text: str) -> None:
            self.clear()
            receiver(text)

        return receive


@contextmanager
def showing_time(hidden: bool = False) -> Iterator[Callable[[Calculator], Calculator]]:
    """For a run whose end is not known. Inside, a calculator that is passed through shows its time so far."""
    if hidden or not sys.stderr.isatty():
        yield lambda calculator: calculator
        return
    line = _StatusLine()
    try:
        yield line.watch
    finally:
        line.clear()
