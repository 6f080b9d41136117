"""What the built-in system shows on the LCD."""

from functools import cache, reduce
from operator import or_

from hp41.builtin.kernel.core import Activity, Core, Wait
from hp41.builtin.timing import costs
from hp41.isa.charset import (
    PLAIN_BYTES,
    PUNCTUATION,
    PUNCTUATION_BITS,
    RIGHT_GOOSE,
    SPECIAL_BYTES,
    cells_showing,
    lcd_cells,
)
from hp41.machine.chips.lcd import ANNUNCIATOR_BITS, BLANK, CELLS
from hp41.memory import status
from hp41.memory.status import D, M, Q, X
from hp41.numbers.bcd import is_text, to_text
from hp41.numbers.display import display_text

_LIT_BY = {
    "BAT": status.LOW_BATTERY,
    "USER": status.USER_MODE,
    "G": status.GRAD,
    "RAD": status.GRAD | status.RAD,
    "SHIFT": status.SHIFTED,
    **{str(number): status.flag(number) for number in range(5)},
    "PRGM": status.PROGRAM_MODE,
    "ALPHA": status.ALPHA_MODE,
}
ANNUNCIATED = reduce(or_, _LIT_BY.values())
"""The flags that have an annunciator."""
_SCROLLING = Wait(costs.SCROLL, awake=True, deaf=True)
_RETURN_ADDRESS = 0x2C50000


def scroll(core: Core, cells: list[int]) -> Activity:
    """Show cells from the left, then move them along until the last is in view.

    Once the display is full there is a wait before every character, even a mark that needs no cell.
    """
    for end in range(CELLS, len(cells) + 1):
        if end > CELLS:
            yield _SCROLLING
        bare = cells[end - 1] & ~PUNCTUATION_BITS
        stands_alone = bare == BLANK and cells[end - 2] & PUNCTUATION_BITS
        if bare != cells[end - 1] and not stands_alone:
            core.machine.lcd.show([*cells[: end - 1], bare])
            yield _SCROLLING
        if end < len(cells):
            core.machine.lcd.show(cells[:end])
    core.machine.lcd.show(cells)


def register_cells(core: Core, value: int) -> list[int]:
    """A register as the display shows X."""
    if is_text(value):
        return lcd_cells(to_text(value).partition(b"\xff")[0].replace(b"\0", b""))
    return cells_showing(display_text(value, status.display_format(core.ram)))


def default_cells(core: Core) -> list[int]:
    """X, or ALPHA in ALPHA mode."""
    return (
        lcd_cells(status.alpha(core.ram))
        if core.ram[D] & status.ALPHA_MODE
        else register_cells(core, core.ram[X])
    )


def note_alpha_shown(ram: list[int]) -> None:
    """Leave in register Q what showing ALPHA does: the cells still free, and traces of the last character."""
    text = status.alpha(ram)
    if not text:
        traces = 0x0020020020000
    elif text[-1] in PUNCTUATION:
        traces = 0
    elif text[-1] in PLAIN_BYTES:
        traces = (ram[M] & 0x0FFFFFF0000000 if len(text) > 1 else 0x02002000000000) | _RETURN_ADDRESS
    else:
        traces = text[-1] * (text[-1] in SPECIAL_BYTES) << 44 | _RETURN_ADDRESS
    ram[Q] = max(CELLS - len(lcd_cells(text)), 0) << 52 | traces


def show_goose(core: Core) -> None:
    """The sign of a running program. Each label moves it one cell on."""
    core.machine.lcd.show([RIGHT_GOOSE])


def update_annunciators(core: Core) -> None:
    in_program = core.running or core.pause > 0 or core.prompts_in_program
    core.machine.lcd.annunciators = annunciators_for(core.ram[D] | status.PROGRAM_MODE * in_program)


def annunciators_for(flags: int) -> int:
    return _annunciators(flags & ANNUNCIATED)


@cache
def _annunciators(flags: int) -> int:
    if flags & status.RAD:
        flags &= ~status.GRAD
    return sum(bit for name, bit in ANNUNCIATOR_BITS.items() if flags & _LIT_BY[name])
