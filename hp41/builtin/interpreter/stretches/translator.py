"""Follows a program from a hot line, and makes a stretch of the lines that it finds."""

from contextlib import suppress
from functools import partial

from hp41.builtin.control import jumps
from hp41.builtin.directory import Entry
from hp41.builtin.interpreter.stretches.draft import Draft, UntranslatableError
from hp41.builtin.interpreter.stretches.rules import RULES
from hp41.builtin.kernel.core import Core, Line
from hp41.memory.function_table import FatEntry

FEWEST_LINES, MOST_LINES = 2, 120


def translate(core: Core, start: int) -> None:
    """Put a stretch from this key into `core.stretches`, unless it would be too short to pay.

    It takes only lines that the interpreter has done and cached, so it is dropped when they are.
    """
    line = core.lines.get(start)
    if line and (entry := _mcode_called_by(line)):
        from hp41.builtin.interpreter.stretches.trail import Trail

        Trail(core, start, line, entry)
        return
    draft = Draft(core, start)
    visited: set[tuple[int, ...]] = set()
    with suppress(UntranslatableError):
        while len(visited) < MOST_LINES and draft.key in core.lines:
            place = draft.key, *draft.returns
            if place in visited:
                break
            _add(draft, core.lines[draft.key])
            visited.add(place)
    if len(visited) >= FEWEST_LINES:
        core.stretches[start] = draft.finish()
        # Some of these lines are also reached in other ways. They must show that this happens often.
        core.heat.update({key: 0 for key, *_ in visited if key not in core.stretches})


def _mcode_called_by(line: Line) -> FatEntry | None:
    if isinstance(line.run, partial) and line.run.func is jumps.run_function:
        entry: Entry = line.run.args[1]
        return None if entry.built_in else entry.fat
    return None


def _add(draft: Draft, line: Line) -> None:
    run = line.run
    if run is int:  # The line does nothing.
        draft.do(line, run)
    elif isinstance(run, partial) and run.func in RULES:
        arguments = (draft if argument is draft.core else argument for argument in run.args)
        draft.do(line, partial(RULES[run.func], *arguments))
    else:
        raise UntranslatableError
