"""Finds the Python that serves an entry point. A job's module is imported when it is first needed."""

from functools import cache
from importlib import import_module

from hp41.builtin.entry_points.conditions import Test, test_of
from hp41.builtin.entry_points.sequels import SEQUELS
from hp41.builtin.entry_points.service import ROUTINES_BY_NAME, EntryCall, NotServedError, Routine, Waiting
from hp41.isa.entry_points import ADDRESSES, ENTRY_POINTS, Table
from hp41.isa.entry_points.declaration import condition_text
from hp41.machine.machine import Machine

ENDS = ADDRESSES["NFRPU"], ADDRESSES["NFRC"]
"""Where a function is over, and the system takes the machine back."""
SLEEPS = ADDRESSES["LSWKUP"], ADDRESSES["WKUP10"], ADDRESSES["WKUP20"]
EXITS = *ENDS, *SLEEPS, ADDRESSES["RAK70"], *SEQUELS
"""All the places from which the system does not come back to a module, and that need no routine."""
SERVED = Table(
    lambda job: {it.address: job.name for it in job.entry_points if it.served and it.address not in EXITS}
)
"""The job of each address that has a routine."""

_CONFINED_MATHEMATICS = """angles arcs checks comparisons constants conversions exponentials functions
    operations parts scratch trigonometry"""
_CONFINED_JOBS = {"calls", "stack", *(f"mathematics.{job}" for job in _CONFINED_MATHEMATICS.split())}
_VARYING = "MOD10", "XTOHRS"
"""Which of the CPU's registers these overwrite depends on their operands."""
_CONFINED_EXITS = "NOSKP", "SKP", "DOSKP", "NFRPR", "NFRENT", "NFRSIG"


@cache
def is_confined(address: int) -> bool:
    """Whether a routine changes only the CPU and the status registers, and never waits.

    It also passes doubts on alike whatever its operands. That must hold in a running program, with the
    status registers selected. The recorded cases check it.
    """
    if address not in SERVED:
        return False
    name = ENTRY_POINTS[address].name
    return (SERVED[address] in _CONFINED_JOBS and name not in _VARYING) or name in _CONFINED_EXITS


@cache
def routine_at(address: int) -> Routine:
    """The routine, made to refuse a call that does not meet its declared conditions."""
    import_module(f"{__package__}.{SERVED[address]}")
    routine = ROUTINES_BY_NAME[ENTRY_POINTS[address].name]

    def checked(call: EntryCall) -> int | Waiting:
        require_conditions(address, call.machine)
        return routine(call)

    return checked if ENTRY_POINTS[address].needs else routine


def require_conditions(address: int, machine: Machine) -> None:
    for condition, holds in _tests_at(address):
        if not holds(machine):
            raise NotServedError(f"without {condition_text(condition)}")


@cache
def _tests_at(address: int) -> list[tuple[str, Test]]:
    return [(condition, test_of(condition)) for condition in ENTRY_POINTS[address].needs.split()]
