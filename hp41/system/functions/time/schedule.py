"""Keeps the chip's alarm A set for the next alarm in memory."""

from hp41.machine.clock import ALARM_A, ALARM_A_ON, ALARM_B, OVERFLOW_A, WRAP, A, Clock, to_bcd
from hp41.memory import alarms
from hp41.memory.alarms import Alarm
from hp41.system.core import Core
from hp41.system.functions.time.call import Call

CHIME = 3500
"""The cycles of the two tones that an alarm sounds, whether or not flag 26 lets them be heard."""
_MARGIN = 2
"""The chip could pass a time this near, in hundredths, while its alarm is being set."""


def _now(chip: Clock) -> int:
    chip.update()
    return chip.counts[A]


def is_due(chip: Clock, alarm: Alarm) -> bool:
    return 10 * alarm.due < _now(chip) + _MARGIN


def wake_at(chip: Clock, count: int) -> None:
    chip.update()
    chip.alarms[A] = to_bcd(count % WRAP)
    chip.status = chip.status & ~(ALARM_A | OVERFLOW_A | ALARM_B) | ALARM_A_ON


def wake_soon(chip: Clock) -> None:
    """Have the alarms looked at again in a moment."""
    wake_at(chip, _now(chip) + _MARGIN)


def arm(s: Core, first: int = 0) -> None:
    """Wake for the next alarm from index `first` on. If the chip is signalling, serving it sees to that."""
    chip = s.machine.clock
    ahead = (10 * alarm.due for alarm in alarms.read(s.ram)[first:] if not is_due(chip, alarm))
    count = next(ahead, 0)
    if not chip.status & ALARM_A:
        wake_at(chip, count)


def overdue(s: Core) -> list[Alarm]:
    """The alarms whose time has passed. One that is ahead again, as the clock was set back, is made fresh."""
    now, found = _now(s.machine.clock) // 10, []
    for index, alarm in enumerate(alarms.read(s.ram)):
        if alarm.due <= now:
            found.append(alarm)
        elif alarm.missed:
            alarms.mark(s.ram, index, False)
    return found


def review(call: Call) -> None:
    """After the time or the alarms have changed: chime if that has left an alarm behind."""
    arm(call.s)
    late, count = overdue(call.s), len(alarms.read(call.ram))
    call.spend("alarms reviewed", bool(count))
    call.spend("alarm reviewed", count)
    call.spend("overdue alarm", len(late))
    call.spend("chime", not all(alarm.missed for alarm in late))


def remove(s: Core, index: int) -> None:
    alarms.remove(s.ram, index)
    if not alarms.read(s.ram):
        s.machine.clock.alarms[A] = 0


def repeat(s: Core, index: int) -> int:
    """Move a repeating alarm on by its interval, as often as it takes to be ahead. Returns its new index."""
    alarm = alarms.read(s.ram)[index]
    if alarm.interval is None:
        return index
    interval, behind = max(alarm.interval, 1), _now(s.machine.clock) // 10 + 2 - alarm.due
    return alarms.postpone(s.ram, index, alarm.due + interval * max(-(-behind // interval), 1))


def acknowledge(s: Core, index: int) -> bool:
    """Remove an alarm, or move it on if it repeats. Returns whether there is one at `index` now."""
    if alarms.read(s.ram)[index].interval is None:
        remove(s, index)
    else:
        repeat(s, index)
    return index < len(alarms.read(s.ram))
