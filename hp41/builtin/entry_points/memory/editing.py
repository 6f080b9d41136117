"""Entry points that insert and delete bytes and lines, and keep the chain of labels in step."""

from hp41.builtin.entry_points.flags import PRIVATE_BIT
from hp41.builtin.entry_points.memory.addresses import ADDRESS, point_at, ram_position, register_of
from hp41.builtin.entry_points.memory.bytes import store_byte, store_two_bytes
from hp41.builtin.entry_points.memory.chain import find_links, sound_chain
from hp41.builtin.entry_points.memory.counter import get_counter, put_counter
from hp41.builtin.entry_points.memory.kernel_work import editing_public_program, kernel, require_sound_counter
from hp41.builtin.entry_points.memory.lines import pass_line
from hp41.builtin.entry_points.memory.packing import pack, pack_and_fail
from hp41.builtin.entry_points.service import BYTE, EXPONENT, EntryCall, NotServedError, merged, serves
from hp41.builtin.kernel import editor
from hp41.builtin.kernel.core import Fault
from hp41.isa.entry_points import ADDRESSES
from hp41.isa.lines import END, TEXT, Shape, shape_of
from hp41.memory import editing, status
from hp41.memory.code import find_label, linked, ram_byte, write_bytes
from hp41.memory.programs import NoRoom
from hp41.memory.status import REGISTER, UNKNOWN_LINE, E, Q

_AT_END_BIT, _HAS_PASSED_BIT = 6, 9
_LONGEST_LINK = 7 * 512


def _insert_g(call: EntryCall, levels: int = 0) -> int:
    """A.S counts the bytes of a line, which are all taken out again if one finds no room.

    `levels` of the return stack are in use already.
    """
    cpu, ram, position = call.cpu, call.ram, ram_position(call.cpu.a)
    sound_chain(call)
    if not editing.is_editable(ram, position):
        raise NotServedError("for an address outside the programs")
    cycles, end = 35, status.end_register(ram)
    if ram_byte(ram, position + 1):
        kept = cpu.a, cpu.c
        cycles += 150 + find_links(call, position + 1) + 12 * (register_of(position) - end)
        cpu.a, cpu.c = kept
        call.use_levels(levels + 2)
    try:
        editing.insert_bytes(ram, position, bytes([cpu.g]))
    except NoRoom:
        count = cpu.a >> 52
        write_bytes(ram, position + 1 - count, bytes(count))
        if call.status(_HAS_PASSED_BIT):
            raise NotServedError("for a new line when memory is full") from None
        return pack_and_fail(call)
    point_at(call, position + 1)
    cpu.a, call.pointer = cpu.a + (1 << 52) & REGISTER, 1
    cpu.c &= ~EXPONENT
    call.select(0)
    call.use_levels(levels + 1)
    return cycles


@serves("INBYT")
def insert_g(call: EntryCall) -> int:
    return call.back(_insert_g(call))


@serves("INBYTC")
def insert_c(call: EntryCall) -> int:
    call.cpu.g = call.cpu.c & BYTE
    return insert_g(call) + 2


@serves("INBYT0")
def insert_null(call: EntryCall) -> int:
    call.cpu.c &= ~EXPONENT
    return insert_c(call) + 1


@serves("INTXC")
def text_byte(call: EntryCall) -> int:
    cpu = call.cpu
    length = (call.read(Q).bit_length() + 7) // 8
    cpu.m, cpu.c = cpu.a, merged(cpu.c, TEXT + length, EXPONENT)
    return call.back(11 + 5 * length)


@serves("INSTR")
def insert_name(call: EntryCall) -> int:
    cycles = 5
    while call.ram[Q]:
        call.cpu.g = call.ram[Q] & BYTE
        cycles += 16 + _insert_g(call, levels=1)
        call.ram[Q] >>= 8
    call.cpu.c = call.read(Q)
    return call.back(cycles)


@serves("GENLNK")
def make_link(call: EntryCall) -> int:
    cpu, position = call.cpu, ram_position(call.cpu.c)
    is_first = not cpu.a & ADDRESS
    distance = 0 if is_first else position - ram_position(cpu.a)
    if not 0 <= distance < _LONGEST_LINK:
        raise NotServedError("for two addresses that no link can join")
    cpu.m, cpu.a = cpu.c, merged(cpu.a, cpu.c, ADDRESS)
    cycles = store_two_bytes(call, position, int.from_bytes(linked(END[:2], distance)))
    cpu.c = cpu.m
    return call.back(cycles + 18 + is_first, levels=1)


@serves("INSSUB")
def prepare_insertion(call: EntryCall) -> int:
    """New bytes go after the current line, or before it at line 00 and at an END."""
    cpu, ram, kept = call.cpu, call.ram, call.cpu.c
    if call.status(PRIVATE_BIT):
        raise Fault(editor.PRIVATE)
    number = ram[E] & EXPONENT
    if number == UNKNOWN_LINE:
        raise NotServedError("while the line number is unknown")
    cycles = get_counter(call) + (pass_line(call) if number else 0)
    at_end = bool(number) and call.status(_AT_END_BIT)
    call.set_status(_HAS_PASSED_BIT, not at_end and number != 0)
    status.set_digits(ram, E, 0, 3, number + (not at_end))
    cpu.a = merged(kept, cpu.a, ADDRESS)
    call.unknown = ["b.3-0"] if number else []
    return call.back(cycles + put_counter(call) + 22, levels=3 if number else 1)


@serves("INSLIN")
def insert_line(call: EntryCall) -> int:
    first_two = (call.cpu.c >> 40).to_bytes(2)
    shape = shape_of(first_two)
    if shape not in (Shape.PLAIN, Shape.XROM):
        raise NotServedError("for a line that has an operand")
    with editing_public_program(call) as core:
        try:
            editor.insert(core, first_two[: shape.size])
        except Fault:
            raise NotServedError("when memory is full") from None
    return call.jump("NFRC", 350)


@serves("FIXEND")
def mark_edited(call: EntryCall) -> int:
    cpu = call.cpu
    cpu.m, state = cpu.c, ram_position(cpu.c >> 32) + 2
    point_at(call, state)
    cpu.b = merged(cpu.b, ram_byte(call.ram, state) | editing.EDITED, BYTE)
    cycles = store_byte(call, state, cpu.b)
    cpu.c = cpu.m
    return call.back(cycles + 30, levels=1)


@serves("XDELET")
def delete(call: EntryCall) -> int:
    with editing_public_program(call) as core:
        editor.delete(core)
    return call.jump("NFRC", 700)


@serves("DELNNN")
def delete_lines(call: EntryCall) -> int:
    with editing_public_program(call) as core:
        count = min(call.cpu.a & EXPONENT, len(list(core.code.lines_after(core.pc))))
        editor.delete_lines(core, count)
    return call.jump("NFRC", 500 + 350 * count if count else 50)


@serves("CLRPGM")
def clear_program(call: EntryCall) -> int:
    name = status.name_in(call.ram[Q])
    require_sound_counter(call)
    position = find_label(call.ram, name) if name else call.core.code.counter
    if position is None or position > 0:
        raise NotServedError("for a program that is not in RAM")
    with kernel(call) as core:
        core.pc = top = core.code.top(position)
        editing.delete_programs(call.ram, top)
    call.cpu.push(ADDRESSES["NFRPU"])
    cycles = pack(call)
    status.set_digits(call.ram, E, 0, 3, 0)
    call.set_status(PRIVATE_BIT, call.core.code.is_private(call.core.code.counter))
    return cycles + 1000


@serves("XCOPY")
def copy_program(call: EntryCall) -> int:
    require_sound_counter(call)
    with kernel(call, is_timed=True) as core:
        try:
            editor.copy_program(core, status.name_in(call.ram[Q]))
        except Fault as error:
            if error.message == editor.TRY_AGAIN:
                raise NotServedError("when memory is full") from None
            raise
    call.set_status(PRIVATE_BIT, False)
    return call.jump("NFRKB", 0)


@serves("DELLIN")
def delete_next_line(call: EntryCall) -> int:
    position = ram_position(call.cpu.a)
    cycles = pass_line(call)
    start, line = call.core.code.line_after(position)
    if shape_of(line) is Shape.CHAINED:
        raise NotServedError("for a global label or an END")
    write_bytes(call.ram, start, bytes(len(line)))
    return call.back(cycles + 20 + 35 * (start + len(line) - 1 - position), levels=3)
