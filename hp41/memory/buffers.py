"""The bottom of main memory: key assignment registers from 0C0 up, and the I/O buffers right above them.

A buffer's lowest register is its header: its id in digits 13 and 12, and its length in registers, header
included, in digits 11-10. An owner gives a buffer up by clearing digit 13; the next packing removes it.
"""

from collections.abc import Iterator

from hp41.memory import status
from hp41.memory.programs import NoRoom, free_registers
from hp41.memory.status import MEMORY_BOTTOM, MEMORY_TOP

ASSIGNMENT_MARK = 0xF0 << 48
KEY_BYTES = 0xFF0000FF
"""The two key bytes of an assignment register."""
LONGEST = 0xFF


def is_assignment(register: int) -> bool:
    return register >> 52 == 0xF


def blocks(ram: list[int]) -> Iterator[tuple[int, int]]:
    """The address and length of each assignment register and buffer, lowest first."""
    address, end = MEMORY_BOTTOM, min(status.end_register(ram), MEMORY_TOP)
    while address < end and ram[address]:
        length = 1 if is_assignment(ram[address]) else max(ram[address] >> 40 & LONGEST, 1)
        yield address, min(length, end - address)
        address += length


def top(ram: list[int]) -> int:
    """The address of the first register above all assignments and buffers."""
    return max((address + length for address, length in blocks(ram)), default=MEMORY_BOTTOM)


def find(ram: list[int], ident: int) -> int | None:
    """The address of the header of the buffer with this id, from 1 to 14."""
    return next((at for at, _ in blocks(ram) if ram[at] >> 48 & 15 == ident), None)


def length(ram: list[int], header: int) -> int:
    """How many registers a buffer has, its header included."""
    return ram[header] >> 40 & LONGEST


def open_gap(ram: list[int], address: int, count: int) -> None:
    """Move everything from `address` up by `count` registers, and clear those. Raises NoRoom."""
    free = free_registers(ram)
    if count > free:
        raise NoRoom(count - free)
    used = max(min(status.end_register(ram), MEMORY_TOP) - free, address)
    ram[address : used + count] = [0] * count + ram[address:used]


def close_gap(ram: list[int], address: int, count: int) -> None:
    """Remove registers, and move down what lies above them."""
    used = max(top(ram), address + count)
    ram[address:used] = ram[address + count : used] + [0] * count


def create(ram: list[int], ident: int, contents: list[int]) -> int:
    """Add a buffer with these registers after its header, and return its address. Raises NoRoom."""
    header = top(ram)
    open_gap(ram, header, len(contents) + 1)
    ram[header : header + len(contents) + 1] = [ident * 0x11 << 48 | len(contents) + 1 << 40, *contents]
    return header


def splice(ram: list[int], header: int, offset: int, count: int, contents: list[int]) -> None:
    """Replace `count` registers of a buffer, `offset` above its header, by others. Raises NoRoom."""
    growth = len(contents) - count
    size = length(ram, header) + growth
    if size > LONGEST:
        raise NoRoom(size - LONGEST)
    if growth > 0:
        open_gap(ram, header + offset, growth)
    else:
        close_gap(ram, header + offset, -growth)
    ram[header + offset : header + offset + len(contents)] = contents
    status.set_digits(ram, header, 10, 2, size)


def delete(ram: list[int], header: int) -> None:
    """Remove a buffer."""
    close_gap(ram, header, dict(blocks(ram)).get(header, 0))


def pack(ram: list[int]) -> None:
    """Remove assignment registers that assign no key, and buffers that were given up."""
    for address, size in reversed(list(blocks(ram))):
        header = ram[address]
        if not (header & KEY_BYTES if is_assignment(header) else header >> 52):
            close_gap(ram, address, size)
