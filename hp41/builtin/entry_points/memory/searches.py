"""Entry points that find a function by its name or number, and a local label."""

import re

from hp41.builtin.directory import Entry
from hp41.builtin.entry_points.flags import ROM_BIT
from hp41.builtin.entry_points.memory.addresses import address_of
from hp41.builtin.entry_points.memory.chain import sound_chain
from hp41.builtin.entry_points.memory.kernel_work import kernel, require_sound_counter
from hp41.builtin.entry_points.service import (
    BYTE,
    EXPONENT,
    EntryCall,
    NotServedError,
    merged,
    rotated,
    serves,
)
from hp41.builtin.kernel import flow, names
from hp41.builtin.kernel.core import NONEXISTENT, Fault
from hp41.builtin.timing import lookups
from hp41.isa.entry_points.function_addresses import MAINFRAME_ADDRESSES, XROM_ADDRESSES
from hp41.isa.focal import INDIRECT
from hp41.isa.lines import is_end, label_name, xrom_code, xrom_numbers
from hp41.machine.pages.placement import SYSTEM_PAGES
from hp41.memory.assignments import ONE_BYTE
from hp41.memory.status import Q, name_in

IN_ROM_BIT, _MAINFRAME_BIT, _MCODE_BIT = 2, 5, 9
"""What ASRCH says of that which it has found."""
_LAST_PAGE, _LAST_XROM = 3, 25
"""The extended functions are searched last."""
_ENDS_A_NAME, _PART_OF_A_NAME = re.compile(rb"[\0@]"), re.compile(rb"[-+*/%A-Z]")
"""For a name that has both, the firmware may find a function that is spelt otherwise."""


def address_in_rom(entry: Entry) -> int:
    if not entry.built_in:
        return entry.fat.address
    if entry.page not in SYSTEM_PAGES:
        raise NotServedError(f"for the address of {entry.built_in.name}")
    return XROM_ADDRESSES[entry.built_in.name]


def _found(call: EntryCall, code: bytes, address: int, *, is_mcode: bool, is_mainframe: bool) -> None:
    call.cpu.c, call.pointer = int.from_bytes(code) << 16 | address, 6 if is_mainframe else 3
    call.unknown.append("c.13-8")
    for bit, value in (IN_ROM_BIT, True), (_MCODE_BIT, is_mcode), (_MAINFRAME_BIT, is_mainframe):
        call.set_status(bit, value)


def _as_label(name: int) -> bytes:
    """What follows a null does not count."""
    return name_in(name).partition(b"\0")[0]


def _entry_named(call: EntryCall, name: bytes) -> Entry | None:
    """A FOCAL label in ROM is compared with register Q instead. A caller should put the name there too."""
    if _ENDS_A_NAME.search(name) and _PART_OF_A_NAME.search(name):
        raise NotServedError("for a name with a null or an @ in it")
    label = _as_label(call.ram[Q])
    entries = (entry for entries in call.core.directory.pages.values() for entry in entries)
    entry = next((it for it in entries if it.fat.name == (label if it.fat.is_focal else name)), None)
    if entry and not entry.fat.name:
        raise NotServedError("for an empty name, which a module has")
    return entry


def _search_pages(call: EntryCall, name: bytes) -> int:
    directory, entry = call.core.directory, _entry_named(call, name)
    call.unknown.append("m n S8")
    if entry:
        code = xrom_code(entry.fat.xrom, entry.fat.number)
        _found(call, code, address_in_rom(entry), is_mcode=not entry.fat.is_focal, is_mainframe=False)
    elif function := names.mainframe_function(name):
        code = bytes([ONE_BYTE, function.code[0]])
        _found(call, code, MAINFRAME_ADDRESSES[function.name], is_mcode=True, is_mainframe=True)
    else:
        call.cpu.c, call.pointer = 0, 3
        call.set_status(_MAINFRAME_BIT, True)
    return lookups.searching_pages(_as_label(call.cpu.m), directory, entry)


def search_levels(call: EntryCall) -> int:
    """How many levels of the return stack it takes to go through the global labels in RAM."""
    return 1 if all(is_end(element) for _, element in sound_chain(call)) else 2


def find_name(call: EntryCall) -> int:
    """Look for the name in M, as ASRCH does, and return its cycles."""
    name, label, elements = name_in(call.cpu.m), _as_label(call.cpu.m), sound_chain(call)
    call.use_levels(search_levels(call))
    for count, (start, element) in enumerate(elements, 1):
        if label_name(element) == label:
            if not label:
                raise NotServedError("for an empty name, which a label has")
            last_byte = address_of(start + len(element) - 1)
            call.cpu.c = last_byte << 40 | int.from_bytes(element[:2]) << 20 | address_of(start)
            call.pointer = 1
            call.unknown.append("c.9")
            call.set_status(IN_ROM_BIT, False)
            call.set_status(_MCODE_BIT, False)
            return lookups.searching_chain(name, elements[:count]) + 30
    return lookups.searching_chain(name, elements) + _search_pages(call, name) + 10


@serves("ASRCH")
def search_name(call: EntryCall) -> int:
    return call.back(find_name(call))


@serves("SAROM")
def search_name_in_rom(call: EntryCall) -> int:
    return call.back(_search_pages(call, name_in(call.cpu.m)) - 30, levels=1)


def number_search_cycles(entry: Entry) -> int:
    return 124 if entry.page == _LAST_PAGE else 22 + 6 * entry.page


@serves("GTRMAD")
def search_number(call: EntryCall) -> int:
    cpu, directory = call.cpu, call.core.directory
    xrom, number = xrom_numbers((cpu.c & EXPONENT).to_bytes(2))
    if cpu.c & 0x800 or not xrom:
        raise NotServedError("for an XROM number outside 01-31")
    cpu.b = merged(cpu.b, xrom << 12 | number, 0xFFFFFFF)
    pages = [page for page, entries in directory.pages.items() if entries[0].fat.xrom == xrom]
    entry = directory.by_number(xrom, number)
    if entry is None:
        if len(pages) > 1:
            raise NotServedError(f"for XROM {xrom:02},{number:02}, while two pages have that id")
        cpu.a = pages[0] << 24 | 1 << 12 | number if pages else merged(cpu.a, xrom, EXPONENT)
        cpu.c, call.pointer = cpu.a if pages == [_LAST_PAGE] else _LAST_PAGE << 24 | _LAST_XROM, 6
        return call.back(97 if pages == [_LAST_PAGE] else 99 if pages else 90)
    address, place = address_in_rom(entry), entry.page << 12 | 2 + 2 * number
    table_word = entry.fat.is_focal << 9 | address - (entry.page << 12) >> 8 & BYTE
    cpu.a = (address & BYTE) << 44 | place << 20 | (table_word >> 6 & 0xC) << 16 | address
    cpu.c = cpu.a & BYTE << 44 | cpu.stack[0] + 1 << 12 | place + 1 & EXPONENT
    call.set_status_byte(place << 4 | table_word >> 6 & 0xC)
    call.pointer = 1
    call.inline_word()
    return call.back(number_search_cycles(entry))


@serves("SEARCH")
def search_label(call: EntryCall) -> int:
    label = call.cpu.a & EXPONENT
    if label >= INDIRECT:
        raise NotServedError(f"for the label {label:03X}")
    call.core.labels.clear()  # The module may have changed the program.
    require_sound_counter(call)
    call.pointer = 3
    with kernel(call) as core:
        try:
            position, cycles = flow.find_local(core, label)
            call.cpu.c = address_of(position)
        except Fault as missing:
            call.cpu.c, cycles = 0, missing.cycles
    return call.back(cycles + 16, levels=1 if call.status(ROM_BIT) else 2)


@serves("DOSRCH")
def search_label_or_fail(call: EntryCall) -> int:
    call.cpu.push(call.cpu.stack[0])
    cycles = search_label(call)
    if not call.cpu.c:
        raise Fault(NONEXISTENT, cycles)
    return call.back(cycles + 4)


@serves("RTJLBL")
def justify_name(call: EntryCall) -> int:
    cpu = call.cpu
    if not cpu.c:
        raise NotServedError("for an empty name")
    nulls = 7 - len(cpu.c.to_bytes(7).rstrip(b"\0"))
    cpu.c, call.pointer = rotated(cpu.c, 2 * nulls), 1
    return call.back(3 + 4 * nulls)
