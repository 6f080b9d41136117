"""Decides what the built-in system does next, and keeps its caches right."""

from __future__ import annotations

from collections.abc import Callable

from hp41.builtin.entry_points import polling
from hp41.builtin.interpreter import running
from hp41.builtin.kernel import failure, flow, long_work, modes, screen, timer
from hp41.builtin.kernel.core import Core
from hp41.builtin.keyboard.dispatch import KeyDispatcher
from hp41.builtin.timing import costs, key_costs
from hp41.machine.operating_system import LONGEST_LINE
from hp41.memory import status
from hp41.memory.status import MEMORY_BOTTOM, C, D
from hp41.numbers.errors import EndlessError, MathError


class Scheduler:
    """Shares the time between activities such as prompts, a program, its pauses and the display."""

    def __init__(self, core: Core, keyboard: KeyDispatcher, lose_memory: Callable[[], None]) -> None:
        self.core = core
        self.machine = core.machine
        self.keyboard = keyboard
        self._lose_memory = lose_memory
        self._decoded_programs: object = None
        self.needs_redraw = False
        """The display must be redrawn before the calculator rests."""
        self._needs_poll = False
        """A prompt is waiting for its next key, and a module wants to look first."""
        self._timer_to_poll = False
        """The timer has signalled, and the modules hear of it once any alarm is over."""

    @property
    def busy(self) -> bool:
        core = self.core
        if core.activities:
            return core.activities[-1][1].awake or self._needs_poll
        return core.running or core.pause > 0 or self.needs_redraw

    def come_to_halt(self) -> None:
        """Forget the work that was put off."""
        self.needs_redraw = self._needs_poll = False

    def do(self, action: Callable[[], object]) -> None:
        """Do at once what a key or the timer calls for."""
        self._check_caches()
        self.needs_redraw = True
        latest = self.machine.cycles + LONGEST_LINE
        try:
            action()
        except MathError as error:
            failure.fail(self.core, error)
        except EndlessError:
            long_work.hang(self.core)
        finally:
            at_prompt = bool(self.core.activities and self.core.ram[D] & status.PARTIAL_KEY)
            self._needs_poll = at_prompt and polling.is_wanted(self.core, polling.BEFORE_SLEEP)
            long_work.defer_cycles_after(self.core, latest)

    def work(self, end: int) -> None:
        """Do the next piece of work, going on at most until the cycle counter reaches `end`."""
        core = self.core
        self._check_caches()
        core.limit = end
        try:
            if self._needs_poll:
                self._needs_poll = False
                polling.poll(core, polling.BEFORE_SLEEP)
            elif core.activities:
                self._continue_activity(end)
            elif core.running:
                self._run_program(end)
            elif core.keeps_display:
                core.keeps_display = self.needs_redraw = False
            elif self.needs_redraw:
                self._redraw()
                if not (core.running or core.pause or core.activities):
                    self.needs_redraw = True  # It stays set if the timer's service raises an error.
                    self.needs_redraw = self._come_to_rest()
            else:
                self._pause(end)
        except MathError as error:
            failure.fail(core, error)
        except EndlessError:
            long_work.hang(core)

    def _continue_activity(self, end: int) -> None:
        core, machine = self.core, self.machine
        self.needs_redraw = True
        left = core.activities[-1][1].cycles
        spent = end - machine.cycles if left is None else min(left, end - machine.cycles)
        machine.cycles += spent
        self.wait(spent)

    def _run_program(self, end: int) -> None:
        core, machine = self.core, self.machine
        latest = max(end, machine.cycles) + LONGEST_LINE
        self.needs_redraw = True
        due = machine.clock.cycles_to_alarm()
        if due is not None:
            core.limit = min(end, machine.cycles + due)
        if core.ram[D] & status.PROGRAM_MODE:
            modes.watch_program_mode(core)
        running.run_lines(core)
        long_work.defer_cycles_after(core, latest)
        if (core.running and not core.activities) or core.pause:
            self.serve_timer()

    def _come_to_rest(self) -> bool:
        """Let the modules and the timer have their turn. True if that has made more work."""
        core = self.core
        flow.leave_empty_page(core)
        again = core.machine.lcd.on and polling.poll(core, polling.BEFORE_SLEEP)
        core.machine.rom.reset_banks()
        return again or self.serve_timer()

    def serve_timer(self) -> bool:
        """Set off any alarm that is due, and tell the modules. True if the timer had signalled."""
        is_wanted = bool(self.core.ram[D] & status.SERVICE_WANTED)
        signalled = timer.serve(self.core) or is_wanted
        self.core.ram[D] &= ~status.SERVICE_WANTED
        if is_wanted and self.core.running:
            flow.go_on_after_service(self.core)
        self._timer_to_poll |= signalled
        if self._timer_to_poll and not self.core.activities:
            self._timer_to_poll = False
            polling.poll(self.core, polling.TIMER_SIGNAL)
        return signalled

    def wait(self, cycles: int) -> None:
        """Count time against the current activity's wait."""
        activities = self.core.activities
        activity, wait = activities[-1]
        if wait.cycles is None:
            return
        if wait.cycles > cycles:
            activities[-1] = activity, wait._replace(cycles=wait.cycles - cycles)
        else:
            self.core.resume(None)

    def _pause(self, end: int) -> None:
        core = self.core
        spent = min(core.pause, end - self.machine.cycles)
        if polling.is_wanted(core, polling.PAUSE):
            spent = min(core.pause, -(-costs.PAUSE // polling.PAUSE_ROUNDS))
            polling.poll(core, polling.PAUSE)
        self.machine.cycles += spent
        core.pause -= spent
        if not core.pause:
            core.ram[D] &= ~status.PAUSED
            self.keyboard.end_entry()
            flow.start(core)
            self.serve_timer()

    def _redraw(self) -> None:
        core = self.core
        self.needs_redraw = False
        if not status.is_intact(core.ram):
            self._lose_memory()
            core.machine.cycles += key_costs.MEMORY_LOST
        modes.heed_stored_flags(core)
        screen.update_annunciators(core)
        if core.ram[D] & status.MESSAGE:
            self.keyboard.leave_message()
            return
        cells = self.keyboard.redraw()
        if core.pause:
            core.on_show(cells)

    def _check_caches(self) -> None:
        """Drop what was decoded if program memory or a module page has changed since."""
        core = self.core
        programs = (
            self.machine.rom.version,
            core.ram[C] & 0xFFFFFF,
            core.ram[MEMORY_BOTTOM : status.curtain(core.ram)],
        )
        if programs != self._decoded_programs:
            self._decoded_programs = programs
            core.forget_programs()
