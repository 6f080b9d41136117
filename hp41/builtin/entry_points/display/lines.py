"""Entry points that show program lines. Their cycles are estimates."""

from hp41.builtin.entry_points.display.annunciators import light_annunciators
from hp41.builtin.entry_points.display.characters import add_character
from hp41.builtin.entry_points.display.lcd import (
    ONE_CELL_FROM_LEFT,
    add_cell,
    add_decimal,
    clear_cells,
    leading_blanks,
    move_text_left,
)
from hp41.builtin.entry_points.display.scrolling import FULL_BIT, delay
from hp41.builtin.entry_points.flags import (
    KEY_RELEASED_BIT,
    PRINT_BIT,
    PRIVATE_BIT,
    ROM_BIT,
    RUNNING_BIT,
    SEQUENCE_FLAGS,
    load_flags,
)
from hp41.builtin.entry_points.memory.addresses import ADDRESS, position_at, ram_position, rom_position
from hp41.builtin.entry_points.memory.lines import line_number
from hp41.builtin.entry_points.memory.searches import IN_ROM_BIT, number_search_cycles
from hp41.builtin.entry_points.service import (
    EXPONENT,
    EntryCall,
    NotServedError,
    Waiting,
    merged,
    serves,
)
from hp41.builtin.kernel import listing
from hp41.builtin.kernel.listing import TEXT_MARK
from hp41.isa.lines import Shape, is_chained, label_name, shape_of, xrom_code, xrom_numbers
from hp41.machine.chips.lcd import BLANK
from hp41.memory.status import POINT, UNKNOWN_LINE, D, E

_NUMBERED_BIT = 4
_LAST_LINE = b".END."
_MOST_NULLS, _NULL_CYCLES = 100, 23


@serves("SSTBST")
def prepare_to_step(call: EntryCall) -> int:
    call.set_status(RUNNING_BIT, False)
    load_flags(call, SEQUENCE_FLAGS)
    cycles, must_count = light_annunciators(call), call.ram[E] & EXPONENT == UNKNOWN_LINE
    cycles += line_number(call)
    if call.status(PRIVATE_BIT):
        raise NotServedError("in a private program")
    return call.back(cycles + 35, levels=1 + must_count * (1 if call.status(ROM_BIT) else 2))


@serves("DSPLN_")
def next_line_number(call: EntryCall) -> int:
    private = call.status(PRIVATE_BIT)
    line = call.read(E) & EXPONENT
    call.select_display()
    clear_cells(call)
    if not call.status(_NUMBERED_BIT):
        return call.back(26, levels=1)
    cycles = add_decimal(call, 0 if private else line + 1 & EXPONENT, 0)
    add_cell(call, BLANK)
    return call.back(cycles + 37 + private, levels=1)


def _add_text(call: EntryCall, text: bytes, spelt_out: int, is_name: bool = False) -> Waiting:
    """Shift in a line's text and end the line. Its last `spelt_out` characters are bytes of the line.

    A full display waits after each of those, and after each blank that is no part of a name.
    """
    cells, full = call.machine.lcd.cells, False
    call.select_display()
    if text.startswith(TEXT_MARK):
        call.read(ONE_CELL_FROM_LEFT)  # The mark takes the place of the blank before it.
    for left, byte in zip(range(len(text), 0, -1), text, strict=True):
        add_character(call, byte)
        call.machine.cycles += 100 if left <= spelt_out else 15
        watched = left <= spelt_out or (byte == BLANK and not is_name)
        if watched and (full := full or not leading_blanks(cells)):
            waiting = yield from delay(call, levels=1)
            call.machine.cycles += waiting
    return (0 if full else move_text_left(call)) + finish_line(call)


def _add_line(call: EntryCall, line: bytes, text: bytes) -> Waiting:
    shape = shape_of(line)
    call.use_levels(2)
    if shape is Shape.NUMBER:
        return 70 + (yield from _add_text(call, text, len(line)))
    _, mark, characters = text.partition(TEXT_MARK)
    is_name = not text.startswith(b"XROM") if shape is Shape.XROM else not mark and b" " not in text
    return 70 + (yield from _add_text(call, text + b" " * is_name, len(characters), is_name))


def _line_after(call: EntryCall, position: int) -> tuple[bytes, bytes]:
    """A line and its text."""
    call.core.in_rom = call.status(ROM_BIT)
    start, line = call.core.code.line_after(position)
    if not line or start - position > _MOST_NULLS:
        raise NotServedError("where no line follows")
    call.machine.cycles += _NULL_CYCLES * (start - position - 1)
    return line, listing.line_text(call.core, line)


@serves("DF100")
def add_line_after_a(call: EntryCall) -> Waiting:
    line, text = _line_after(call, position_at(call, call.cpu.a & ADDRESS))
    if text.startswith(_LAST_LINE):
        raise NotServedError("for the .END.")
    if shape_of(line) is Shape.NUMBER and (call.cpu.a ^ call.ram[D]) & POINT:
        raise NotServedError("for a number, without flag 28 in its place in A")
    return (yield from _add_line(call, line, text))


@serves("XECROM_8")
def add_xrom(call: EntryCall) -> Waiting:
    xrom, number = xrom_numbers((call.cpu.c & EXPONENT).to_bytes(2))
    entry = None if call.cpu.c & 0x800 else call.core.directory.by_number(xrom, number)
    if entry is None:
        raise NotServedError("for a function that is not plugged in")
    line = xrom_code(xrom, number)
    text = listing.line_text(call.core, line)
    if len(text) >= leading_blanks(call.machine.lcd.cells):
        raise NotServedError("for a name that fills the display")
    call.use_levels(2 if entry.fat.is_focal else 1)
    cycles = number_search_cycles(entry)
    if entry.fat.is_focal:
        return cycles + (yield from _add_text(call, text, len(entry.fat.name)))
    return cycles + (yield from _add_text(call, text + b" ", 0, is_name=True))


def _show_numbered_line(call: EntryCall, number: int) -> Waiting:
    core = call.core
    if number:
        line, text = _line_after(call, core.code.counter)
    else:
        line, text = b"\0", b"" if call.status(ROM_BIT) else listing.free_text(core)
    call.select_display()
    clear_cells(call)
    if text.startswith(_LAST_LINE):
        call.machine.lcd.on = True
    else:
        call.machine.cycles += add_decimal(call, number, 0)
        add_cell(call, BLANK)
    return 50 + (yield from _add_line(call, line, text))


@serves("DF030")
def show_line_numbered_in_a(call: EntryCall) -> Waiting:
    if (call.cpu.a ^ call.cpu.b) & EXPONENT:
        raise NotServedError("with different line numbers in A and B")
    return (yield from _show_numbered_line(call, call.cpu.a & EXPONENT))


@serves("DFILLF")
def show_line(call: EntryCall) -> Waiting:
    number = call.ram[E] & EXPONENT
    if call.status(PRIVATE_BIT) or call.core.code.is_private(call.core.code.counter):
        raise NotServedError("in a private program")
    if number == UNKNOWN_LINE:
        raise NotServedError("before the line's number has been counted")
    return 20 + (yield from _show_numbered_line(call, number))


@serves("DFRST8")
def show_line_without_cursor(call: EntryCall) -> int:
    call.set_status(PRINT_BIT, False)
    return call.jump("DFILLF", 1)


@serves("DFRST9")
def show_line_with_key_down(call: EntryCall) -> int:
    call.set_status(KEY_RELEASED_BIT, False)
    return call.jump("DFRST8", 1)


@serves("TXTLBL")
def label_text(call: EntryCall) -> Waiting:
    in_rom = call.status(IN_ROM_BIT)
    position = (rom_position if in_rom else ram_position)(call.cpu.a & ADDRESS)
    start, line = call.core.code.line_after(position - 1)
    name = label_name(line) if start == position and is_chained(line) else None
    if not name:
        raise NotServedError("for a line that is no global label")
    call.select_display()
    if not call.status(_NUMBERED_BIT):
        clear_cells(call)
    call.set_status(PRINT_BIT, False)
    call.use_levels(1 if in_rom else 2)
    return 70 + (yield from _add_text(call, TEXT_MARK + name, len(name)))


@serves("TXTLB1")
def clear_and_label_text(call: EntryCall) -> int:
    call.set_status(_NUMBERED_BIT, False)
    return call.jump("TXTLBL", 1)


@serves("DF150")
def justify_and_finish_line(call: EntryCall) -> int:
    if call.status(FULL_BIT):
        return 3 + finish_line(call)
    call.cpu.a, call.pointer = merged(call.cpu.a, BLANK, EXPONENT), 1
    call.use_levels(1)
    return 3 + move_text_left(call) + finish_line(call)


@serves("DF160")
def finish_line(call: EntryCall) -> int:
    call.select_status_registers()
    load_flags(call)
    return call.back(8)
