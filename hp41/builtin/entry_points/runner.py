"""Runs one M-code function of a module, from the state that the firmware would give it to its exit."""

from hp41.builtin.entry_points import endings, handover
from hp41.builtin.entry_points.execution import Execution
from hp41.builtin.entry_points.routines import EXITS
from hp41.builtin.entry_points.service import merged
from hp41.builtin.kernel import failure
from hp41.builtin.kernel.core import Activity, Core
from hp41.errors import UnsupportedError
from hp41.isa.charset import to_text
from hp41.memory import status
from hp41.memory.function_table import FatEntry
from hp41.memory.status import B, C, D
from hp41.numbers.errors import MathError


def start_function(core: Core, entry: FatEntry, operand: int | bytes | None = None) -> int:
    """Begin a function. One that is not over after a slice of cycles goes on as an activity."""
    core.begin(_function(core, entry, operand))
    return 0


def _function(core: Core, entry: FatEntry, operand: int | bytes | None) -> Activity:
    machine, ram = core.machine, core.ram
    before, stepping, in_rom, lift = ram[:], core.stepping, core.in_rom, core.lift
    who = f'"{to_text(entry.name)}"'
    doubtful = handover.enter_function(core, entry, operand)
    execution = Execution(core, who)
    execution.doubts.add(doubtful, "the system")
    try:
        yield from _until_exit(execution, core, who)
        yield from endings.check(core, who, stepping)
        sequel = endings.sequel_of(core, who, stepping)
    except MathError as error:
        handover.take_back(core, before)
        if core.stepping == stepping:
            raise
        core.stepping = stepping  # SST returned long ago, but the error is still its line's.
        failure.fail(core, error)
        core.stepping = False
    except UnsupportedError:
        ram[:], machine.lcd.on, core.in_rom, core.lift = before, True, in_rom, lift
        handover.tidy(core, before)
        if core.running or stepping:
            ram[B] = merged(ram[B], failure.step_back(core), 0xFFFF)
        raise
    except BaseException:
        # Given up from outside. What it stored stays, unless it had moved the bounds of memory.
        if ram[C] != before[C]:
            ram[:] = before
        machine.lcd.on, core.in_rom = True, in_rom
        handover.tidy(core, before)
        raise
    else:
        core.unknown_scratch.mark(who, *execution.doubts.registers)
        endings.finish(core, before, sequel)


def _until_exit(execution: Execution, core: Core, who: str) -> Activity:
    try:
        yield from execution.until(EXITS)
    except MathError as error:
        if core.ram[D] & (status.PARTIAL_KEY | status.IGNORE_ERROR) == status.PARTIAL_KEY:
            cause = f"fails with {error.message} and leaves its prompt open, which sends HP's firmware astray"
            raise UnsupportedError(f"{who} {cause}") from None
        raise
