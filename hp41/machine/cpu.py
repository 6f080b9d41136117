"""The Nut CPU as its users see it: registers, `run` and `step`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hp41.machine.saved import Section, registers_text

if TYPE_CHECKING:
    from hp41.machine.engine import Engine
    from hp41.machine.machine import Machine

_LIMITS = {"g": 0x100, "p": 14, "q": 14, "qsel": 2, "st": 0x4000, "fo": 0x100, "dec": 2}


class Cpu:
    """The registers are plain attributes, and may be read and written between calls."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._engine: Engine | None = None
        self.a = self.b = self.c = self.m = self.n = 0
        self.g = 0
        self.p = self.q = 0
        self.qsel = 0
        """1 while Q is the selected pointer."""
        self.st = 0
        """Status bits 13-0."""
        self.fo = 0
        """The output flags, which drive the beeper."""
        self.carry = 0
        self.dec = 0
        self.pc = 0
        self.stack = [0, 0, 0, 0]
        """Return addresses, newest first."""
        self.ram_addr = 0
        self.peripheral = 0
        self.key = 0
        self.awake = True
        self.lent = False
        """True after SELPF, while the words fetched are a peripheral's instructions."""
        self.trap_below = 0
        """`run` returns on reaching any address below this."""
        self.breakpoints: frozenset[int] = frozenset()
        """`run` also returns on reaching one of these. `step` goes past it."""

    def push(self, address: int) -> None:
        """The oldest of the four return addresses is lost."""
        self.stack[:] = address, *self.stack[:3]

    def pop(self) -> int:
        self.stack.append(0)
        return self.stack.pop(0)

    def run(self, cycles: int) -> None:
        """Run until asleep, trapped, at a breakpoint, or at most a few hundred cycles past the budget."""
        if self.awake:
            (self._engine or self._start()).run(cycles)

    def step(self) -> None:
        """Carry out one instruction, unless asleep."""
        if self.awake:
            (self._engine or self._start()).step()

    def _start(self) -> Engine:
        # Imported late: most runs of the built-in system never execute M-code.
        from hp41.machine.engine import Engine

        self._engine = Engine(self._machine)
        return self._engine

    def power_off(self) -> None:
        """POWOFF. The CPU will wake at address 0, with the carry set if the display was off."""
        self.awake = self.lent = False
        self.pc = 0
        self.carry = int(not self._machine.lcd.on)
        self._machine.rom.reset_banks()

    def snapshot(self) -> dict[str, object]:
        """The registers that last through sleep."""
        saved: dict[str, object] = {name: int(getattr(self, name)) for name in _LIMITS}
        return saved | {"abcmn": registers_text((self.a, self.b, self.c, self.m, self.n))}

    def restore(self, saved: Section) -> None:
        self.a, self.b, self.c, self.m, self.n = saved.registers("abcmn", 5)
        for name, limit in _LIMITS.items():
            setattr(self, name, saved.number(name, limit))
