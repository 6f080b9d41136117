"""The firmware's answers to a job's cases: asking for them, storing them, and holding ours to them."""

import pkgutil
from collections.abc import Iterable, Iterator
from importlib import import_module
from itertools import starmap
from typing import NamedTuple

from hp41.errors import UnsupportedError
from hp41.isa.entry_points import ADDRESSES, ENTRY_POINTS
from hp41.machine.pages.image import ModuleImage
from tools.conformance import recordings
from tools.conformance.entry_points import jobs
from tools.conformance.entry_points.calling import (
    LONGEST_CALL,
    EndlessCallError,
    Entry,
    call_built_in,
    call_firmware,
)
from tools.conformance.entry_points.cases import Case, random_entry
from tools.conformance.entry_points.disturbances import DISTURBANCES
from tools.conformance.parts import masks
from tools.conformance.state import State, changes, differences, without

JOBS = sorted(module.name for module in pkgutil.iter_modules(jobs.__path__))
_LONGEST_DISTURBED = 50_000


class Answer(NamedTuple):
    """What the firmware did with one entry. It needs no generator to be replayed."""

    name: str
    inexact: str
    """The only parts in which the systems may differ. They are not recorded."""
    slack: float
    may_refuse: bool
    captured: bool
    entry: Entry
    changes: State
    cycles: int
    disturbance: str = ""

    def differences(self) -> list[str] | None:
        """What the built-in system does otherwise; None if it refuses, and may."""
        try:
            state, cycles = call_built_in(self.entry)
        except UnsupportedError as error:
            return None if self.may_refuse else [f"refused: {error}"]
        ignored = masks(f"{self.inexact} {state.pop('unknown')}")
        found = differences(without(state, ignored), without(self.entry.state | self.changes, ignored))
        allowed = self.slack * self.cycles if self.slack < 1 else self.slack
        if self.changes["finish"] in ("return", "end") and abs(cycles - self.cycles) > allowed:
            found.append(f"cycles: built-in {cycles}, firmware {self.cycles}")
        return found


def inexact_parts(name: str) -> str:
    return ENTRY_POINTS[ADDRESSES[name]].inexact


def cases_of(job: str) -> list[Case]:
    return list(import_module(f"{jobs.__name__}.{job}").CASES)


def ask(
    firmware: ModuleImage,
    case: Case,
    name: str,
    entry: Entry,
    captured: bool = False,
    longest: int = LONGEST_CALL,
) -> Answer:
    state, cycles = call_firmware(entry, firmware, longest)
    inexact = inexact_parts(name)
    ignored = masks(inexact)
    changed = changes(without(entry.state, ignored), without(state, ignored))
    return Answer(name, inexact, case.slack, case.may_refuse or captured, captured, entry, changed, cycles)


def _answer_or_never(
    firmware: ModuleImage, case: Case, name: str, entry: Entry, longest: int = LONGEST_CALL
) -> Answer:
    """A call from which the firmware does not return must be refused."""
    try:
        return ask(firmware, case, name, entry, longest=longest)
    except EndlessCallError:
        return Answer(name, inexact_parts(name), case.slack, True, False, entry, {"finish": "never"}, 0)


def random_answers(firmware: ModuleImage, job: str, seed: int = 0) -> Iterator[Answer]:
    for case in cases_of(job):
        for name in case.names.split():
            for trial in range(case.trials):
                yield _answer_or_never(firmware, case, name, random_entry(case, name, trial, seed))
            yield from _disturbed_answers(firmware, case, name, seed)


def _disturbed_answers(firmware: ModuleImage, case: Case, name: str, seed: int) -> Iterator[Answer]:
    """Only for the states that the built-in system takes on, since the firmware may run wild in others."""
    case = case._replace(slack=case.disturbed_slack or case.slack)
    for trial, disturb in enumerate(it for it, count in DISTURBANCES.items() for _ in range(count)):
        entry = random_entry(case, name, trial, seed, disturb)
        try:
            expected = call_built_in(entry, _LONGEST_DISTURBED).cycles
        except (UnsupportedError, EndlessCallError):
            continue
        answer = _answer_or_never(firmware, case, name, entry, 2 * expected + _LONGEST_DISTURBED // 10)
        yield answer._replace(may_refuse=True, disturbance=disturb.__name__)


def first_cases(job: str) -> dict[str, Case]:
    """For each routine, the case that its captured states go by."""
    return {name: case for case in reversed(cases_of(job)) for name in case.names.split()}


def captured_answers(firmware: ModuleImage, job: str) -> Iterator[Answer]:
    """New answers for the captured states in a job's recording."""
    cases = first_cases(job)
    for answer in recorded(job):
        if answer.captured and answer.name in cases:
            yield ask(firmware, cases[answer.name], answer.name, answer.entry, captured=True)


def recorded(job: str) -> list[Answer]:
    name = f"entry_points/{job}"
    answers = starmap(Answer, recordings.read(name) if recordings.path_of(name).exists() else [])
    return [answer._replace(entry=Entry(*answer.entry)) for answer in answers]


def record(job: str, answers: Iterable[Answer]) -> int:
    """Returns the size of the file."""
    return recordings.write(f"entry_points/{job}", answers)


def faults(answers: Iterable[Answer]) -> list[str]:
    """A line for each answer that the built-in system does not give, and each routine that only refuses."""
    lines, answered = [], dict[str, bool]()
    for number, answer in enumerate(answers, 1):
        found = answer.differences()
        answered[answer.name] = answered.get(answer.name, False) or found is not None
        if found:
            kind = "captured" if answer.captured else answer.disturbance or "random"
            lines.append(f"{answer.name}, case {number}, {kind}: {'; '.join(found)}")
    return lines + [f"{name} refuses every case" for name, ever in answered.items() if not ever]
