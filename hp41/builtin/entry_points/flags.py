"""Entry points that select chips, and keep register d and the status bits in step."""

from hp41.builtin.entry_points.service import (
    BYTE,
    EXPONENT,
    EntryCall,
    NotServedError,
    merged,
    rotated,
    serves,
)
from hp41.memory import status
from hp41.memory.status import D

# The CPU's status bits. The low eight normally hold flags 48-55.
ALPHA_BIT, STEPPING_BIT, _PAUSE_BIT = 7, 4, 1
PRINT_BIT, KEY_RELEASED_BIT, ROM_BIT, LIFT_BIT, PRIVATE_BIT, RUNNING_BIT = range(8, 14)

ENTRY_FLAGS = status.ENTRY_FLAGS
SEQUENCE_FLAGS = ENTRY_FLAGS | status.PARTIAL_KEY | status.PAUSED


def load_flags(call: EntryCall, clearing: int = 0, setting: int = 0) -> None:
    """Change register d, and leave it in C with its low byte in the status bits."""
    call.cpu.c = call.read(D) & ~clearing | setting
    call.write(D, call.cpu.c)
    call.set_status_byte(call.cpu.c)


def count_down(call: EntryCall) -> None:
    """A delay loop ends with a borrow in C.X."""
    call.cpu.c = merged(call.cpu.c, 0x999 if call.cpu.dec else 0xFFF, EXPONENT)


@serves("ENCP00")
def select_status_registers(call: EntryCall) -> int:
    call.select_status_registers()
    call.cpu.c &= ~EXPONENT
    return call.back(4)


@serves("LDSST0")
def load_status(call: EntryCall) -> int:
    call.select_status_registers()
    load_flags(call)
    return call.back(6)


@serves("STOST0")
def store_status(call: EntryCall) -> int:
    load_flags(call, BYTE, call.cpu.st & BYTE)
    return call.back(4)


@serves("RSTSQ")
def reset_sequences(call: EntryCall) -> int:
    load_flags(call, SEQUENCE_FLAGS)
    return call.back(23)


@serves("RSTSEQ")
def stop_and_reset_sequences(call: EntryCall) -> int:
    call.set_status(RUNNING_BIT, False)
    return reset_sequences(call) + 1


@serves("RSTMS1")
def end_entry(call: EntryCall) -> int:
    load_flags(call, ENTRY_FLAGS)
    return call.back(16)


@serves("RSTMS0")
def select_and_end_entry(call: EntryCall) -> int:
    call.select_status_registers()
    load_flags(call, ENTRY_FLAGS)
    return call.back(22, levels=1)


@serves("ERRSUB")
def begin_error(call: EntryCall) -> int:
    cpu = call.cpu
    call.select_status_registers()
    load_flags(call, ENTRY_FLAGS)
    cpu.dec = 0
    call.set_status(PRINT_BIT, True)
    flags = cpu.c
    call.set_status_byte((flags & ~status.IGNORE_ERROR) >> 28)
    if flags & status.IGNORE_ERROR:
        cpu.c = call.ram[D] = flags & ~status.IGNORE_ERROR
        return call.jump("NFRKB", 41, levels=2)
    cpu.c = rotated(flags, 7)
    return call.back(30, levels=2)


@serves("STOPS")
def stop_program(call: EntryCall) -> int:
    load_flags(call, status.PAUSED)
    call.set_status(RUNNING_BIT, False)
    return call.back(11, levels=1)


@serves("STOPS10")
def just_stop(call: EntryCall) -> int:
    call.set_status(RUNNING_BIT, False)
    return call.back(2)


def _store_and_stop(call: EntryCall, pauses: bool) -> int:
    call.set_status(_PAUSE_BIT, pauses)
    load_flags(call, BYTE, call.cpu.st & BYTE)
    call.use_levels(1)
    return just_stop(call) + 7


@serves("STOPSB")
def store_and_stop(call: EntryCall) -> int:
    return _store_and_stop(call, pauses=False)


@serves("STOP")
def stop_function(call: EntryCall) -> int:
    return store_and_stop(call) + 2


@serves("PSE")
def pause(call: EntryCall) -> int:
    return _store_and_stop(call, pauses=True) + 4 if call.status(RUNNING_BIT) else call.back(6)


@serves("STAYON")
def stay_on(call: EntryCall) -> int:
    load_flags(call, setting=status.STAY_ON)
    call.set_status_byte(call.cpu.c >> 8)
    return call.back(10)


@serves("ADV")
def advance_paper(call: EntryCall) -> int:
    if call.machine.printer:
        raise NotServedError("with a printer attached")
    return call.back(3, levels=1)
