"""Runs rows of inputs, in this process or in several, with memory that does not grow with their number."""

from __future__ import annotations

import re
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from multiprocessing import Pool
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from hp41.calculator import Calculator
from hp41.errors import CalculatorError, InputError
from hp41.isa.charset import from_text
from hp41.isa.focal import FUNCTIONS
from hp41.machine.machine import CYCLE_SECONDS
from hp41.memory import status
from hp41.registers import address_of
from hp41.script.parser import parse
from hp41.script.runner import Performance
from hp41.toolchain.text import excerpt

if TYPE_CHECKING:
    from multiprocessing.pool import AsyncResult

STACK = ("T", "Z", "Y", "X")
_CHUNK = 16
Tag = TypeVar("Tag")

Inputs = Sequence[int] | str
"""A row's raw registers, or else why the row could not be read."""


class Job(NamedTuple):
    """What to do with each row. It must survive pickling, to reach other processes."""

    start: Callable[[], Calculator]
    script: str
    """A script, or the name of a routine."""
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    setup: str = ""
    """A script that is run once, before the first row."""
    source: str | None = None


class Outcome(NamedTuple):
    values: tuple[int, ...]
    """The raw output registers; none if the row failed."""
    seconds: float
    error: str = ""


def register_name(text: str) -> str | None:
    """`X` for `x`, `R06` for `r6`; None for anything that names no stack or data register."""
    match = re.fullmatch(r"([XYZTL])|R ?([0-9]{1,3})", text.strip().upper())
    return match and (match[1] or f"R{int(match[2]):02}")


def register_names(texts: Iterable[str]) -> tuple[str, ...]:
    names = {text: register_name(text) for text in texts}
    for text, name in names.items():
        if name is None:
            raise InputError(f"{excerpt(text)} is not a register; use X, Y, Z, T, L or R00 and up")
    return tuple(name for name in names.values() if name)


class Worker:
    """Gives each row the same calculator, as the setup left it, so that rows cannot affect each other."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._calculator = calculator = job.start()
        calculator.run(job.setup, "setup")
        script = f'XEQ "{job.script}"' if _is_routine(job.script, calculator) else job.script
        self._steps = parse(script, job.source, calculator.xroms, calculator.warn)
        self._ram, self._status = calculator.machine.ram[:], calculator.machine.cpu.st | status.ST_LIFT
        try:
            self._addresses = [address_of(self._ram, name) for name in (*job.inputs, *job.outputs)]
        except IndexError as error:
            raise InputError(str(error)) from None

    def run(self, inputs: Inputs) -> Outcome:
        if isinstance(inputs, str):
            return Outcome((), 0, inputs)
        calculator, machine = self._calculator, self._calculator.machine
        machine.ram[:], machine.cpu.st, calculator.run_cycles = self._ram, self._status, 0
        for address, value in zip(self._addresses, inputs, strict=False):
            machine.ram[address] = value
        calculator.system.resume()
        start, values, error = calculator.cycles, [], ""
        try:
            calculator.perform(Performance(calculator, self._steps))
            values = [calculator.raw[name] for name in self._job.outputs]
        except CalculatorError as failure:
            failure.line = None
            error = str(failure)
        except IndexError as failure:
            error = str(failure)
        return Outcome(
            tuple(values), (calculator.run_cycles or calculator.cycles - start) * CYCLE_SECONDS, error
        )


def _is_routine(text: str, calculator: Calculator) -> bool:
    try:
        return (
            text not in FUNCTIONS and '"' not in text and calculator.position_of(from_text(text)) is not None
        )
    except ValueError:
        return False


_worker: Worker


def _start_process(job: Job) -> None:
    global _worker
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent ends the pool at Ctrl-C.
    _worker = Worker(job)


def _run_chunk(chunk: list[Inputs]) -> list[Outcome]:
    return [_worker.run(inputs) for inputs in chunk]


def run_rows(job: Job, rows: Iterable[tuple[Tag, Inputs]], jobs: int = 1) -> Iterator[tuple[Tag, Outcome]]:
    """The outcome of each row, in order, with the tag that it came with. A bad job fails at once."""
    worker = Worker(job)
    if jobs == 1:
        return ((tag, worker.run(inputs)) for tag, inputs in rows)
    return _in_processes(job, iter(rows), jobs)


def _in_processes(job: Job, rows: Iterator[tuple[Tag, Inputs]], jobs: int) -> Iterator[tuple[Tag, Outcome]]:
    pending: deque[tuple[list[Tag], AsyncResult[list[Outcome]]]] = deque()
    with Pool(jobs, _start_process, (job,)) as pool:
        while True:
            while len(pending) < 4 * jobs and (chunk := list(islice(rows, _CHUNK))):
                result = pool.apply_async(_run_chunk, ([inputs for _, inputs in chunk],))
                pending.append(([tag for tag, _ in chunk], result))
            if not pending:
                return
            tags, result = pending.popleft()
            yield from zip(tags, result.get(), strict=True)
