"""Program lines as PRGM mode shows them."""

from hp41.isa.charset import from_text
from hp41.isa.focal import BY_BYTE, CHAINED, Operand, is_end, is_number, postfix_name, xrom_numbers
from hp41.memory.code import PERMANENT_END
from hp41.memory.programs import free_registers
from hp41.memory.status import D
from hp41.system.core import Core
from hp41.system.keyboard import timing
from hp41.system.keyboard.numbers import number_text

TEXT_MARK = b"\x60"


def free_text(s: Core) -> bytes:
    free = free_registers(s.ram)
    s.machine.cycles += timing.FREE_REGISTER * free
    return b"REG %02d" % free


def numbered(number: int, text: bytes) -> bytes:
    """A text line follows its number without a space."""
    return b"%02d" % number + (text if text[:1] == TEXT_MARK else b" " + text)


def postfix_text(byte: int, digits: int = 2) -> bytes:
    """An operand. A number keeps only its last digits, and IND always has two."""
    low = byte & 0x7F
    if low >= 102:
        return from_text(postfix_name(byte))
    return b"IND %02d" % (low % 100) if byte & 0x80 else (b"%02d" % low)[-digits:]


def xrom_text(s: Core, code: bytes) -> bytes:
    numbers = xrom_numbers(code)
    entry = s.directory.by_number(*numbers)
    if entry is None:
        return b"XROM %02d,%02d" % numbers
    return b"XROM" + TEXT_MARK + entry.fat.name if entry.fat.is_focal else entry.fat.name


def line_text(s: Core, line: bytes) -> bytes:
    """A line without its number, in ALPHA's characters."""
    first = line[0]
    if first < 0x10:
        return b"LBL %02d" % (first - 1)
    if is_number(first):
        return number_text(line, s.ram[D])
    if first < 0x20:
        return (b"GTO", b"XEQ", b"W")[first - 0x1D] + TEXT_MARK + line[2:]
    if first < 0x40:
        return (b"RCL %02d" if first < 0x30 else b"STO %02d") % (first & 15)
    if first >= 0xF0:
        return TEXT_MARK + line[1:]
    if first < 0x90:
        return from_text(BY_BYTE[first].name)
    line = line.ljust(3, b"\0")
    if first >= 0xD0:
        return (b"GTO " if first < 0xE0 else b"XEQ ") + postfix_text(line[2] & 0x7F)
    if first in CHAINED:
        if not is_end(line):
            return b"LBL" + TEXT_MARK + line[4:]
        return b".END. " + free_text(s) if line[2] & PERMANENT_END and not s.in_rom else b"END"
    if 0xB0 <= first <= 0xBF:
        return b"GTO %02d" % ((first - 0xB1) % 16)
    if first in (0xAE, 0xAF):
        return (b"XEQ " if line[1] & 0x80 else b"GTO ") + postfix_text(line[1] | 0x80)
    if 0xA0 <= first <= 0xA7:
        return xrom_text(s, line)
    function = BY_BYTE[first]
    return (
        from_text(function.name) + b" " + postfix_text(line[1], 1 if function.operand is Operand.DIGIT else 2)
    )
