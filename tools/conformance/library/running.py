"""One trial of one function on one calculator."""

from collections.abc import Callable
from typing import NamedTuple

from hp41 import Calculator
from hp41.errors import UnsupportedError
from hp41.isa.charset import to_text
from hp41.isa.keys import KEYS
from hp41.isa.lines import xrom_code
from hp41.machine.machine import Machine
from hp41.machine.pages.placement import SYSTEM_PAGES
from hp41.memory import status
from hp41.memory.code import write_bytes
from hp41.memory.function_table import FatEntry
from tools.conformance.library.trials import SITUATIONS, Snapshot, Trial, Way, function_position
from tools.conformance.parts import masks
from tools.conformance.state import State, ram_state, without

PATIENCE = 40_000
"""The cycles for which a line that looks at the keyboard may run before it is offered a key."""
_LONGEST_LINE = 1_000_000
"""After this many cycles, which are over two minutes, any other is given up as endless."""
_LONGEST_SCROLL = 160_000
"""Text that scrolls for longer than this goes round until it gets a key."""
_GLANCE, _LOOKS_OF_WAITING = 4_000, 3
"""A line waits for a key if it looks at the keyboard in so many glances, each of these cycles."""
_MOST_LINES = 120
_ANSWERS = ("2", "R/S"), ("5", "R/S")
"""Keyed whenever a module's program stops."""
_WAYS_OUT = "ENTER * TAN R/S BS ENTER R/S BS BS BS ON"
"""For what goes on waiting after its situation's keys. The first three bear the letters N, Y and J."""
_ORDINARY_KEYS = "1 ENTER ON ON 2 . 5 STO 0 1 SHIFT 7 0 0 + ALPHA SIN ALPHA USER LN USER PRGM SST PRGM"
_NAME_PROMPT, _NAME_KEYS = (1, 0), ("ALPHA", "Σ+", "1/X", "ALPHA")
_ALPHA_KEYS = {key.shifted_alpha: ["SHIFT", name] for name, key in KEYS.items()} | {
    key.alpha: [name] for name, key in KEYS.items()
}
_SCRATCH = masks("reg:Q reg:P.13-6 reg:⊢.4-0 reg:e.4-0")
"""What the system's own functions leave here is no result, and has comparisons of its own."""


class Outcome(NamedTuple):
    state: State
    """Memory, the display and what was shown. Empty if it was refused or did not end."""
    refusal: str = ""
    """Or, if there is a state all the same, a warning."""
    cycles: int = 0
    """Of the function's line, in a program that went on after it."""
    longest: int = 0
    """The most cycles that passed with no new line and no key."""


def visible_memory(machine: Machine) -> State:
    return without(ram_state(machine.ram), _SCRATCH)


class _EndlessError(Exception):
    pass


class Run:
    def __init__(
        self, calc: Calculator, function: FatEntry, trial: Trial, on_line: Callable[[], None] = lambda: None
    ) -> None:
        self._on_line = on_line
        self._calc, self._function, self._trial = calc, function, trial
        self._code = xrom_code(function.xrom, function.number)
        self._shown: list[str] = []
        self._errors: list[str] = []
        self._warnings: list[str] = []
        self._line_starts: list[int] = []
        self._longest = self._delay = 0

    def outcome(self, start: Snapshot, delay: int = 0) -> Outcome:
        """With a `delay`, a line that looks at the keyboard gets each key so many cycles later."""
        calc, self._delay = self._calc, delay
        calc.machine.restore(start)
        calc.system.resume()
        calc.take_error()
        write_bytes(calc.machine.ram, function_position(calc), self._code)
        calc.on_line, calc.system.on_warning = self._note_line, self._warnings.append
        try:
            self._start()
            self._answer()
            first, second, *_ = *self._line_starts, 0, 0
            timed = self._trial.way is Way.PROGRAM and second and self._longest < PATIENCE
            cycles = second - first if timed else 0
            return Outcome(self._state(), "".join(self._warnings[:1]), cycles, self._longest)
        except UnsupportedError as error:
            return Outcome({}, error.message)
        except _EndlessError:
            return Outcome({}, longest=self._longest)
        finally:
            calc.on_line = None
            calc.machine.cpu.power_off()
            calc.halt()

    def _start(self) -> None:
        way, name = self._trial.way, to_text(self._function.name)
        if way is Way.NAME and 0 < len(name) <= 7 and _ALPHA_KEYS.keys() >= set(name):
            self._press("XEQ", "ALPHA", *(key for letter in name for key in _ALPHA_KEYS[letter]), "ALPHA")
        elif way is Way.KEYS:
            for key in _ORDINARY_KEYS.split():
                self._press(key)
                self._shown.append(self._calc.display)
        elif way is Way.COLD:
            self._calc.system.cold_start()
        elif way in (Way.PROGRAM, Way.STEP):
            self._press("R/S" if way is Way.PROGRAM else "SST")
        else:
            self._calc.execute(self._code)
            self._work()

    def _answer(self) -> None:
        """Give keys to a function that waits for them, and numbers to a module's program that stops."""
        calc = self._calc
        keys = SITUATIONS[self._trial.situation].keys.split()
        for key in [*_NAME_KEYS * (self._function.prompt == _NAME_PROMPT), *keys]:
            if self._working or calc.machine.ram[status.D] & status.PARTIAL_KEY:
                self._press(key)
        for answer in _ANSWERS * self._function.is_focal:
            if not (calc.busy or self._errors) and calc.machine.cpu.st & status.ST_ROM:
                self._press(*answer)
        for key in _WAYS_OUT.split() * 2:
            if self._working:
                self._press(key)
        if self._working:
            raise _EndlessError

    def _press(self, *keys: str) -> None:
        for key in keys:
            self._calc.tap(key)
            self._work()

    def _work(self) -> None:
        """Until the calculator rests, has done enough lines, or has long been looking at the keyboard."""
        calc, system, start, looks = self._calc, self._calc.system, self._calc.cycles, 0
        spent = 0
        while self._working:
            calc.machine.keyboard.checked_from, glance_start = 0, calc.cycles
            calc.advance(min(_GLANCE, PATIENCE - spent) if spent < PATIENCE else _GLANCE)
            scrolls = system.human_paced and calc.machine.keyboard.checked_from >> 12 in SYSTEM_PAGES
            spent = calc.cycles - max([start, *self._line_starts[-1:]])
            has_looked = (
                system.listening
                or system.between_lines
                or (calc.machine.keyboard.checked_from and not scrolls)
            )
            looks = looks + bool(has_looked) if spent >= calc.cycles - glance_start else 0
            self._longest = max(self._longest, spent)
            if (spent >= PATIENCE and looks >= _LOOKS_OF_WAITING) or (scrolls and spent >= _LONGEST_SCROLL):
                if self._delay:
                    calc.advance(self._delay)
                break
            if self._working and spent >= _LONGEST_LINE:
                raise _EndlessError
        if not calc.busy:
            self._note_message()
        if error := calc.take_error():
            self._errors.append(error.message)

    def _note_line(self) -> bool:
        self._line_starts.append(self._calc.cycles)
        self._note_message()
        self._on_line()
        return not self._working

    def _note_message(self) -> None:
        message = self._calc.message
        if message and [message] != self._shown[-1:]:
            self._shown.append(message)

    @property
    def _working(self) -> bool:
        return self._calc.busy and len(self._line_starts) <= _MOST_LINES

    def _state(self) -> State:
        calc, machine = self._calc, self._calc.machine
        state = visible_memory(machine)
        state |= {"errors": "|".join(self._errors), "shown": "|".join(self._shown), "on": int(calc.modes.on)}
        state |= {"lines": len(self._line_starts), "st": machine.cpu.st & (status.ST_ROM | status.ST_LIFT)}
        if machine.lcd.on and not (calc.running and calc.busy):
            state |= {"display": calc.display, "annunciators": " ".join(calc.annunciators)}
        return state
