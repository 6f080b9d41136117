"""Entry points that find a file in extended memory, and step through its registers and bytes."""

from hp41.builtin.entry_points.extended.errors import FL_NOT_FOUND, FL_TYPE_ERR, NAME_ERR
from hp41.builtin.entry_points.memory.addresses import (
    ADDRESS,
    byte_number,
    ram_position,
    register_of,
)
from hp41.builtin.entry_points.service import (
    EXPONENT,
    SIGN,
    EntryCall,
    NotServedError,
    merged,
    rotated,
    serves,
)
from hp41.builtin.kernel.core import Fault
from hp41.memory import code, extended, status
from hp41.memory.extended import ADDRESSES, NAME_LENGTH, ExtendedMemory, File, block_of
from hp41.memory.status import P

_FOUND_BIT, _UNUSED_BIT, _GAP_BIT, _MAY_BE_NEW_BIT, _WORKING_BIT, _HAS_NAME_BIT, _COMMA_BIT = range(7)
_BY_NAME_BIT, _RELINKS_BIT = 0, 3
"""What two of those bits mean to FLSHAP, and to the routines that step."""
_FIRST_LINK = 0x040


def sound_directory(call: EntryCall) -> ExtendedMemory:
    memory = ExtendedMemory(call.ram)
    memory.look_in()
    if memory.is_damaged:
        raise NotServedError("while the directory of extended memory is damaged")
    return memory


def _take_name(call: EntryCall, text: bytes, cycles: int = 0) -> int:
    """M gets the name that the end of ALPHA, `text`, starts with. Returns all the cycles."""
    name, comma, rest = text.partition(b",")
    extended.mark_alpha(call.ram, len(rest) + len(comma))
    letters = name.replace(b"\0", b"")[:NAME_LENGTH]
    cycles += 125 + 39 * len(name) - 5 * len(letters) + 30 * len(comma)
    if not letters:
        raise Fault(NAME_ERR, cycles)
    call.cpu.m, call.pointer = int.from_bytes(letters.ljust(NAME_LENGTH)), 3
    call.select(P)
    call.cpu.c = call.ram[P]
    call.set_status(_HAS_NAME_BIT, True)
    call.set_status(_COMMA_BIT, bool(comma))
    return cycles


def _read_name(call: EntryCall) -> int:
    text = status.alpha(call.ram)
    call.set_status(_UNUSED_BIT, False)
    call.set_status(_MAY_BE_NEW_BIT, False)
    return _take_name(call, text, 8 + 31 * (status.ALPHA_LENGTH - len(text)))


@serves("GTFLNA")
def read_name(call: EntryCall) -> int:
    return call.back(_read_name(call), levels=1)


@serves("ALNAM2")
def read_next_name(call: EntryCall) -> int:
    """Register P has the address of the comma at which the first name ended."""
    rest = code.ram_position(status.M, 0) - ram_position(call.ram[P] >> 40)
    if not 0 <= rest < status.ALPHA_LENGTH:
        raise NotServedError("without a place in ALPHA in register P")
    text = status.alpha(call.ram).rjust(status.ALPHA_LENGTH, b"\0")
    return call.back(_take_name(call, text[len(text) - rest :]), levels=1)


def _passing_cycles(number: int, index: int) -> int:
    """Going through the directory to the end of the file of this number, which is at `index`."""
    return 41 + 85 * number + 55 * block_of(index)


def _pass(call: EntryCall, file: File) -> None:
    """N gets a file's header, and B.X how far what follows the file is from there or from its block's top."""
    cpu = call.cpu
    cpu.n = merged(call.ram[file.header], file.header << 40, EXPONENT << 40)
    in_last_block = sum(block_of(index) == block_of(file.end) for index in range(file.index + 1, file.end))
    cpu.b = merged(cpu.b, in_last_block, ADDRESS)
    call.use_levels(2)


def _describe(call: EntryCall, memory: ExtendedMemory, file: File | None) -> int:
    """Hand a file over to the caller, if it is of the kind that B.S asks for. Returns the cycles."""
    cpu, kind = call.cpu, call.cpu.b >> 52
    if file is None:
        raise Fault(FL_NOT_FOUND, _passing_cycles(*memory.extent()))
    if kind not in (0, file.kind) and not call.status(_MAY_BE_NEW_BIT):
        raise Fault(FL_TYPE_ERR, _passing_cycles(file.number, file.end))
    cpu.a, call.pointer = file.number << 44 | ADDRESSES[file.index] << 32, 3
    _pass(call, file)
    call.set_status(_FOUND_BIT, True)
    call.set_status(_UNUSED_BIT, False)
    call.set_status(_GAP_BIT, False)
    call.select(_FIRST_LINK)
    return _passing_cycles(file.number, file.end)


def _describe_room(call: EntryCall, memory: ExtendedMemory) -> int:
    """Say where a new file would go, which becomes the working file. Returns the cycles."""
    cpu, (count, end) = call.cpu, memory.extent()
    call.set_status(_UNUSED_BIT, not count)
    call.use_levels(1)
    for file in memory:
        _pass(call, file)
    memory.probe()
    memory.working = count + 1
    cpu.a, cpu.b = count + 1 << 44 | ADDRESSES[end] << 32, merged(cpu.b, memory.unused(), EXPONENT)
    cpu.c, call.pointer = call.ram[_FIRST_LINK], 3
    call.set_status(_FOUND_BIT, False)
    call.set_status(_GAP_BIT, True)
    call.select(_FIRST_LINK)
    return _passing_cycles(count, end) + 150


@serves("EFLSCH")
def find_or_place(call: EntryCall) -> int:
    call.set_status(_WORKING_BIT, False)
    call.set_status(_HAS_NAME_BIT, False)
    memory, name = sound_directory(call), call.cpu.m.to_bytes(NAME_LENGTH)
    file = next((file for file in memory if file.name == name), None)
    if file is None and call.status(_MAY_BE_NEW_BIT):
        return call.back(_describe_room(call, memory))
    cycles = _describe(call, memory, file)
    memory.working = call.cpu.a >> 44
    call.cpu.c = call.ram[_FIRST_LINK]
    return call.back(cycles)


@serves("RFLSCH")
def find(call: EntryCall) -> int:
    call.set_status(_MAY_BE_NEW_BIT, False)
    return find_or_place(call) + 1


@serves("CURFLD")
def find_working_and_its_name(call: EntryCall) -> int:
    call.set_status(_MAY_BE_NEW_BIT, False)
    call.set_status(_WORKING_BIT, True)
    memory, wants_name = sound_directory(call), call.status(_HAS_NAME_BIT)
    if memory.extent()[0]:
        call.cpu.b &= ~(EXPONENT << 16)
    if wants_name and (not memory.in_use or memory.working > memory.extent()[0]):
        call.set_status(_HAS_NAME_BIT, False)
        return call.back(_describe_room(call, memory))
    if not memory.working:
        raise Fault(FL_NOT_FOUND, _passing_cycles(0, 0))
    cycles = _describe(call, memory, next((file for file in memory if file.number == memory.working), None))
    call.cpu.c = merged(rotated(call.cpu.n, 8), _FIRST_LINK, EXPONENT)
    if wants_name:
        call.cpu.m = call.ram[call.cpu.a >> 32 & EXPONENT]
    return call.back(cycles)


@serves("CURFL")
def find_working(call: EntryCall) -> int:
    call.set_status(_HAS_NAME_BIT, False)
    return find_working_and_its_name(call) + 1


@serves("CURNUM")
def working_number(call: EntryCall) -> int:
    call.select(_FIRST_LINK)
    call.cpu.c = rotated(call.ram[_FIRST_LINK], 9)
    return call.back(6)


def _want(call: EntryCall, kind: int) -> None:
    call.cpu.b = merged(call.cpu.b, kind << 52, SIGN)


@serves("CURFLR")
def find_working_data(call: EntryCall) -> int:
    _want(call, extended.DATA)
    return find_working(call) + 4


@serves("CURFLT")
def find_working_text(call: EntryCall) -> int:
    _want(call, extended.TEXT)
    return find_working(call) + 3


@serves("FSCHP")
def find_program(call: EntryCall) -> int:
    _want(call, extended.PROGRAM)
    return find(call) + 4


@serves("FSCHT")
def find_text(call: EntryCall) -> int:
    _want(call, extended.TEXT)
    return find(call) + 3


@serves("FLSHAC")
def find_named(call: EntryCall) -> int:
    cycles = _read_name(call) + 4
    try:
        return cycles + find(call)
    except Fault as fault:
        raise Fault(fault.message, cycles + fault.cycles) from None


@serves("FLSHAB")
def find_named_or_working(call: EntryCall) -> int:
    return find_named(call) + 4 if call.read(status.M) else find_working(call) + 5


@serves("FLSHAP")
def find_any_kind(call: EntryCall) -> int:
    _want(call, 0)
    return find_named_or_working(call) + 3 if call.status(_BY_NAME_BIT) else find_working(call) + 5


def _advance(call: EntryCall, registers: int, byte: int) -> int:
    """Move A[3:0] on by so many registers, to this byte. Returns the cycles that crossing blocks adds."""
    cpu, address = call.cpu, call.cpu.a & EXPONENT
    if address not in ADDRESSES:
        raise NotServedError(f"for {address:03X}, which is no register of a file")
    first = ADDRESSES.index(address)
    last = first + registers
    if last >= len(ADDRESSES) or not ExtendedMemory(call.ram).is_linked(last):
        raise NotServedError("for a register beyond those blocks of extended memory that are in use")
    cpu.a = merged(cpu.a, 2 * byte << 12 | ADDRESSES[last], ADDRESS)
    crossings = block_of(last) - block_of(first)
    if crossings and call.status(_RELINKS_BIT):
        raise NotServedError("to link the next block of extended memory afresh")
    if crossings:
        call.use_levels(1)
        call.pointer = 3
        call.unknown.append("a.7-4 c chip register")
    return 4 * bool(block_of(first)) + 36 * crossings


@serves("NXREG")
def next_register(call: EntryCall) -> int:
    return call.back(7 + _advance(call, 1, byte_number(ram_position(call.cpu.a))))


@serves("NXCHR")
def next_byte(call: EntryCall) -> int:
    position = ram_position(call.cpu.a)
    registers = register_of(position) - register_of(position + 1)
    return call.back(13 + 3 * registers + _advance(call, registers, byte_number(position + 1)), levels=1)


@serves("ADVADR")
def advance(call: EntryCall) -> int:
    call.pointer = 3
    distance = -ram_position(call.cpu.b)
    position = ram_position(call.cpu.a)
    registers = register_of(position) - register_of(position + distance)
    return call.back(16 + _advance(call, registers, byte_number(position + distance)), levels=1)


@serves("ADVAD1")
def advance_one_register(call: EntryCall) -> int:
    call.cpu.b = merged(call.cpu.b, 1, ADDRESS)
    return advance(call) + 4
