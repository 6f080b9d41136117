"""Entry points that move from line to line of a program, and count its lines."""

from collections.abc import Iterable

from hp41.builtin.entry_points.flags import PRIVATE_BIT, ROM_BIT
from hp41.builtin.entry_points.memory.addresses import (
    ADDRESS,
    byte_number,
    point_at,
    position_at,
    ram_position,
    register_of,
    rom_position,
)
from hp41.builtin.entry_points.memory.chain import find_links, find_top_in_ram, find_top_in_rom
from hp41.builtin.entry_points.memory.counter import get_counter, put_counter_after_jump
from hp41.builtin.entry_points.memory.kernel_work import editing_public_program, kernel, require_sound_counter
from hp41.builtin.entry_points.service import BYTE, EXPONENT, EntryCall, NotServedError, rotated, serves
from hp41.builtin.kernel import editor
from hp41.builtin.timing import pointer, walks
from hp41.isa.lines import TEXT, Shape, is_end, shape_of
from hp41.memory import status
from hp41.memory.code import PROGRAM_TOP, chain
from hp41.memory.status import MEMORY_TOP, UNKNOWN_LINE, B, E

_STAYS_BIT, _AT_END_BIT = 5, 6
"""The first asks not to go round from the END to the top. The second says that the line was the END."""
_OF_ANY_LENGTH = Shape.NUMBER, Shape.TEXT, Shape.NAMED_JUMP, Shape.CHAINED
_SKIPPING = 19
"""What a test that fails takes besides SKPLIN and storing the counter."""


def _passing_cycles(position: int, start: int, line: bytes) -> int:
    """What SKPLIN takes from `position` over the nulls after it, and over the line at `start`."""
    last = start - 1 if is_end(line) else start + len(line) - 1
    return walks.skip(position, start, line) - pointer.storing(last) - _SKIPPING


def _next_line_start(call: EntryCall, position: int) -> int:
    """In ROM, bit 8 marks the first word of each line, and bit 9 the last word of the END."""
    position += 1
    while call.machine.rom.word(rom_position(position)) <= BYTE:
        position += 1
    return position


def _pass_rom_line(call: EntryCall, position: int) -> int:
    cpu, start = call.cpu, _next_line_start(call, position)
    if call.machine.rom.word(start) & PROGRAM_TOP:
        raise NotServedError("for words that are no line of a program")
    following = _next_line_start(call, start)
    word = call.machine.rom.word(following)
    if word & PROGRAM_TOP:
        call.set_status(_AT_END_BIT, True)
    point_at(call, position if word & PROGRAM_TOP else following - 1)
    cpu.c = (0xF00 | word) << 44 | cpu.c & 0xFFFFFFF0000 | cpu.a & ADDRESS
    return 13 + 5 * (following - position) + 10 * (word >> 9)


def _pass_ram_line(call: EntryCall, position: int) -> int:
    start, line = call.core.code.line_after(position)
    in_programs = status.end_register(call.ram) <= register_of(start + len(line) - 1)
    if not (line and in_programs and register_of(position) <= MEMORY_TOP):
        raise NotServedError("for a line outside the programs")
    call.use_levels(2)
    call.unknown.append("c chip register")
    if shape_of(line) in _OF_ANY_LENGTH and not is_end(line):
        call.unknown.append("b.3-0")
    call.set_status(_AT_END_BIT, is_end(line))
    point_at(call, start - 1 if is_end(line) else start + len(line) - 1)
    return _passing_cycles(position, start, line) + walks.ending_number(call.core.code, start, line)


def pass_line(call: EntryCall) -> int:
    """Move A[3:0] past the next line, unless that is an END. Returns the cycles of SKPLIN."""
    call.set_status_byte(1 << _STAYS_BIT)
    position = position_at(call, call.cpu.a)
    return _pass_rom_line(call, position) if position > 0 else _pass_ram_line(call, position)


@serves("SKPLIN")
def skip(call: EntryCall) -> int:
    return call.back(pass_line(call))


@serves("SKPROM_1")
def skip_in_rom(call: EntryCall) -> int:
    return call.back(_pass_rom_line(call, rom_position(call.cpu.c)) - 5)


def skip_line(call: EntryCall) -> int:
    """Move the program counter past the next line, and return the cycles."""
    if call.cpu.peripheral or call.cpu.dec:
        raise NotServedError("in decimal mode, or with a peripheral selected")
    return get_counter(call) + pass_line(call) + put_counter_after_jump(call)


def find_top(call: EntryCall, position: int) -> int:
    """Point A before the program that a counter is in, and note if it is private. Returns the cycles."""
    if position > 0:
        return find_top_in_rom(call, position)
    cycles = 22 + find_links(call, position)
    return cycles + find_top_in_ram(call, ram_position(call.cpu.c >> 32))


@serves("NXLSST")
def skip_or_go_round(call: EntryCall) -> int:
    cycles = pass_line(call)
    call.set_status(_STAYS_BIT, False)
    if call.status(_AT_END_BIT) and call.status(ROM_BIT):
        call.cpu.c = call.read(B)
        cycles += find_top_in_rom(call, rom_position(call.cpu.c))
    elif call.status(_AT_END_BIT):
        cycles += find_top_in_ram(call, ram_position(call.cpu.a) + 1) - 14
    return call.back(cycles)


def _reading_cycles(position: int, lines: Iterable[tuple[int, bytes]]) -> int:
    """Passing over these lines, of which the first follows `position`."""
    cycles = 0
    for start, line in lines:
        cycles += _passing_cycles(position, start, line) + 14 * (position > 0)
        position = start + len(line) - 1
    return cycles


def _pass_nulls_in_rom(call: EntryCall) -> None:
    """There a null has no mark, and so belongs to the line before it."""
    if call.status(ROM_BIT):
        status.set_digits(call.ram, B, 0, 4, _next_line_start(call, call.core.code.counter) - 1)


def _count_lines(call: EntryCall) -> int:
    """Store the number of the current line. Returns the cycles of LINNM1."""
    require_sound_counter(call)
    cpu, code = call.cpu, call.core.code
    get_counter(call)
    counter = position_at(call, cpu.a)
    cycles, lines = find_top(call, counter), code.program(counter)
    number = 1 + sum(start + len(line) <= counter + 1 for start, line in lines[:-1])
    if counter < 0:
        cycles += _reading_cycles(code.top(counter), lines[:number]) - 7 * number
    else:
        passed = [] if call.status(PRIVATE_BIT) else lines[: number - 1]
        cycles += 56 + _reading_cycles(code.top(counter), passed)
    if not call.status(PRIVATE_BIT):
        with kernel(call) as core:
            editor.go_to_line(core, number)
        _pass_nulls_in_rom(call)
    call.select(E)
    cpu.c, cpu.p, cpu.q, cpu.qsel = call.ram[E], 3, 3, 0
    call.unknown = ["a b.3-0 m n S8-0"]
    call.use_levels(1 if call.status(ROM_BIT) else 2)
    return cycles


def line_number(call: EntryCall) -> int:
    """C.X gets the number of the current line. Only in a private program does it stay unknown."""
    call.cpu.c = call.read(E)
    return 3 + _count_lines(call) if call.cpu.c & EXPONENT == UNKNOWN_LINE else 5


@serves("LINNM1")
def count(call: EntryCall) -> int:
    return call.back(_count_lines(call))


@serves("LINNUM")
def recall_or_count(call: EntryCall) -> int:
    return call.back(line_number(call))


def _stepping_back_cycles(call: EntryCall, counter: int) -> int:
    """Lines can only be read forward in RAM, so they are read from the last global label or END."""
    code = call.core.code
    lines = code.program(counter)[:-1]
    if call.ram[E] & EXPONENT <= 1:
        return find_top(call, counter) + 120 + _reading_cycles(code.top(counter), lines)
    if counter > 0:
        return 60
    elements = [start for start, _ in chain(call.ram)]
    first = max([code.top(counter) + 1, *(start for start in elements if start < counter)])
    passed = [(start, line) for start, line in lines if first <= start <= counter]
    return 170 + 55 * sum(start >= counter for start in elements) + _reading_cycles(first - 1, passed)


@serves("BSTEP")
def step_back(call: EntryCall) -> int:
    call.pointer = 3
    was_unknown = call.ram[E] & EXPONENT == UNKNOWN_LINE
    cycles = line_number(call)
    with editing_public_program(call) as core:
        cycles += _stepping_back_cycles(call, core.pc)
        if call.ram[E] & EXPONENT <= 1 and core.pc >= core.code.program(core.pc)[0][0]:
            raise NotServedError("with a line number that does not fit the program counter")
        if call.ram[E] & EXPONENT <= 1:  # Going round to the END counts the lines, as LINNM1 does.
            call.cpu.p, call.cpu.qsel = 3, 0
        editor.back_step(core)
    _pass_nulls_in_rom(call)
    call.select(E)
    call.cpu.c = call.ram[E]
    call.unknown = []
    return call.back(cycles, levels=(1 if call.status(ROM_BIT) else 2) + was_unknown)


@serves("NXLIN")
def skip_in_ram(call: EntryCall) -> int:
    cpu, position = call.cpu, ram_position(call.cpu.a)
    byte, (_, line) = byte_number(position), call.core.code.line_after(position)
    bits, stack = cpu.st, cpu.stack[:]
    cycles, shape = _pass_ram_line(call, position), shape_of(line)
    if byte and cpu.c != rotated(call.ram[register_of(position)], 2 * byte - 2):
        raise NotServedError("without the line's register in C")
    if shape is Shape.CHAINED:
        raise NotServedError("before a global label or an END")
    cpu.st, cpu.stack[:] = bits, stack
    is_long = shape in (*_OF_ANY_LENGTH, Shape.LONG_JUMP) and line != bytes([TEXT])
    return call.back(cycles - 17, levels=int(is_long))


@serves("GTONN")
def go_to_line(call: EntryCall) -> int:
    number = call.cpu.a & EXPONENT
    if number == UNKNOWN_LINE:
        raise NotServedError("for GTO ..")
    with editing_public_program(call) as core:
        if not number:
            call.cpu.a = call.cpu.c
            return call.jump("RTN30", 8)
        cycles = find_top(call, core.pc) + 90
        cycles += _reading_cycles(core.code.top(core.pc), core.code.program(core.pc)[: number - 1])
        editor.go_to_line(core, number)
    _pass_nulls_in_rom(call)
    return call.jump("NFRC", cycles)
