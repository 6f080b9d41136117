"""The ON key."""

from hp41.memory import buffers, status
from hp41.memory.status import D, flag
from hp41.system import flow
from hp41.system.core import Core
from hp41.system.keyboard import editor, functions, modes, timing
from hp41.system.mcode import polling

_CLEARED = sum(flag(number) for number in (*range(12, 26), *range(44, 56)))
"""Switching on clears these, and sets flag 26."""


def switch_off(s: Core) -> None:
    s.stop()
    s.pause = 0
    polling.poll(s, polling.POWER_OFF)
    s.machine.lcd.on = False
    s.machine.cycles += timing.REDRAWING_KEY


def switch_on(s: Core) -> None:
    ram = s.ram
    s.machine.lcd.on = True
    s.machine.cycles += timing.MODE_KEY
    editor.decompile(s)
    polling.poll(s, polling.POWER_ON)
    buffers.pack(ram)
    modes.end_sequence(s)
    printer = status.PRINTER_ENABLED | status.PRINTER_PRESENT if ram[D] & status.PRINTER_PRESENT else 0
    ram[D] = ram[D] & ~_CLEARED | status.AUDIO | printer
    if ram[D] & status.AUTO_RUN:
        ram[D] ^= status.AUTO_RUN
        flow.start(s)


def press(s: Core) -> None:
    """ON switches on or off. After SHIFT it shows the clock."""
    if not s.machine.lcd.on:
        switch_on(s)
    elif s.ram[D] & status.SHIFTED and not s.running:
        modes.end_sequence(s)
        s.machine.cycles += timing.REDRAWING_KEY
        functions.run_built_in(s, b"CLOCK")
    else:
        switch_off(s)
