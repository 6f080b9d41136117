"""Putting programs from outside into main memory."""

from hp41.errors import Warn
from hp41.memory import status
from hp41.memory.programs import NoRoom, append_programs, free_registers, portable, resize, stored_programs
from hp41.memory.status import MEMORY_TOP


def load(ram: list[int], programs: list[bytes], warn: Warn) -> int:
    """Add programs, and return the position before the first. ValueError if they do not fit.

    Programs that are already the last ones in memory are not added again. If room is short, SIZE gives up
    as many empty data registers as are needed.
    """
    if not programs:
        raise ValueError("there is no program in it")
    present = stored_programs(ram)[:-1][-len(programs) :]
    if [code for _, code in present] == [portable(code) for code in programs]:
        return present[0][0]
    try:
        return append_programs(ram, programs)
    except NoRoom as short:
        size = status.size(ram) - short.registers
        if size < 0 or any(ram[MEMORY_TOP - short.registers : MEMORY_TOP]):
            free = free_registers(ram)
            advice = f"SIZE {size:03} would make room, but lose data"
            if size < 0:
                advice = "even SIZE 000 is not enough, so make a module of it with hp41 convert"
            raise ValueError(
                f"no room: it needs {free + short.registers} registers and {free} are free; {advice}"
            ) from None
        resize(ram, size, in_rom=True)
        warn(f"SIZE is now {size:03}, to make room")
        return append_programs(ram, programs)
