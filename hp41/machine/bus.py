"""The CPU's way to the peripherals, which PFAD=C selects by address."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hp41.machine import clock, lcd, printer
from hp41.machine.machine import ram_exists

if TYPE_CHECKING:
    from hp41.machine.machine import Machine

_TIMER_FLAG = 12
_SERVICE_FLAG = 13


class Bus:
    """`now` is the cycle count, which the machine's own counter lags behind during a run."""

    def __init__(self, machine: Machine) -> None:
        self.borrower = 0
        """The peripheral that the last SELPF named."""
        self._machine = machine
        self._ram = machine.ram
        self._lcd = machine.lcd
        self._clock = machine.clock
        self._quiet_until: float = 0
        """The clock will not want service before this cycle. The firmware asks at every program line."""

    def forget_time(self) -> None:
        """The clock chip may have been changed from outside."""
        self._quiet_until = 0

    def read(self, peripheral: int, register: int, ram_addr: int, now: int) -> int:
        """C=REGN and C=DATA. If RAM is selected as well, both chips answer and RAM prevails."""
        value = 0
        if peripheral == lcd.ADDRESS:
            value = self._lcd.read(register)
        elif peripheral == clock.ADDRESS:
            value = self._clock.read(register, now)
        return self._ram[ram_addr] if ram_exists(ram_addr) else value

    def write(self, peripheral: int, register: int, value: int, now: int) -> None:
        """REGN=C."""
        if peripheral == lcd.ADDRESS:
            self._lcd.write(register, value)
        elif peripheral == clock.ADDRESS:
            self._clock.write(register, value, now)
            self._quiet_until = 0

    def write_data(self, peripheral: int, value: int) -> None:
        """DATA=C."""
        if peripheral == lcd.ADDRESS:
            self._lcd.annunciators = value & 0xFFF

    def lend(self, word: int, c: int) -> tuple[int, bool]:
        """An instruction after SELPF. Returns C and the carry, which is clear if no chip answers."""
        chip = self._machine.printer
        return chip.obey(word, c) if chip and self.borrower == printer.PERIPHERAL else (c, False)

    def flag(self, peripheral: int, number: int, now: int) -> bool:
        """?FLG=1. The timer asks for service on the common flag, and owns up on its own when selected."""
        if now < self._quiet_until:
            return False
        wait = self._clock.cycles_to_alarm(now)
        self._quiet_until = float("inf") if wait is None else now + wait
        return wait == 0 and (
            number == _SERVICE_FLAG or (number == _TIMER_FLAG and peripheral == clock.ADDRESS)
        )
