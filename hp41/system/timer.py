"""Where the built-in system meets the timer chip. The code behind it is loaded only when it has work."""

from hp41.machine.clock import INTERVAL_ON
from hp41.machine.lcd import ANNUNCIATORS
from hp41.system.core import Core

_SHIFT_LIT = 0x800 >> ANNUNCIATORS.index("SHIFT")


def serve(s: Core) -> bool:
    """Answer the chip if it signals; whether it did."""
    if not s.machine.clock.wants_service():
        return False
    from hp41.system.functions.time import service

    service.serve(s)
    return True


def key_pressed(s: Core) -> None:
    """A key ends the clock display."""
    if s.machine.clock.status & INTERVAL_ON and s.machine.lcd.on and not s.activities:
        from hp41.system.functions.time import clock_display

        clock_display.interrupt(s.machine.clock)


def switched_off(s: Core) -> None:
    from hp41.system.functions.time import service

    service.switched_off(s, shifted=bool(s.machine.lcd.annunciators & _SHIFT_LIT))


def switched_on(s: Core) -> None:
    from hp41.system.functions.time import service

    service.switched_on(s)
