"""Decides what a key means in the calculator's present mode."""

from hp41.builtin.kernel import modes, screen
from hp41.builtin.kernel.core import Activity, Core, Wait
from hp41.builtin.kernel.keyed_number import KEY_BYTES
from hp41.builtin.keyboard import entry, functions
from hp41.builtin.timing import costs, key_costs, showing
from hp41.isa.charset import APPEND, from_text
from hp41.isa.focal import BACK_ARROW, FUNCTIONS
from hp41.isa.keys import KEYS, Key
from hp41.machine.chips.lcd import CELLS
from hp41.memory import status
from hp41.memory.status import ALPHA_MODE, DATA_ENTRY, MESSAGE, PROGRAM_MODE, SHIFTED, D, X
from hp41.numbers.bcd import is_text
from hp41.numbers.entry import NEG

_MODE_KEY, _SHIFT_KEY = b"\x0c", b"\x0e"
_CLX, _CLA = FUNCTIONS["CLX"].code[0], FUNCTIONS["CLA"].code[0]


class KeyDispatcher:
    """Takes keys while no program runs, and R/S and ON while one does."""

    def __init__(self, core: Core) -> None:
        self.core = core
        self._drawn_at: int | None = None
        """The cycle count at which the display was last right. Until time passes, it needs no redraw."""
        self._privacy_checked_at: tuple[int, int] | None = None

    def press(self, key: str, plain: bool) -> None:
        core = self.core
        if not core.machine.lcd.on:
            if key == "ON":
                self._power()
            return
        self._finish_scrolling()
        if core.activities:
            core.resume(key)
        elif key == "ON":
            self._power()
        elif core.running:
            if key == "R/S":
                core.stop()
                modes.end_sequence(core)
                core.machine.cycles += key_costs.FUNCTION_KEY
        else:
            self._take(KEYS[key], plain)
            if core.pause:
                core.pause = costs.PAUSE

    def execute(self, line: bytes) -> None:
        """Do a function as a key assigned to it would."""
        core = self.core
        self._finish_scrolling()
        while core.activities and core.ram[D] & status.PARTIAL_KEY:
            core.activities.pop()[0].close()
        if core.running:
            return
        if len(line) == 1:
            functions.start(core, line[0])
        elif len(line) == 2:
            from hp41.builtin.keyboard import user

            user.start(core, line)
        else:
            functions.perform(core, line)

    def run_catalogue(self, postfix: int | None) -> None:
        """Without CAT's operand, go on from the place in register P."""
        from hp41.builtin.keyboard import catalogues

        if postfix is None:
            catalogues.go_on(self.core)
        else:
            catalogues.start(self.core, self.core.operand(postfix) & 15)

    def end_entry(self) -> None:
        """Finish a number or text that is being keyed in."""
        ram = self.core.ram
        if ram[D] & DATA_ENTRY:
            ram[D] &= ~(DATA_ENTRY | MESSAGE)

    def abandon(self) -> None:
        """Give up any entry, prompt, pause or catalogue. What was keyed into X or ALPHA so far stays."""
        ram = self.core.ram
        if ram[D] & (status.CATALOGUE | DATA_ENTRY | status.PARTIAL_KEY):
            ram[D] &= ~MESSAGE
        ram[D] &= ~(status.CATALOGUE | DATA_ENTRY | status.PARTIAL_KEY | status.PAUSED)
        self._privacy_checked_at = self._drawn_at = None

    def resting_cells(self) -> list[int]:
        """What the display shows when no message is up. Counts no cycles."""
        cycles = self.core.machine.cycles
        cells = self._cells()
        self.core.machine.cycles = cycles
        return cells

    def _cells(self) -> list[int]:
        if self.core.ram[D] & PROGRAM_MODE:
            from hp41.builtin.kernel import editor

            return editor.cells(self.core)
        return screen.default_cells(self.core)

    def redraw(self) -> list[int]:
        """Show the resting cells as after a key, scrolling and counting cycles; return them."""
        core = self.core
        flags = core.ram[D]
        if not core.machine.lcd.on:
            return core.machine.lcd.cells
        self._note_privacy()
        if self._drawn_at == core.machine.cycles:
            return core.machine.lcd.cells
        core.machine.cycles += key_costs.RESTING
        cells = self._cells()
        if flags & PROGRAM_MODE:
            core.machine.cycles += key_costs.SHOW_LINE
        elif flags & ALPHA_MODE:
            screen.note_alpha_shown(core.ram)
            core.machine.cycles += showing.alpha(status.alpha(core.ram))
        else:
            core.machine.cycles += showing.register(core.ram[X], status.display_format(core.ram))
            if not is_text(core.ram[X]):
                status.note_format(core.ram)
        if len(cells) > CELLS if flags & PROGRAM_MODE else flags & ALPHA_MODE and len(cells) >= CELLS:
            core.begin(self._scroll(cells))
        else:
            core.machine.lcd.show(cells)
        return cells

    def leave_message(self) -> None:
        """Go to rest under a message. The keys that key something in have counted that already."""
        core = self.core
        if self._drawn_at != core.machine.cycles and not core.ram[D] & (DATA_ENTRY | status.CATALOGUE):
            core.machine.cycles += key_costs.RESTING

    def _note_privacy(self) -> None:
        """Keep the CPU's private bit right, for M-code and for a state that is resumed on the firmware."""
        core, cpu = self.core, self.core.machine.cpu
        if self._privacy_checked_at != (place := (core.key, core.ram[status.C])):
            self._privacy_checked_at = place
            cpu.st = cpu.st & ~status.ST_PRIVATE | status.ST_PRIVATE * core.code.is_private(core.pc)

    def _scroll(self, cells: list[int]) -> Activity:
        yield from screen.scroll(self.core, cells)
        if self.core.ram[D] & PROGRAM_MODE:
            yield Wait(costs.SCROLL, awake=True, deaf=True)
        self._drawn_at = self.core.machine.cycles

    def _finish_scrolling(self) -> None:
        """A key cuts scrolling short."""
        core = self.core
        while core.activities and core.activities[-1][1].deaf:
            core.resume(None)

    def _power(self) -> None:
        from hp41.builtin.control import power

        power.press(self.core)

    def _take(self, key: Key, plain: bool) -> None:
        core = self.core
        flags = core.ram[D]
        if key.name == "SHIFT":
            modes.note_function(core, _SHIFT_KEY)
            core.ram[D] ^= SHIFTED
            core.machine.cycles += key_costs.MODE_KEY
            self._drawn_at = core.machine.cycles
            return
        if not key.row:
            self._change_mode(key.name)
            return
        shifted = bool(flags & SHIFTED)
        if flags & status.CATALOGUE:
            from hp41.builtin.keyboard import catalogues

            if catalogues.press(core, key.name, shifted):
                return
        if flags & (status.USER_MODE | ALPHA_MODE) == status.USER_MODE and not plain:
            from hp41.builtin.keyboard import user

            if user.press(core, key, shifted):
                return
        if flags & ALPHA_MODE:
            legend = key.shifted_alpha if shifted else key.alpha
            if len(legend) == 1 or legend == "APPEND":
                entry.character(core, APPEND if legend == "APPEND" else from_text(legend)[0])
                return
        else:
            legend = key.shifted if shifted else key.function
            if legend in KEY_BYTES or (legend == "CHS" and flags & DATA_ENTRY):
                entry.digit(core, KEY_BYTES.get(legend, NEG))
                return
        if not legend:
            self._back_arrow(flags)
        elif legend == "R/S" and core.pause:
            modes.end_sequence(core)
            core.machine.cycles += key_costs.FUNCTION_KEY
        else:
            functions.start(core, FUNCTIONS[legend].code[0])

    def _back_arrow(self, flags: int) -> None:
        core = self.core
        if flags & DATA_ENTRY:
            if (entry.character_back if flags & ALPHA_MODE else entry.digit_back)(core):
                return
        elif flags & MESSAGE:
            core.ram[D] &= ~(MESSAGE | status.CATALOGUE)
            core.machine.cycles += key_costs.FUNCTION_KEY
            return
        functions.start(core, BACK_ARROW if flags & PROGRAM_MODE else _CLA if flags & ALPHA_MODE else _CLX)

    def _change_mode(self, name: str) -> None:
        core, ram = self.core, self.core.ram
        modes.note_function(core, _MODE_KEY)
        core.machine.cycles += key_costs.MODE_KEY if name == "USER" else key_costs.REDRAWING_KEY
        if name == "USER":
            ram[D] ^= status.USER_MODE
            self._drawn_at = core.machine.cycles
        elif name == "ALPHA":
            ram[D] = ram[D] & ~(DATA_ENTRY | MESSAGE | SHIFTED | status.CATALOGUE) ^ ALPHA_MODE
            if ram[D] & ALPHA_MODE and ram[D] & PROGRAM_MODE:
                core.machine.cycles += key_costs.MODE_KEY - key_costs.REDRAWING_KEY
                self._drawn_at = core.machine.cycles
        else:
            from hp41.builtin.kernel import editor

            modes.end_sequence(core)
            ram[D] = ram[D] & ~ALPHA_MODE ^ PROGRAM_MODE
            if not ram[D] & PROGRAM_MODE:
                editor.decompile(core)
