"""Runs a module's M-code on the CPU, and serves its calls into HP's pages."""

from collections.abc import Collection, Generator
from functools import cache, lru_cache, partial

from hp41.builtin.entry_points.guard.doubts import UNKNOWN_RETURN, DoubtError, Doubts
from hp41.builtin.entry_points.guard.instructions import follow, passes_by
from hp41.builtin.entry_points.guard.legs import Legs
from hp41.builtin.entry_points.guard.quiet import places_to_stop
from hp41.builtin.entry_points.guard.rehearsal import doubts_after
from hp41.builtin.entry_points.routines import SERVED, routine_at
from hp41.builtin.entry_points.service import EntryCall, NotServedError
from hp41.builtin.entry_points.system_words import known_word
from hp41.builtin.kernel.core import Activity, Core, Wait
from hp41.errors import UnsupportedError
from hp41.isa import nut
from hp41.isa.entry_points import ENTRY_POINTS, NAMES
from hp41.isa.entry_points.declaration import EntryPoint
from hp41.isa.keys import KEYS
from hp41.machine.operating_system import KEY_HOLD_CYCLES
from hp41.machine.pages.rom import Rom
from hp41.memory import status
from hp41.numbers.errors import MathError

_PORT_PAGES = range(6, 16)
_SLICE = 10_000
_CALM_CYCLES = 200
"""After this many cycles that no doubt concerns, the code is taken to be a loop worth translating."""
_PAUSE = Wait(0, awake=True)


def refusal(who: str, cause: str) -> UnsupportedError:
    return UnsupportedError(f"{who} {cause}; use --firmware to run it on HP's own ROM")


def not_served(who: str, address: int, error: NotServedError) -> UnsupportedError:
    cause = f"calls {NAMES[address]} ({address:04X}) {error}, which the built-in system does not serve"
    return refusal(who, cause)


class Execution:
    """One visit to M-code. `who` names it in a refusal."""

    def __init__(self, core: Core, who: str) -> None:
        self.doubts = Doubts(core.machine.cpu)
        self.call = EntryCall(core)
        self._core, self._who = core, who
        self._machine, self._cpu, self._rom = core.machine, core.machine.cpu, core.machine.rom
        self._legs = core.part(Legs)
        self._calm = 0
        self._stops: tuple[object, frozenset[int]] = None, frozenset()
        """The breakpoints for translated code, with the doubts and the pages that they were found for."""

    def until(self, ends: Collection[int]) -> Activity:
        """Run the CPU until it reaches one of `ends` or falls asleep."""
        try:
            try:
                yield from self._run(ends)
            except MathError:
                self.doubts.finish()
                raise
            for place in self.doubts.among(_inputs_at(self._cpu.pc)):
                raise self.doubts.error(place)
            self.doubts.finish()
        except DoubtError as error:
            raise refusal(self._who, f"depends on {error}, which the built-in system does not know") from None

    def _run(self, ends: Collection[int]) -> Activity:
        core, machine, cpu, rom = self._core, self._machine, self._cpu, self._rom
        stand_in_for_pages(core)
        cpu.awake, cpu.lent, cpu.trap_below = True, False, max(rom.stood_in_pages) + 1 << 12
        pause_at = machine.cycles + _SLICE
        while cpu.awake and (pc := cpu.pc) not in ends:
            if machine.cycles >= pause_at or (core.trace_mcode and core.trace_mcode()):
                yield from waiting(core, _PAUSE)
                pause_at = machine.cycles + _SLICE
            if pc < cpu.trap_below and (routine := _served_at(pc)):
                yield from self._serve(routine)
            elif not rom.pages[pc >> 12][pc & 0xFFF]:
                self._at_no_code(pc)
            else:
                self._work(pause_at - machine.cycles)
            _check_reads(rom, self._who)

    def _serve(self, routine: EntryPoint) -> Activity:
        inputs = self.doubts.among(_inputs_at(routine.address))
        left = doubts_after(self.doubts, self._core, bool(inputs)) if self.doubts.bits else {}
        self._rom.missed = None  # A rehearsal may have strayed.
        self.call.unknown.clear()
        yield from serve(self.call, self._who)
        self.doubts.replace(left, inputs)
        if routine.inexact or self.call.unknown:
            self.doubts.add(" ".join([routine.inexact, *self.call.unknown]), routine.name)

    def _work(self, cycles: int) -> None:
        """Do one instruction with an eye on the doubts, or else many that they cannot concern.

        Page 4 lies among HP's pages, below the address at which the CPU traps, so it is always stepped.
        """
        machine, cpu, doubts, start = self._machine, self._cpu, self.doubts, self._machine.cycles
        if cpu.pc >= cpu.trap_below and not self._core.trace_mcode and "carry" not in doubts.bits:
            if leg := self._legs.ahead(doubts):
                cpu.breakpoints = leg.stops
                cpu.run(_SLICE)
                doubts.become(leg.doubts[cpu.pc, machine.cycles - start])
            elif self._calm < _CALM_CYCLES:
                cpu.step_while(partial(passes_by, doubts), min(cycles, _CALM_CYCLES))
            else:
                cpu.breakpoints = self._breakpoints()
                cpu.run(cycles)
        if machine.cycles == start:
            if not cpu.lent and follow(doubts, machine):
                self._calm = 0
            cpu.step()
        self._calm += machine.cycles - start

    def _breakpoints(self) -> frozenset[int]:
        """Besides where the doubts matter, the CPU stops at the end of each empty page."""
        rom, situation = self._rom, (self._rom.version, *self.doubts.bits.items())
        if situation != self._stops[0]:
            plugged = tuple(filter(rom.has_page, _PORT_PAGES))
            self._stops = situation, _joined(places_to_stop(self.doubts, rom, plugged), plugged)
        return self._stops[1]

    def _at_no_code(self, address: int) -> None:
        page = address >> 12
        if address == UNKNOWN_RETURN:
            raise DoubtError("what the system leaves in the return stack")
        if page in self._rom.stood_in_pages:
            place = f"{NAMES[address]} ({address:04X})" if address in NAMES else f"address {address:04X}"
            cause = f"calls {place} in HP's firmware, which the built-in system does not serve"
            raise refusal(self._who, cause)
        if address < self._cpu.trap_below and self._was_called():
            self.call.back(0)  # The CPU itself returns at once from a call to a zero word.
        elif self._rom.has_page(page):
            self._work(1)
        else:
            # Translated code slides on over the zeros, and so loses the address.
            place = f"to {address:04X}, in" if self._calm < _CALM_CYCLES else "into"
            raise refusal(self._who, f"jumps {place} page {page:X} where no module is plugged in")

    def _was_called(self) -> bool:
        caller = self._cpu.stack[0] - 2 & 0xFFFF
        found = nut.decode(self._rom.word, caller) if self._rom.has_page(caller >> 12) else None
        return found is not None and found[0].flow is nut.Flow.CALL and found[1] == self._cpu.pc


@cache
def _served_at(address: int) -> EntryPoint | None:
    return ENTRY_POINTS[address] if address in SERVED else None


@cache
def _inputs_at(address: int) -> str:
    return " ".join(ENTRY_POINTS[address].takes) if address in ENTRY_POINTS else ""


@lru_cache(maxsize=16)
def _joined(stops: frozenset[int], plugged: tuple[int, ...]) -> frozenset[int]:
    """The CPU knows a set that it has seen by its identity."""
    return stops | {page << 12 | 0xFFF for page in _PORT_PAGES if page not in plugged}


def stand_in_for_pages(core: Core) -> None:
    """Answer reads of HP's pages where the word is known, and note any other."""
    rom = core.machine.rom
    rom.stood_in_pages = core.directory.stood_in_pages
    rom.known_word, rom.missed = known_word, None


def _check_reads(rom: Rom, who: str) -> None:
    if rom.missed is not None:
        raise refusal(
            who, f"reads {rom.missed:04X} in HP's firmware, which the built-in system does not have"
        )


def serve(call: EntryCall, who: str) -> Activity:
    """Stand in for the system routine at the CPU's program counter."""
    address = call.cpu.pc
    try:
        outcome = routine_at(address)(call)
        key = None
        while not isinstance(outcome, int):
            key = yield from waiting(call.core, outcome.send(key))
        call.machine.cycles += outcome
    except StopIteration as end:
        call.machine.cycles += end.value
    except NotServedError as error:
        raise not_served(who, address, error) from None
    _check_reads(call.machine.rom, who)


def waiting(core: Core, wait: Wait) -> Generator[Wait, str | None, str | None]:
    """Let the rest of the system have its turn. It uses the status bits too, and may bring a key."""
    machine, cpu = core.machine, core.machine.cpu
    bits, was_running, was_lit = cpu.st, core.running, machine.lcd.on
    core.in_rom, core.lift = bool(bits & status.ST_ROM), bool(bits & status.ST_LIFT)
    machine.lcd.on = True  # To the rest of the system a dark display means that the calculator is off.
    missed = machine.rom.missed
    key = yield wait
    machine.rom.missed = missed
    machine.lcd.on = was_lit
    cpu.st = bits & ~status.ST_RUNNING if was_running and not core.running else bits
    if key:
        cpu.key = KEYS[key].scan
        machine.keyboard.press(machine.cycles, KEY_HOLD_CYCLES)
    return key
