"""Program bytes to listings that compile to the same bytes."""

from collections.abc import Mapping

from hp41.errors import InputError
from hp41.isa.charset import APPEND, from_text
from hp41.isa.focal import (
    BY_BYTE,
    CHAINED,
    Operand,
    is_end,
    is_number,
    length_at,
    postfix_name,
    split_lines,
    unlinked,
    xrom_numbers,
)
from hp41.isa.xroms import FOCAL_XROMS, XROM_FUNCTIONS, XROM_TITLES
from hp41.toolchain.instructions import InstructionReader, UnknownNameError
from hp41.toolchain.literals import number_text, quoted
from hp41.toolchain.text import printable

XromNames = Mapping[tuple[int, int], tuple[str, bool]]
"""Module id and function number to the name, and whether the function is a FOCAL program."""


def line_text(line: bytes, xrom_names: XromNames | None = None) -> str:
    """One line as the calculator prints it. Long and short forms of an operand read alike."""
    if not line or length_at(line, 0) != len(line):
        return _as_bytes(line)
    first = line[0]
    if first < 0x10:
        return f"LBL {first - 1:02}" if first else "NULL"
    if is_number(first):
        return number_text(line)
    if first < 0x20:
        return f"{('GTO', 'XEQ', 'W')[first - 0x1D]} {quoted(line[2:])}"
    if first < 0x40:
        return f"{'RCL' if first < 0x30 else 'STO'} {first & 0x0F:02}"
    if first >= 0xF0:
        return ">" + quoted(line[2:]) if line[1:2] == bytes([APPEND]) else quoted(line[1:], guard=True)
    if first >= 0xD0:
        return f"{'GTO' if first < 0xE0 else 'XEQ'} {postfix_name(line[2] & 0x7F)}"
    if first in CHAINED:
        return "END" if is_end(line) else f"LBL {quoted(line[4:])}"
    if 0xB0 <= first <= 0xBF:
        return f"GTO {(first - 0xB1) % 16:02}"
    if first in (0xAE, 0xAF):
        return f"{'XEQ' if line[1] & 0x80 else 'GTO'} {postfix_name(line[1] | 0x80)}"
    if 0xA0 <= first <= 0xA7:
        return _xrom_text(xrom_numbers(line), xrom_names or {})
    function = BY_BYTE[first]
    if function.operand is Operand.NONE:
        return function.name
    one_digit = function.operand is Operand.DIGIT and line[1] < 10
    return f"{function.name} {line[1] if one_digit else postfix_name(line[1])}"


def list_program(code: bytes, xrom_names: XromNames | None = None) -> list[str]:
    """Numbered lines that compile to `code`, links and jumps aside.

    A null gets an unnumbered line, unless it is the one that keeps two numbers apart.
    """
    reader = InstructionReader(listing=True)
    texts: dict[bytes, str] = {}
    listing = []
    end = number = 0
    after_number = False
    for offset, line in split_lines(code):
        nulls = offset - end
        if nulls != 1 or not (after_number and is_number(line[0])):
            listing += ["   NULL"] * nulls
        if line not in texts:
            texts[line] = _exact_text(unlinked(line), xrom_names or {}, reader)
        number += 1
        listing.append(f"{number:02} {texts[line]}")
        end, after_number = offset + len(line), is_number(line[0])
        if is_end(line):
            number = 0
    return listing


def _exact_text(line: bytes, xrom_names: XromNames, reader: InstructionReader) -> str:
    text = line_text(line, xrom_names)
    if 0xA0 <= line[0] <= 0xA7 and len(line) == 2:
        return _exact_xrom(line, text, reader)
    if line[0] in CHAINED and len(line) > 3 and line[3]:
        text += f" Key: {_key_code(line[3])}"
    return text if _reads_as(text, reader) == line else f"{_as_bytes(line)} ; {text}"


def _exact_xrom(line: bytes, text: str, reader: InstructionReader) -> str:
    """A module's name for a function, with the number as a remark so that it compiles without the module."""
    numbered = _xrom_number(xrom_numbers(line))
    try:
        if reader.read_quickly(text, 0) == (line, len(text)):
            return text
    except UnknownNameError as error:
        # The name must not pass for a remark or a label mark either.
        if error.end == len(text) and text[0] not in "#(*>♦" and not text.upper().startswith("LBL"):
            return f"{text} ;{numbered}"
    except InputError:
        pass
    return f"{numbered} ; {text}"


def _reads_as(text: str, reader: InstructionReader) -> bytes | None:
    try:
        code, end = reader.read_quickly(text, 0)
    except InputError:
        return None
    return code if end == len(text) else None


def _xrom_text(numbers: tuple[int, int], xrom_names: XromNames) -> str:
    if numbers in xrom_names:
        name, is_focal = xrom_names[numbers]
    elif numbers in XROM_FUNCTIONS and numbers not in XROM_TITLES:
        name, is_focal = XROM_FUNCTIONS[numbers].name, numbers in FOCAL_XROMS
    else:
        name, is_focal = "", False
    if not name.strip():
        return _xrom_number(numbers)
    try:
        return f"XROM {quoted(from_text(name))}" if is_focal else printable(name)
    except ValueError:
        return _xrom_number(numbers)


def _xrom_number(numbers: tuple[int, int]) -> str:
    return "XROM {:02},{:02}".format(*numbers)


def _key_code(byte: int) -> str:
    """The row and column that ASN shows, negative if shifted."""
    row, column = (byte - 1 & 7) + 1, (byte - 1 >> 4) + 1
    column -= row == 4 and column > 1  # ENTER is two keys wide
    return f"{'-' if byte - 1 & 8 else ''}{row}{column}"


def _as_bytes(line: bytes) -> str:
    return f".BYTES {line.hex(' ').upper()}"
