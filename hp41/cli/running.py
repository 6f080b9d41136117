"""The work of `hp41 run`. It must not import click: see `launch`."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import TYPE_CHECKING

from hp41.cli import report
from hp41.cli.progress import showing_time
from hp41.cli.setup import Setup, warn
from hp41.cli.streams import echo
from hp41.errors import CalculatorError, InputError
from hp41.toolchain.files import read_file, read_stream
from hp41.toolchain.text import decode

if TYPE_CHECKING:
    from hp41.calculator import Calculator
    from hp41.script.runner import Performance
    from hp41.script.steps import Step

Script = tuple[str, str]
"""Its text, and its name for messages."""


def run_scripts(
    files: Sequence[str],
    texts: Sequence[str],
    setup: Setup,
    *,
    as_json: bool = False,
    trace: bool = False,
    profile: bool = False,
    compare: bool = False,
) -> None:
    if compare:
        setup = setup._replace(clock="stopped")
    setup.protect_from_state(*files)
    scripts = _scripts(files, texts)
    calculator = (setup._replace(firmware=None) if compare else setup).calculator()
    results = report.RunReport(calculator, as_json)
    with ExitStack() as ending:
        if setup.state:
            is_new = not os.path.exists(setup.state)
            ending.enter_context(_continuous_memory(setup.state, calculator))
            setup = setup._replace(state=None) if is_new else setup
        setup.load_programs(calculator)
        performances = [calculator.start(*script) for script in scripts]
        if trace or profile:
            ending.callback(_watch(calculator, performances, results, trace, profile))
        results.start_counting()
        watched = ending.enter_context(showing_time(hidden=trace))
        calculator = watched(calculator)
        try:
            if compare:
                _compare(calculator, setup, scripts, results.notes.append)
            else:
                for performance in performances:
                    calculator.perform(performance)
        except CalculatorError as error:
            results.failure = error
    results.print()
    if results.failure:
        raise results.failure


@contextmanager
def _continuous_memory(path: str, calculator: Calculator) -> Iterator[None]:
    """Start from a state file, if it exists, and save it however the work ends, except by bad input."""
    from hp41.calculator.state.file import StateFile
    from hp41.calculator.state.windows import stray_states
    from hp41.cli.signals import stopping_gently

    with StateFile(path) as state, stopping_gently(calculator.request_stop):
        state.warn = warn
        for remark in stray_states(path, only_newer=True):
            warn(remark)
        if os.path.exists(path):
            calculator.restore(path)
        calculator.state_file = state
        try:
            yield
        except InputError:
            raise  # A script that turns out to be unusable changes nothing, like one that cannot be read.
        except BaseException:
            state.save(calculator)
            raise
        state.save(calculator)


def _scripts(files: Sequence[str], texts: Sequence[str]) -> list[Script]:
    scripts = []
    for name in files:
        source = "<stdin>" if name == "-" else name
        data = read_stream(sys.stdin.buffer, "script", source) if name == "-" else read_file(name, "script")
        scripts.append((decode(data, source), source))
    return scripts + [(text, "-e") for text in texts]


def _watch(
    calculator: Calculator,
    performances: list[Performance],
    results: report.RunReport,
    trace: bool,
    profile: bool,
) -> Callable[[], None]:
    """Attach a tracer, a profiler or both, and return what to call at the end."""
    from hp41.inspection.profile import Profiler
    from hp41.inspection.trace import Tracer

    profiler, tracer = Profiler(calculator), Tracer(calculator, partial(echo, err=results.as_json))

    def on_line() -> None:
        profiler.line()
        if trace:
            tracer.line()

    def on_step(step: Step) -> None:
        profiler.finish()
        if trace:
            tracer.step(step.text)

    def finish() -> None:
        profiler.finish()
        tracer.finish()
        if profile:
            results.notes += ["", *profiler.report()]
            results.extra["profile"] = {
                "labels": [row._asdict() for row in profiler.by_label()],
                "lines": [row._asdict() for row in profiler.by_line()],
            }

    calculator.on_line = on_line
    calculator.system.on_instruction = tracer.instruction if trace else None
    for performance in performances:
        performance.on_step = on_step
    return finish


def _compare(
    calculator: Calculator, setup: Setup, scripts: list[Script], note: Callable[[str], None]
) -> None:
    from hp41.inspection.lockstep import Lockstep

    calculator.warn = lambda _repeated: None
    firmware = setup.prepared(calculator.warn)
    lockstep = Lockstep(calculator, firmware)
    for script in scripts:
        lockstep.run(*script)
    ours, theirs = (it.run_cycles or it.last_cycles for it in (calculator, firmware))
    note(f"The two systems agree after every key and after all {lockstep.lines:,} program lines.")
    if theirs:
        note(f"Last run: built-in {ours:,} cycles, firmware {theirs:,} ({ours / theirs - 1:+.2%}).")
