"""The calls that keep a calculator working until it is done, within a time limit."""

import math
from collections.abc import Callable
from contextlib import AbstractContextManager

from hp41.builtin.directory import Directory
from hp41.calculator.front_panel import FrontPanel
from hp41.errors import InputError, TimeLimitError, UnsupportedError
from hp41.machine.chips.cycle import CYCLE_SECONDS
from hp41.machine.operating_system import OperatingSystem

_SLICE = 1_000_000


class _CleanStop:
    """It is around every key, for which a generator would be too slow."""

    def __init__(self, panel: FrontPanel) -> None:
        self._panel = panel

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if error is None:
            return
        panel, was_running = self._panel, self._panel.running
        if isinstance(error, TimeLimitError | UnsupportedError | KeyboardInterrupt):
            panel.halt()
        if isinstance(error, TimeLimitError | UnsupportedError) and was_running:
            error.where = error.where or panel.where()


class BlockingPanel(FrontPanel):
    """However one of these calls ends, the calculator's memory is kept."""

    def __init__(self, system: OperatingSystem, directory: Directory, time_limit: float) -> None:
        super().__init__(system, directory)
        self.time_limit = time_limit
        self.on_progress: Callable[[], None] | None = None
        """Called now and then while `run` or `press` works; assignable."""
        self._stop_requested = False

    @property
    def time_limit(self) -> float:
        """The most calculator time, in seconds, for one call of `run` or `press`; assignable."""
        return self._time_limit

    @time_limit.setter
    def time_limit(self, seconds: float) -> None:
        if math.isnan(seconds):
            raise InputError("a time limit is a number of seconds, not NaN; math.inf means no limit")
        self._time_limit = float(seconds)

    def deadline(self) -> float:
        """The cycle count at which the time limit, counted from now, is reached."""
        return self.cycles + self.time_limit / CYCLE_SECONDS

    def settle(self, deadline: float | None = None) -> None:
        """Work until idle. At the time limit or at Ctrl-C, stop with memory kept."""
        if not self.busy:
            return
        if deadline is None:
            deadline = self.deadline()
        with self.stopping_cleanly():
            while self.busy:
                self._advance_within(deadline)

    def work_to_next_line(self, deadline: float | None = None) -> None:
        """Work until idle, or until a running program is about to start another line."""
        if deadline is None:
            deadline = self.deadline()
        observer, reached = self.on_line, False

        def note_line() -> bool:
            nonlocal reached
            reached = True
            if observer:
                observer()
            return True

        self.on_line = note_line
        try:
            with self.stopping_cleanly():
                while self.busy and not reached:
                    self._advance_within(deadline)
        finally:
            self.on_line = observer

    def request_stop(self) -> None:
        """Make the work in hand end as at Ctrl-C, but at a safe point. For signal handlers and threads."""
        self._stop_requested = True

    def _advance_within(self, deadline: float) -> None:
        if self._stop_requested:
            self._stop_requested = False
            raise KeyboardInterrupt
        if self.cycles >= deadline:
            raise TimeLimitError(f"stopped by the time limit of {self.time_limit:g} s of calculator time")
        self.advance(int(min(_SLICE, deadline - self.cycles + 1)))
        if self.on_progress:
            self.on_progress()

    def stopping_cleanly(self) -> AbstractContextManager[None]:
        """Leave the calculator idle if what is done inside has to be given up."""
        return _CleanStop(self)

    def wait(self, seconds: float) -> None:
        """Leave the calculator alone for a while: the clock runs on, and alarms go off."""
        left = round(float(seconds) / CYCLE_SECONDS)
        self.system.sleep(0)
        self.settle()
        while left > 0:
            # A signal that is still unanswered is waiting for the stopwatch to be left.
            span, before = min(left, self.machine.clock.cycles_to_alarm() or left), self.cycles
            self.system.sleep(span)
            self.settle()
            left -= span + self.cycles - before
