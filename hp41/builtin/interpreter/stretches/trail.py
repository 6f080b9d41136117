"""The stretch of a hot line that calls M-code: the ways that the function is known to take, as Python.

A call that strays from them is undone and left to the interpreter, and a scout notes its way for next time.
For a function that is `C=REGN X`, `?C#0 S`, `RTNNC` and more, the known way might be:

    if (core.lift, cpu.st & 4096, ram[14] & 0xFF) == (True, 0, 0):
        cpu.a = 0; cpu.b = 86021; ...
        cpu.ram_addr = cpu.ram_addr & 0x3F0 | 3; cpu.c = ram[cpu.ram_addr]
        if not (cpu.c >> 52):
            cycles += 3; lift, in_rom = True, True
"""

from collections.abc import Callable, Iterator, Sequence

from hp41.builtin.entry_points.routines import routine_at
from hp41.builtin.entry_points.service import EntryCall, NotServedError
from hp41.builtin.interpreter.stretches.scout import STATUS_REGISTERS, Link, scout
from hp41.builtin.kernel.core import IN_ROM, Core, Line
from hp41.builtin.kernel.modes import SEQUENCE, WATCHED_WHILE_RUNNING
from hp41.machine.translate.effects import GLOBALS
from hp41.memory.function_table import FatEntry
from hp41.memory.status import PARTIAL_KEY, B, C, D
from hp41.numbers.errors import MathError

_MOST_SCOUTS = 24
"""After so many, the calls that still stray are taken to be rare or unfit."""

# At its end, a call must have left nothing that the scheduler would have to act on.
_SOURCE = """\
def trail():
    before, start, bits = ram[:{status_registers}], machine.cycles, cpu.st
    if start >= core.limit or core.trace_mcode: return -1
    cycles, lift = {line_cycles}, None
    try:
        ram[{B}] = before[{B}] & ~0xFFFF | {end}
{ways}
    except (MathError, NotServedError):
        pass
    except BaseException:
        {undo}
        raise
    if lift is None:
        {undo}
        return strayed()
    if (
        (cycles := machine.cycles + cycles) >= core.limit
        or ram[{C}] != before[{C}]
        or (ram[{D}] ^ before[{D}]) & {sequence_flags}
        or ram[{D}] & {urgent_flags}
        or rom.missed is not None
    ):
        {undo}
        return -1
    machine.cycles, core.lift, core.in_rom, cpu.dec = cycles, lift, in_rom, 0
    return ram[{B}] & 0xFFFF | {IN_ROM} * in_rom
"""


class Trail:
    """It keeps `core.stretches[key]` up to date with the ways that it knows."""

    def __init__(self, core: Core, key: int, line: Line, entry: FatEntry) -> None:
        self._core, self._key, self._line, self._entry = core, key, line, entry
        self._ways: list[list[Link]] = []
        self._scouts = 0
        core.stretches[key] = self._strayed

    def _strayed(self) -> int:
        core = self._core
        if self._scouts < _MOST_SCOUTS and core.machine.cycles < core.limit and not core.trace_mcode:
            self._scouts += 1
            if way := self._scout():
                self._ways.append(way)
                core.stretches[self._key] = self._compile()
        return -1

    def _scout(self) -> list[Link] | None:
        core, machine, ram = self._core, self._core.machine, self._core.ram
        before = ram[:STATUS_REGISTERS], machine.cycles, machine.cpu.st, core.in_rom, core.lift
        try:
            ram[B] = ram[B] & ~0xFFFF | self._line.end
            return scout(core, self._entry)
        finally:
            ram[:STATUS_REGISTERS], machine.cycles, machine.cpu.st, core.in_rom, core.lift = before

    def _compile(self) -> Callable[[], int]:
        core, machine = self._core, self._core.machine
        source = _SOURCE.format(
            ways="\n".join(_branches(self._ways, "        ")),
            end=self._line.end,
            line_cycles=self._line.cycles,
            status_registers=STATUS_REGISTERS,
            undo=f"ram[:{STATUS_REGISTERS}], machine.cycles, cpu.st = before, start, bits",
            sequence_flags=SEQUENCE,
            urgent_flags=WATCHED_WHILE_RUNNING | PARTIAL_KEY,
            B=B,
            C=C,
            D=D,
            IN_ROM=IN_ROM,
        )
        names = GLOBALS | {
            "core": core,
            "machine": machine,
            "cpu": machine.cpu,
            "ram": machine.ram,
            "rom": machine.rom,
            "pages": machine.rom.pages,
            "call": EntryCall(core),
            "routine_at": routine_at,
            "strayed": self._strayed,
            "MathError": MathError,
            "NotServedError": NotServedError,
        }
        made: dict[str, Callable[[], int]] = {}
        exec(compile(source, "<trail>", "exec"), names, made)
        return made["trail"]


def _branches(ways: Sequence[Sequence[Link]], indent: str) -> Iterator[str]:
    """Ways that have passed the same conditions have done the same, so they share their lines that far."""
    firsts = {way[0].condition: way[0] for way in ways if way}
    for number, (condition, statements) in enumerate(firsts.values()):
        yield f"{indent}{'elif' if number else 'if'} {condition}:"
        yield from (f"{indent} {statement}" for statement in statements or ["pass"])
        yield from _branches([way[1:] for way in ways if way[0].condition == condition], indent + " ")
