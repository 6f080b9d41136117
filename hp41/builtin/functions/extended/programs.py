"""Functions that change program memory: program files, PCLPS and PSIZE."""

from hp41.builtin.directory import Entry
from hp41.builtin.functions.extended import files, lookup
from hp41.builtin.functions.extended.call import CHKSUM_ERR, DUP_FL, NAME_ERR, NO_ROOM, ExtendedCall, extended
from hp41.builtin.functions.extended.operands import integer
from hp41.builtin.functions.extended.registers import count_registers
from hp41.builtin.kernel import editor, flow
from hp41.builtin.kernel.core import Fault
from hp41.builtin.timing import walks
from hp41.isa.lines import end_line, is_end, split_lines
from hp41.memory import assignments, editing, status
from hp41.memory.code import PERMANENT_END, PRIVATE_END, chain, linked, ram_byte, read_bytes, write_bytes
from hp41.memory.extended import PROGRAM, ExtendedMemory
from hp41.memory.programs import NoRoom, free_registers, resize
from hp41.memory.status import MEMORY_TOP, REGISTER, A, B, C, D, E, X

_NEW_END = end_line(PERMANENT_END | editing.PACKED | editing.NEEDS_PACKING)


def _out_of_room(call: ExtendedCall) -> Fault:
    """A program gets NO ROOM. At the keyboard, memory is packed for another try."""
    if call.core.in_program:
        return Fault(NO_ROOM)
    editor.pack(call.core)
    return Fault(editor.TRY_AGAIN)


@extended("PSIZE")
def set_size(call: ExtendedCall) -> None:
    """Set the number of data registers. Unlike SIZE, this keeps the pending returns."""
    ram = call.ram
    size = integer(call, ram[X])
    shift = count_registers(call) - size
    if not editing.is_editable(ram, editing.permanent_end(ram) - 1):
        raise Fault(NO_ROOM)
    call.spend("free register counted", free_registers(ram))
    try:
        resize(ram, size, call.core.in_rom)
    except NoRoom:
        raise _out_of_room(call) from None
    call.spend("PSIZE register", MEMORY_TOP - status.end_register(ram))
    call.spend("PSIZE gain" if shift < 0 else "PSIZE loss", abs(shift))
    stack = ram[A] << 56 | ram[B]
    for place in range(16, 112, 16):
        back = stack >> place & 0xFFFF
        if 0 < back <= 0xFFF:
            stack ^= (back ^ back + shift & 0xFFF) << place
    ram[A], ram[B] = stack >> 56, stack & REGISTER


def _program_named(call: ExtendedCall, name: bytes) -> tuple[int, int]:
    """The position before a program in main memory and that of its END; without a name, the current one."""
    core = call.core
    target, cycles = flow.find_name(core, name) if name else (core.pc, 0)
    call.cycles += cycles
    # These functions run in page 5's second bank, so the search takes that bank's code for a table of names.
    call.spend("second bank searched", not isinstance(target, int))
    if target is None or (isinstance(target, Entry) and not target.fat.is_focal):
        raise Fault(NAME_ERR)
    if isinstance(target, Entry) or target > 0:
        raise Fault(editor.ROM)
    for top, end, _ in editing.programs(call.ram):
        if target < end + 2 and editing.is_editable(call.ram, top):
            call.cycles += walks.locating(core.code, target) + walks.rewinding(core.code, end)
            return top, end
    raise Fault(NAME_ERR)


@extended("SAVEP")
def save(call: ExtendedCall) -> None:
    """ALPHA is `program`, `program,file` or `,file`. The file holds the bytes as they lie, then their sum."""
    name, code = _program_to_save(call)
    size = len(code) // 7 + 1
    if old := lookup.search(call, name):
        memory = ExtendedMemory(call.ram)
        memory.working = old.number
        if old.kind != PROGRAM:
            raise Fault(DUP_FL)
        if size > memory.unused() + old.size:
            lookup.survey(call)
            memory.working = memory.extent()[0] + 1  # As for any new file without room.
            raise Fault(NO_ROOM)
        files.remove(call, old)
        call.spend("SAVEP begun again")
        lookup.search(call, _program_to_save(call)[0])
    file = lookup.new_file(call, name, PROGRAM, size, len(code))
    file.write(0, code + bytes([sum(code) & 0xFF]))
    call.spend("SAVEP byte", len(code))
    call.spend("byte step in a module", 7 * files.in_modules(file.addresses))


def _program_to_save(call: ExtendedCall) -> tuple[bytes, bytes]:
    """The file's name and the program's bytes. Without a comma, the one name is read a second time."""
    label, rest = lookup.first_name(call)
    top, end = _program_named(call, label)
    name, _ = lookup.first_name(call) if rest is None else lookup.take_name(call, rest)
    return lookup.padded(name), read_bytes(call.ram, top + 1, end + 2 - top)


def _end_memory_with(call: ExtendedCall, top: int, body: bytes) -> None:
    """Replace everything after position `top` by these lines and the .END., and link them in."""
    ram = call.ram
    previous = next((start for start, _ in chain(ram) if start <= top), None)
    code = bytearray(body[:-3] + bytes((-top - len(body)) % 7) + body[-3:])
    for offset, line in split_lines(bytes(code)):
        if editing.is_global(line):
            start = top + 1 + offset
            code[offset : offset + len(line)] = linked(line, 0 if previous is None else start - previous)
            previous = start
    write_bytes(ram, top + 1, bytes(code.ljust(editing.permanent_end(ram) + 2 - top, b"\0")))
    status.set_digits(ram, C, 0, 3, -(top + len(code)) // 7)


def _settle_keys(call: ExtendedCall, top: int) -> None:
    """In USER mode the labels after `top` take over their keys; otherwise they lose them."""
    ram = call.ram
    new = [(start, key) for start, key in assignments.assigned_labels(ram) if start > top]
    for start, _ in new:
        write_bytes(ram, start + 3, b"\0")
    assignments.rebuild_bits(ram)
    if ram[D] & status.USER_MODE:
        for start, key in new:
            call.spend("key taken")
            assignments.assign_label(ram, key, start)
    for _, element in chain(ram):
        call.spend("END checked" if is_end(element) else "label checked")
    call.spend("assignment checked", sum(1 for _ in assignments.slots(ram)))
    call.spend("key marked again", sum(slot & 0xFF != 0 for _, _, slot in assignments.slots(ram)))
    call.spend("label's key marked again", sum(1 for _ in assignments.assigned_labels(ram)))


def _load(call: ExtendedCall, replace: bool) -> None:
    core, ram = call.core, call.ram
    file = lookup.named_file(call, PROGRAM)
    stored = file.read()
    code, checksum = stored[: file.pointer], stored[file.pointer : file.pointer + 1]
    permanent, found = editing.permanent_end(ram), editing.programs(ram)
    if not found or not editing.is_editable(ram, permanent - 1):
        raise Fault(NO_ROOM)
    top = found[-1][0] if replace else permanent + 2
    call.spend("free register counted", free_registers(ram))
    if top + len(code) - permanent - 2 > 7 * free_registers(ram):
        raise _out_of_room(call)
    call.spend("program byte read", len(code))
    call.spend("program line linked", len(split_lines(code)))
    is_whole = len(code) >= 3 and is_end(code[-3:]) and checksum == bytes([sum(code) & 0xFF])
    goes_there = replace and (not core.in_program or (not core.in_rom and core.pc >= top))
    if not replace:
        write_bytes(ram, top, bytes([ram_byte(ram, top) & ~PERMANENT_END]))
    end = _NEW_END[:2] + bytes([_NEW_END[2] | code[-1] & PRIVATE_END]) if is_whole else _NEW_END
    _end_memory_with(call, top, (code[:-3] if is_whole else b"") + end)
    _settle_keys(call, top)
    if goes_there:
        core.pc = top
        ram[E] |= status.UNKNOWN_LINE
    if not is_whole:
        raise Fault(CHKSUM_ERR)


@extended("GETP")
def get_in_place_of_last(call: ExtendedCall) -> None:
    """A program that replaces itself goes on at the first line of the new one."""
    _load(call, replace=True)


@extended("GETSUB")
def get_after_last(call: ExtendedCall) -> None:
    _load(call, replace=False)


@extended("PCLPS")
def clear_programs(call: ExtendedCall) -> None:
    core = call.core
    top, _ = _program_named(call, lookup.first_name(call)[0])
    call.spend("PCLPS register", (editing.permanent_end(call.ram) - top) // 7)
    _end_memory_with(call, top, _NEW_END)
    _settle_keys(call, top)
    if not core.in_rom and core.pc >= top:
        core.pc = top
