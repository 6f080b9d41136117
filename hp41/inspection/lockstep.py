"""Runs a script on the built-in system and on firmware together, and finds the first difference."""

from __future__ import annotations

from collections.abc import Mapping

from hp41.calculator import Calculator
from hp41.errors import CalculatorError
from hp41.isa.charset import STATUS_NAMES
from hp41.memory import status
from hp41.script.runner import Performance

SCRATCH = {status.P: 0xFFF << 44, status.Q: status.REGISTER, status.TAIL: 0xFFFFF, status.E: 0xFF000}
"""The bits in which the firmware leaves working values. They count only once a program recalls them."""


class MismatchError(CalculatorError):
    """The two systems differ."""


class Lockstep:
    """Compares two calculators after every key and every program line."""

    def __init__(
        self, built_in: Calculator, firmware: Calculator, ignored: Mapping[int, int] = SCRATCH
    ) -> None:
        self.calculators = built_in, firmware
        self.ignored = ignored
        self.lines = 0
        """How many program lines have been compared."""

    def run(self, script: str, source: str | None = None) -> None:
        """Like `Calculator.run`; MismatchError names the line after which the systems differ."""
        ours, theirs = (calculator.start(script, source) for calculator in self.calculators)
        deadlines = [calculator.deadline() for calculator in self.calculators]
        while True:
            outcomes = [_press(ours), _press(theirs)]
            try:
                if outcomes[0] is True and outcomes[1] is True:
                    self._follow(deadlines, ours.step.text if ours.step else "")
                elif str(outcomes[0]) != str(outcomes[1]):
                    raise MismatchError(f"the systems differ: built-in {outcomes[0]}, firmware {outcomes[1]}")
            except CalculatorError as error:
                ours.locate(error)
                raise
            if isinstance(outcomes[0], CalculatorError):
                raise outcomes[0]
            if not outcomes[0]:
                return

    def _follow(self, deadlines: list[float], done: str) -> None:
        """Go line by line until both rest."""
        ours, theirs = self.calculators
        while True:
            for calculator, deadline in zip(self.calculators, deadlines, strict=True):
                calculator.work_to_next_line(deadline)
            found = differences(ours, theirs, self.ignored)
            if found:
                ours.halt()
                theirs.halt()
                raise MismatchError(f"the systems differ after {done}:\n  " + "\n  ".join(found))
            if not ours.busy:
                return
            self.lines += 1
            done = str(ours.places.next_line())


def _press(performance: Performance) -> bool | CalculatorError:
    """Whether there was another key to press, or else what stopped the script."""
    try:
        next(performance)
    except StopIteration:
        return False
    except CalculatorError as error:
        return error
    return True


def differences(ours: Calculator, theirs: Calculator, ignored: Mapping[int, int] = SCRATCH) -> list[str]:
    """One line for each thing in which a built-in and a firmware calculator differ."""
    pairs: list[tuple[str, object, object]] = [("running", ours.busy, theirs.busy)]
    if not ours.busy and not theirs.busy:
        pairs.append(("display", repr(ours.display), repr(theirs.display)))
        pairs.append(("annunciators", ours.annunciators, theirs.annunciators))
    for name, bit in (("stack lift", status.ST_LIFT), ("program in ROM", status.ST_ROM)):
        pairs.append((name, bool(ours.machine.cpu.st & bit), bool(theirs.machine.cpu.st & bit)))
    if ours.machine.ram != theirs.machine.ram:
        pairs += [
            (_register_name(address, theirs), f"{a:014X}", f"{b:014X}")
            for address, (a, b) in enumerate(zip(ours.machine.ram, theirs.machine.ram, strict=True))
            if a != b and (a ^ b) & ~ignored.get(address, 0)
        ]
    return [f"{name}: built-in {a}, firmware {b}" for name, a, b in pairs if a != b]


def _register_name(address: int, calculator: Calculator) -> str:
    number = address - status.curtain(calculator.machine.ram)
    if address < len(STATUS_NAMES):
        return STATUS_NAMES[address]
    return f"R{number:02}" if 0 <= number < calculator.size else f"address {address:03X}"
