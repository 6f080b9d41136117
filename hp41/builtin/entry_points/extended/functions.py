"""The entry points of whole extended and time functions, which the built-in system has in Python anyway."""

from functools import partial

from hp41.builtin.entry_points.flags import PRIVATE_BIT
from hp41.builtin.entry_points.memory.kernel_work import kernel
from hp41.builtin.entry_points.service import EntryCall, NotServedError, serves
from hp41.builtin.kernel.registry import of_the_cx
from hp41.isa.entry_points.jobs.extended.functions import FUNCTIONS, LAST_ACTS, entry_name
from hp41.memory import editing
from hp41.memory.code import PRIVATE_END

_SWAPS_BIT = 4
_ON_PROGRAMS = "GETP", "GETSUB", "PCLPS", "SAVEP"
"""These leave in S12 whether the last program that they looked at is private."""


def run_function(call: EntryCall, name: str) -> int:
    """Gives its cycles."""
    with kernel(call, is_timed=True) as core:
        return of_the_cx(name).run(core)


def _do(name: str, call: EntryCall) -> int:
    if name in _ON_PROGRAMS:
        ends = [state for _, _, state in editing.programs(call.ram)]
        if call.status(PRIVATE_BIT) or any(state & PRIVATE_END for state in ends):
            raise NotServedError("while a program is private")
    cycles = run_function(call, name)
    call.cpu.dec = 0
    call.unknown.append("a b c m n g p q S9-0 chip register")
    levels = FUNCTIONS.get(name)
    return call.jump("NFRPU", cycles) if levels is None else call.back(cycles, levels)


for _name in *FUNCTIONS, *LAST_ACTS:
    serves(entry_name(_name))(partial(_do, _name))


@serves("REGM10")
def move_or_swap(call: EntryCall) -> int:
    return _do("REGSWAP" if call.status(_SWAPS_BIT) else "REGMOVE", call)
