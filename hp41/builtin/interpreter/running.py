"""Runs FOCAL lines, from a program or from the keyboard."""

from hp41.builtin.interpreter.decoder import decode, decode_next
from hp41.builtin.kernel.core import IN_ROM, Core
from hp41.builtin.kernel.failure import fail
from hp41.builtin.timing import costs
from hp41.memory import status
from hp41.memory.status import B, E
from hp41.numbers.errors import MathError

HOT = 3
"""A line that has been done this often is worth translating, with those that follow it."""
LINES_BEFORE_TRANSLATING = 2000
"""Translating is slow, so it waits until so many hot lines show that it may pay."""
_PATIENCE_WITH_A_FIRST_RUN = 6
"""A first run is often the only one, and must do this many times as many."""


def run_lines(core: Core) -> None:
    """Do one line of the program, and then more until the cycle counter reaches `core.limit`."""
    machine, ram, lines, heat = core.machine, core.ram, core.lines, core.heat
    stretches = core.stretches
    cycles, kind = 0, ""
    try:
        while True:
            b = ram[B]
            key = b & 0xFFFF | IN_ROM if core.in_rom else b & 0xFFFF
            if key in stretches:
                while key in stretches:
                    key = stretches[key]()
                b, key = ram[B], core.key
            run, cycles, lift, end, kind = lines.get(key) or decode_next(core)
            ram[B] = b & ~0xFFFF | end
            cycles += run()
            if lift is not None:
                core.lift = lift
            machine.cycles = cycles = machine.cycles + cycles
            heat[key] = times = heat.get(key, 0) + 1
            if times == HOT:
                _translate(core, key)
            if cycles >= core.limit:
                return
    except MathError as error:
        machine.cycles += cycles + costs.failure(kind, error.message)
        fail(core, error)


def _translate(core: Core, key: int) -> None:
    core.hot_spells += 1
    patience = 1 if core.starts > 1 else _PATIENCE_WITH_A_FIRST_RUN
    if core.hot_spells * HOT < LINES_BEFORE_TRANSLATING * patience:
        core.heat[key] = 0
        return
    from hp41.builtin.interpreter.stretches.translator import translate

    translate(core, key)


def single_step(core: Core) -> None:
    """Do the next line, as SST does outside PRGM mode."""
    core.stepping = True
    core.limit = 0
    core.ram[E] |= status.UNKNOWN_LINE
    try:
        run_lines(core)
    finally:
        core.stepping = False


def execute(core: Core, code: bytes) -> None:
    """Do a line that was keyed in."""
    kind, run, lift, known = decode(core, code)
    try:
        cycles = run()
    except MathError as error:
        fail(core, error)
        return
    core.machine.cycles += cycles + known + costs.function(kind, code)
    if lift is not None:
        core.lift = lift
