"""The ALPHA register, and showing things."""

from hp41.isa.charset import APPEND
from hp41.memory import status
from hp41.memory.status import D
from hp41.numbers.bcd import from_text, is_text, to_text
from hp41.numbers.display import alpha_text
from hp41.system import screen
from hp41.system.core import Activity, Core
from hp41.system.registry import function


def text_line(s: Core, text: bytes) -> int:
    if text and text[0] == APPEND:
        status.append_alpha(s.ram, text[1:])
    elif text:
        status.set_alpha(s.ram, text)
    return 0


@function("CLA")
def clear(s: Core) -> int:
    status.set_alpha(s.ram, b"")
    return 0


@function("ASHF")
def shift(s: Core) -> int:
    status.set_alpha(s.ram, status.alpha(s.ram)[6:])
    return 0


@function("ASTO")
def store(s: Core, postfix: int) -> int:
    s.ram[s.address(postfix)] = from_text(status.alpha(s.ram))
    return 0


@function("ARCL")
def recall(s: Core, postfix: int) -> int:
    value = s.fetch(s.address(postfix))
    text = to_text(value) if is_text(value) else alpha_text(value, status.display_format(s.ram))
    status.append_alpha(s.ram, text)
    return 0


def _showing(s: Core, cells: list[int], stops: bool) -> Activity:
    s.ram[D] |= status.MESSAGE
    yield from screen.scroll(s, cells)
    s.on_show(cells)
    # A program that expects a printer and finds none stops, so that the display can be read.
    if stops or s.ram[D] & (status.PRINTER_ENABLED | status.PRINTER_PRESENT) == status.PRINTER_ENABLED:
        s.stop()


@function("VIEW")
def view(s: Core, postfix: int) -> int:
    s.begin(_showing(s, screen.register_cells(s, s.fetch(s.address(postfix))), False))
    return 0


@function("AVIEW")
def view_alpha(s: Core) -> int:
    s.begin(_showing(s, screen.cells_of(status.alpha(s.ram)), False))
    return 0


@function("PROMPT")
def prompt(s: Core) -> int:
    s.begin(_showing(s, screen.cells_of(status.alpha(s.ram)), True))
    return 0


@function("CLD")
def clear_display(s: Core) -> int:
    if s.ram[D] & status.MESSAGE:
        s.ram[D] ^= status.MESSAGE
        if s.running:
            screen.show_goose(s)
    return 0
