"""How a served routine passes doubts on, found by rehearsing it on spare machines.

In each of them the doubtful digits are filled with another value. The digits that then differ are in doubt.
This also follows scratch values that a routine only moves about, which no declaration describes.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from operator import xor
from typing import NamedTuple

from hp41.builtin.entry_points.guard.doubts import Doubts, Place
from hp41.builtin.entry_points.routines import is_confined, routine_at
from hp41.builtin.entry_points.service import EntryCall, NotServedError, merged
from hp41.builtin.kernel.core import Core
from hp41.errors import UnsupportedError
from hp41.machine.chips.cpu_state import CpuState
from hp41.machine.machine import Machine
from hp41.numbers.errors import MathError

_WIDE = "a", "b", "c", "m", "n", "g"
_NARROW = "st", "fo", "key", "ram_addr"
_COPIED = tuple(vars(CpuState()))
_ONE_IN_EACH_DIGIT = 0x11111111111111
_TWO_FILLINGS = 0, 0xFFFFFFFFFFFFFF
"""These show where digits are moved."""
_MANY_FILLINGS = *_TWO_FILLINGS, 0x11111111111111, 0x03141592653001, 0x92718281828998
"""An input may be tested for a certain value, such as the sign of text, or be calculated with."""
_MOST_WAITS, _ANY_KEY = 40, "1"
_MOST_REMEMBERED = 4096


class _Ending(NamedTuple):
    registers: dict[Place, int]
    ram: list[int]
    failure: str
    course: object
    """What must not be in doubt, besides a failure: where the CPU goes and in which mode, and the display."""


class Passage(NamedTuple):
    """What a routine does to the doubts."""

    left: Mapping[Place, int]
    is_usual: bool
    """The routine has not failed."""


_remembered: dict[object, Mapping[Place, int]] = {}
"""Outside its inputs, a confined routine passes doubts on alike whenever it has the same status bits."""


def doubts_after(doubts: Doubts, core: Core, in_inputs: bool) -> Mapping[Place, int]:
    """What the next routine will leave of the doubts. Raises DoubtError if they decide its course."""
    cpu = core.machine.cpu
    situation = cpu.pc, cpu.stack[0], cpu.st, cpu.qsel, cpu.ram_addr, *doubts.bits.items()
    if not in_inputs and situation in _remembered:
        return _remembered[situation]
    fillings = _MANY_FILLINGS if in_inputs else _TWO_FILLINGS
    found = rehearsed(core, doubts.bits, fillings)
    if found is None:
        alone = (it for it, mask in doubts.bits.items() if rehearsed(core, {it: mask}, fillings) is None)
        raise doubts.error(next(alone, next(iter(doubts.bits))))
    if found.is_usual and not in_inputs and is_confined(cpu.pc):
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        _remembered[situation] = found.left
    return found.left


def rehearsed(
    core: Core, doubtful: Mapping[Place, int], fillings: Sequence[int] = _TWO_FILLINGS
) -> Passage | None:
    """None if the routine's course depends on the doubtful bits."""
    first, *others = (_rehearse(_spare(core, doubtful, filling)) for filling in fillings)
    left: dict[Place, int] = {}
    for other in others:
        if (other.failure, other.course) != (first.failure, first.course):
            return None
        for place, bits in _differences(first, other):
            left[place] = left.get(place, 0) | (bits if place in _NARROW else _whole_digits(bits))
    return Passage(left, not first.failure)


def _differences(first: _Ending, second: _Ending) -> Iterator[tuple[Place, int]]:
    for name, value in first.registers.items():
        if bits := value ^ second.registers[name]:
            yield name, bits
    if first.ram != second.ram:
        yield from ((address, bits) for address, bits in enumerate(map(xor, first.ram, second.ram)) if bits)


def _spare(core: Core, doubtful: Mapping[Place, int], filling: int) -> Core:
    real, machine = core.machine, Machine("stopped")
    machine.rom, machine.ram[:] = real.rom, real.ram
    machine.lcd.cells[:], machine.lcd.on = real.lcd.cells, real.lcd.on
    cpu = machine.cpu
    for name in _COPIED:
        setattr(cpu, name, getattr(real.cpu, name))
    cpu.stack = cpu.stack[:]
    for place, mask in doubtful.items():
        if isinstance(place, int):
            machine.ram[place] = merged(machine.ram[place], filling, mask)
        elif place in ("pt", "other"):
            setattr(cpu, _pointer_name(cpu, place), min(filling & 15, 13))
        else:
            setattr(cpu, place, merged(getattr(cpu, place), filling, mask))
    spare = Core(machine)
    spare.in_rom, spare.lift, spare.running = core.in_rom, core.lift, core.running
    return spare


def _rehearse(core: Core) -> _Ending:
    machine, cpu, failure = core.machine, core.machine.cpu, ""
    try:
        outcome = routine_at(cpu.pc)(EntryCall(core))
        if not isinstance(outcome, int):
            with suppress(StopIteration):
                wait = next(outcome)
                for _ in range(_MOST_WAITS):
                    wait = outcome.send(_ANY_KEY if wait.cycles is None else None)
    except (MathError, NotServedError, UnsupportedError) as error:
        failure = repr(error)
    registers: dict[Place, int] = {name: getattr(cpu, name) for name in (*_WIDE, *_NARROW)}
    registers |= {name: getattr(cpu, _pointer_name(cpu, name)) for name in ("pt", "other")}
    course = cpu.pc, cpu.stack, cpu.dec, cpu.qsel, cpu.peripheral, machine.lcd.cells
    return _Ending(registers, machine.ram, failure, course)


def _whole_digits(bits: int) -> int:
    return ((bits | bits >> 1 | bits >> 2 | bits >> 3) & _ONE_IN_EACH_DIGIT) * 15


def _pointer_name(cpu: CpuState, place: Place) -> str:
    return "q" if bool(cpu.qsel) == (place == "pt") else "p"
