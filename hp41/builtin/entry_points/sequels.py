"""Exits at which a function ends by giving the system more to do: a key, a function or a catalogue."""

from collections.abc import Callable
from functools import partial

from hp41.builtin.entry_points.service import BYTE, NotServedError
from hp41.builtin.kernel.core import Core
from hp41.builtin.kernel.registry import of_the_cx
from hp41.isa.entry_points import ADDRESSES
from hp41.isa.entry_points.jobs.passing_on import WAITING_FUNCTIONS
from hp41.isa.focal import BY_BYTE
from hp41.isa.keys import KEYS
from hp41.memory import status
from hp41.memory.status import C, D, P

Sequel = Callable[[], None]

KEY_NAMES = {key.scan: name for name, key in KEYS.items()}
_CHANGING_KEYS = status.ALPHA_MODE | status.PROGRAM_MODE | status.USER_MODE | status.SHIFTED
_CATALOGUES_OF_THE_CX = range(4, 7)


def is_plain(core: Core, key: str | None) -> bool:
    """Whether the key does the same although SST has left flag 51 set."""
    return key not in (None, "ON", "XEQ", "STO", "RCL") and not core.ram[D] & _CHANGING_KEYS


def _key(core: Core, scan_code: int) -> Sequel:
    if core.machine.cpu.st & status.ST_RUNNING or core.ram[D] & status.PARTIAL_KEY:
        raise NotServedError("in the middle of a program or a prompt")
    if KEY_NAMES.get(scan_code, "ON") == "ON":
        raise NotServedError(f"for key code {scan_code:02X}")
    if core.ram[D] & status.SINGLE_STEP and not is_plain(core, KEY_NAMES[scan_code]):
        raise NotServedError("under SST")
    return partial(core.on_key, KEY_NAMES[scan_code])


def _catalogue(core: Core) -> Sequel:
    return partial(core.on_catalogue, core.machine.cpu.a & BYTE)


def _catalogue_from(core: Core, place: int) -> Sequel:
    if place >> 52 in _CATALOGUES_OF_THE_CX:
        raise NotServedError(f"in the middle of catalogue {place >> 52}")
    core.ram[P] = place
    return partial(core.on_catalogue, None)


def _as_if_keyed(core: Core, byte: int) -> Sequel:
    if byte not in BY_BYTE:
        raise NotServedError(f"for the byte {byte:02X}, which is no function of the keyboard")
    return partial(core.on_assigned_key, bytes([byte]))


def _function_of_the_cx(name: str, core: Core) -> Sequel:
    def do() -> None:
        run, lift = of_the_cx(name)
        cycles = run(core)
        core.machine.cycles += cycles
        if lift is not None:
            core.lift = lift

    return do


def _lose_memory(core: Core) -> None:
    """The system clears all memory when it comes to rest and misses the constant in register c."""
    core.stop()
    status.set_digits(core.ram, C, 6, 3, 0)


_BY_NAME: dict[str, Callable[[Core], Sequel]] = {
    "COLDST": lambda core: partial(_lose_memory, core),
    "SHOW_AND_REST": lambda core: lambda: None,
    "KEYED_IN_C": lambda core: _as_if_keyed(core, core.machine.cpu.c & BYTE),
    "KEYED_IN_A": lambda core: _as_if_keyed(core, core.machine.cpu.a & BYTE),
    **{f"FN_{name}": partial(_function_of_the_cx, name) for name in WAITING_FUNCTIONS},
    "PARSE": lambda core: _key(core, core.machine.cpu.key),
    "PARSEC": lambda core: _key(core, core.machine.cpu.c >> 12 & BYTE),
    "XCAT": _catalogue,
    "CAT": _catalogue,
    "STCNTR": lambda core: _catalogue_from(core, core.machine.cpu.c),
    "GTCNTRC": lambda core: _catalogue_from(core, core.machine.cpu.c),
    "GTCNTR": lambda core: _catalogue_from(core, core.ram[P]),
}
SEQUELS = {ADDRESSES[name]: prepare for name, prepare in _BY_NAME.items()}
"""Each looks at the machine as the module leaves it, and gives what to do once the system has it back."""
SERVED_UNDER_SST = {ADDRESSES[name] for name in ("PARSE", "PARSEC", "SHOW_AND_REST", "COLDST")}
