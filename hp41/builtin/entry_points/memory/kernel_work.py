"""Lets an entry point do its work with the kernel's own operations."""

from collections.abc import Iterator
from contextlib import contextmanager

from hp41.builtin.entry_points.flags import LIFT_BIT, PRIVATE_BIT, ROM_BIT, RUNNING_BIT
from hp41.builtin.entry_points.memory.chain import sound_chain
from hp41.builtin.entry_points.service import EntryCall, NotServedError
from hp41.builtin.kernel import editor
from hp41.builtin.kernel.core import Core
from hp41.isa.lines import is_end
from hp41.memory import status
from hp41.memory.code import ram_position
from hp41.memory.status import D


@contextmanager
def kernel(call: EntryCall, *, is_timed: bool = False) -> Iterator[Core]:
    """While M-code runs, the CPU's status bits hold what the kernel otherwise keeps in attributes.

    The kernel counts the time of whole keystrokes. Unless `is_timed`, that is left out, and the entry point
    counts its own.
    """
    core, stepping, cycles = call.core, call.core.stepping, call.machine.cycles
    core.in_rom, core.lift, core.running = map(call.status, (ROM_BIT, LIFT_BIT, RUNNING_BIT))
    core.stepping = bool(call.ram[D] & status.SINGLE_STEP) and not core.running
    try:
        yield core
    finally:
        for bit, value in (ROM_BIT, core.in_rom), (LIFT_BIT, core.lift), (RUNNING_BIT, core.running):
            call.set_status(bit, value)
        core.stepping = stepping
        if not is_timed:
            call.machine.cycles = cycles


@contextmanager
def editing_public_program(call: EntryCall) -> Iterator[Core]:
    """The same for the editor. Where its counter goes astray, it goes by what a key leaves in the CPU."""
    with kernel(call) as core:
        require_sound_counter(call)
        if call.status(PRIVATE_BIT) or editor.is_private(core):
            raise NotServedError("in a private program")
        yield core
        require_sound_counter(call)
        if editor.is_private(core):
            raise NotServedError("so that the program joins a private one")


def require_sound_counter(call: EntryCall) -> None:
    if call.status(ROM_BIT):
        return
    counter, elements = call.core.code.counter, sound_chain(call)
    in_programs = ram_position(status.curtain(call.ram), 0) <= counter < elements[0][0]
    if not in_programs or any(start <= counter < start + 2 for start, line in elements if is_end(line)):
        raise NotServedError("with a program counter that is in no program")
