"""Running one machine's CPU: stepping through cold code and calling translations of hot code."""

from __future__ import annotations

from collections.abc import Callable
from types import CellType, CodeType, FunctionType
from typing import TYPE_CHECKING

from hp41.machine.bus import Bus
from hp41.machine.effects import DECIMAL, GLOBALS, STATE, compile_function
from hp41.machine.stepper import ASLEEP, LENT, step_code

if TYPE_CHECKING:
    from hp41.machine.machine import Machine

_COPIED = ("a", "b", "c", "m", "n", "g", "st", "fo", "key", "ram_addr", "peripheral", "qsel", "carry")

_LOAD = compile_function(
    "load",
    "cpu, now, budget",
    [
        *(f"{name} = cpu.{name}" for name in _COPIED),
        "pt, other = (cpu.q, cpu.p) if qsel else (cpu.p, cpu.q)",
        "s0, s1, s2, s3 = cpu.stack",
        "left, end = budget, now + budget",
        f"return cpu.pc | cpu.dec * {DECIMAL} | cpu.lent * {LENT}",
    ],
)
_STORE = compile_function(
    "store",
    "cpu, where",
    [
        *(f"cpu.{name} = {name}" for name in _COPIED),
        "cpu.p, cpu.q = (other, pt) if qsel else (pt, other)",
        "cpu.stack[:] = s0, s1, s2, s3",
        f"cpu.pc, cpu.dec, cpu.lent = where & 0xFFFF, where >> 16 & 1, where >= {LENT}",
        "return end - left",
    ],
)


class Engine:
    """The generated functions of one machine, bound to its cells."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._pages = machine.rom.pages
        self._cells = {name: CellType(0) for name in STATE} | {
            "ram": CellType(machine.ram),
            "pages": CellType(machine.rom.pages),
            "rom": CellType(machine.rom),
            "lcd": CellType(machine.lcd),
            "keyboard": CellType(machine.keyboard),
            "bus": CellType(Bus(machine)),
        }
        self._load = self._bind(_LOAD)
        self._store = self._bind(_STORE)
        self._steps: dict[int, Callable[..., int]] = {}

    def step(self) -> None:
        cpu = self._machine.cpu
        self._finish(self._step(self._load(cpu, self._machine.cycles, 0), cpu.trap_below))

    def run(self, cycles: int) -> None:
        cpu = self._machine.cpu
        trap_below, breakpoints, left = cpu.trap_below, cpu.breakpoints, self._cells["left"]
        where = self._load(cpu, self._machine.cycles, cycles)
        try:
            while left.cell_contents > 0 and not where & ASLEEP:
                address = where & 0xFFFF
                if address < trap_below or address in breakpoints:
                    break
                where = self._step(where, trap_below)
        finally:
            self._finish(where)

    def _step(self, where: int, trap_below: int) -> int:
        word = self._pages[where >> 12 & 0xF][where & 0xFFF]
        if where >= LENT:
            # No peripheral that takes instructions is attached, so its flags test as clear.
            self._cells["left"].cell_contents -= 1
            return where + 1 & 0xFFFF | where & DECIMAL | (0 if word & 1 else LENT)
        index = word | where & DECIMAL
        step = self._steps.get(index)
        if step is None:
            step = self._steps[index] = self._bind(step_code(word, where & DECIMAL))
        return step(where & 0xFFFF, trap_below)

    def _finish(self, where: int) -> None:
        machine = self._machine
        machine.cycles = self._store(machine.cpu, where)
        if where & ASLEEP:
            machine.cpu.power_off()

    def _bind(self, code: CodeType) -> Callable[..., int]:
        return FunctionType(code, GLOBALS, closure=tuple([self._cells[name] for name in code.co_freevars]))
