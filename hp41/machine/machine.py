"""The chips of an HP-41CX, wired together."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from hp41.machine.clock import Clock
from hp41.machine.cpu import Cpu
from hp41.machine.keyboard import Keyboard
from hp41.machine.lcd import Lcd
from hp41.machine.rom import Rom
from hp41.machine.saved import parse_hex, section

if TYPE_CHECKING:
    from hp41.machine.printer import Printer

CYCLE_SECONDS = 158e-6
RAM_SIZE = 0x400

RAM_BLOCKS = (
    range(0x010),  # status registers
    range(0x040, 0x0C0),  # extended memory, built in
    range(0x0C0, 0x200),  # main memory
    range(0x201, 0x2F0),  # extended memory modules
    range(0x301, 0x3F0),
)
_PRESENT = frozenset[int]().union(*RAM_BLOCKS)


def ram_exists(address: int) -> bool:
    """Whether a register answers at this address. The others read as zero."""
    return address in _PRESENT


class Machine:
    """The hardware state that both operating systems run on."""

    def __init__(self, clock: str = "running") -> None:
        if clock not in ("running", "stopped"):
            raise ValueError(f'clock is "running" or "stopped", not {clock!r}')
        self.ram: list[int] = [0] * RAM_SIZE
        """Raw 56-bit registers. The list is never rebound."""
        self.cycles = 0
        self.rom = Rom()
        self.lcd = Lcd()
        self.keyboard = Keyboard()
        self.clock = Clock(self, running=clock == "running")
        self.printer: Printer | None = None
        self.cpu = Cpu(self)

    ram_exists = staticmethod(ram_exists)

    def reset_cycles(self) -> None:
        """Count from zero again, without disturbing the clock."""
        self.clock.update()
        self.keyboard.clear()
        self.cycles = 0
        self.clock.update()

    def snapshot(self) -> dict[str, Any]:
        """Continuous memory, ready for JSON. It holds no ROM, and no M-code in progress."""
        return {
            "cycles": self.cycles,
            "ram": {f"{address:03X}": f"{value:014X}" for address, value in enumerate(self.ram) if value},
            "cpu": self.cpu.snapshot(),
            "lcd": self.lcd.snapshot(),
            "clock": self.clock.snapshot(),
            "pages": self.rom.snapshot(),
        }

    def restore(self, snapshot: object) -> None:
        """Take over a snapshot. Raises ValueError, with nothing changed, if any of it is wrong."""
        Machine()._restore(snapshot)
        self._restore(snapshot)

    def _restore(self, snapshot: object) -> None:
        saved = section(snapshot, "machine")
        self.cycles = saved.number("cycles", 1 << 63)
        self.ram[:] = [0] * RAM_SIZE
        for name, text in saved.section("ram").values.items():
            address = parse_hex(name, 3, "a register's address")
            if not ram_exists(address):
                raise ValueError(f"there is no register {address:03X}")
            self.ram[address] = parse_hex(text, 14, f"register {address:03X}")
        self.keyboard.clear()
        self.cpu.restore(saved.section("cpu"))
        self.lcd.restore(saved.section("lcd"))
        self.clock.restore(saved.section("clock"))
        self.rom.restore(saved.section("pages"))
