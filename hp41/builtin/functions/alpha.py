"""The ALPHA register, and showing things."""

from hp41.builtin.kernel import screen
from hp41.builtin.kernel.core import Activity, Core
from hp41.builtin.kernel.registry import announce, function
from hp41.builtin.modules import Event
from hp41.builtin.timing import costs, showing
from hp41.isa.charset import APPEND, lcd_cells
from hp41.memory import status
from hp41.memory.status import D, P
from hp41.numbers.bcd import from_text, is_text, to_text
from hp41.numbers.display import alpha_text


def text_line(core: Core, text: bytes) -> int:
    if text and text[0] == APPEND:
        status.append_alpha(core.ram, text[1:])
    elif text:
        status.set_alpha(core.ram, text)
    return 0


@function("CLA")
def clear(core: Core) -> int:
    status.set_alpha(core.ram, b"")
    return 0


@function("ASHF")
def shift(core: Core) -> int:
    text = status.alpha(core.ram)
    scratch = core.ram[P] if len(text) <= 21 else 0
    status.set_alpha(core.ram, text[6:])
    core.ram[P] = scratch
    return costs.case("ASHF, by length", len(text))


@function("ASTO")
def store(core: Core, postfix: int) -> int:
    text = status.alpha(core.ram)
    core.ram[core.address(postfix)] = from_text(text)
    return costs.case("ASTO, by length", len(text))


@function("ARCL")
def recall(core: Core, postfix: int) -> int:
    value, setting = _fetched_to_show(core, postfix), status.display_format(core.ram)
    status.append_alpha(core.ram, to_text(value) if is_text(value) else alpha_text(value, setting))
    return showing.appending(value, setting)


def _fetched_to_show(core: Core, postfix: int) -> int:
    value = core.fetch(core.address(postfix))
    if not is_text(value):
        status.note_format(core.ram)
    return value


def _showing(core: Core, cells: list[int], stops: bool) -> Activity:
    core.ram[D] |= status.MESSAGE
    yield from screen.scroll(core, cells)
    core.on_show(cells)
    # A program that expects a printer and finds none stops, so that the display can be read.
    if stops or core.ram[D] & (status.PRINTER_ENABLED | status.PRINTER_PRESENT) == status.PRINTER_ENABLED:
        core.stop()
    else:
        core.machine.cycles += costs.term("message delay")


def _show(core: Core, cells: list[int], stops: bool) -> None:
    limit = core.limit
    core.begin(_showing(core, cells, stops))
    if core.running and not core.activities:
        core.limit = limit  # It has not scrolled, so the interpreter can go straight on.


@function("VIEW")
def view(core: Core, postfix: int) -> int:
    value = _fetched_to_show(core, postfix)
    cycles = announce(core, Event.VIEW, value)
    _show(core, screen.register_cells(core, value), False)
    return cycles + showing.register(value, status.display_format(core.ram))


def _show_alpha(core: Core, stops: bool) -> int:
    text = status.alpha(core.ram)
    screen.note_alpha_shown(core.ram)
    _show(core, lcd_cells(text), stops)
    return showing.alpha(text)


@function("AVIEW")
def view_alpha(core: Core) -> int:
    if core.ram[D] & status.ALPHA_MODE and not core.running:
        return announce(core, Event.VIEW_ALPHA)  # ALPHA mode shows it anyway.
    return announce(core, Event.VIEW_ALPHA) + _show_alpha(core, False)


@function("PROMPT")
def prompt(core: Core) -> int:
    core.ram[D] &= ~(status.CATALOGUE | status.DATA_ENTRY | status.SHIFTED | status.PAUSED)  # After STO d
    if not core.ram[D] & status.ALPHA_MODE:
        return _show_alpha(core, True)
    core.ram[D] &= ~status.MESSAGE  # The mode itself shows ALPHA, so the back arrow clears it at once.
    core.on_show(screen.default_cells(core))
    core.stop()
    return costs.term("PROMPT in ALPHA mode")


@function("CLD")
def clear_display(core: Core) -> int:
    if core.ram[D] & status.MESSAGE:
        core.ram[D] ^= status.MESSAGE
        if core.running:
            screen.show_goose(core)
    return 0
