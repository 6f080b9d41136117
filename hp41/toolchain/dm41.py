"""Memory dumps of the DM41 and the PX-41CX: every register as hex text."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from hp41.errors import InputError, Warn
from hp41.isa.focal import END, is_end, label_name, split_lines
from hp41.toolchain.rawfile import packed, split_programs
from hp41.toolchain.text import excerpt

_REGISTERS = 0x400
_BOTTOM = 0x0C0
_TOP = 0x200
"""Main memory is 0C0-1FF."""
_B, _C, _D = 0x0C, 0x0D, 0x0E
_USUAL_SIZE = 100
_WARM_START = 0x169
"""Without this in register c the calculator clears its memory."""
_COLD_FLAGS = sum(1 << 55 - flag for flag in (26, 28, 29, 37, 40))
_FINAL_END = 0x2D
_CPU_ROWS = ("ABC", "S", "MNG")


class Dump(NamedTuple):
    registers: dict[int, int]
    """56-bit values by address. Those left out are zero."""
    cpu: dict[str, int]
    """The CPU's A, B, C, S, M, N and G, as far as the dump gives them."""


def is_dump(text: str) -> bool:
    return bool(re.match(r"\s*(?:DM41|PX41)\w*[ \t]*(?:\n\s*(?:[0-9a-fA-F]+\s+[0-9a-fA-F]{8}|A:|$)|$)", text))


def parse_dump(text: str, source: str) -> Dump:
    if not is_dump(text):
        raise InputError("not a memory dump: the first line is not DM41 or PX41", source)
    dump = Dump({}, {})
    rows = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    for number, line in rows[1:]:
        if line.strip() == "EOF":
            break
        if re.fullmatch(r"(?:\s*[A-Z]: *[0-9a-fA-F]{1,14}\b)+\s*", line):
            dump.cpu.update((name, int(value, 16)) for name, value in re.findall(r"(\w): *(\w+)", line))
            continue
        if not re.fullmatch(r"\s*[0-9a-fA-F]{1,4}(?:\s+[0-9a-fA-F]{14}){1,4}\s*", line):
            cause = f"expected an address and four registers of 14 hex digits, not {excerpt(line.strip())}"
            raise InputError(cause, source, number)
        first, *values = (int(word, 16) for word in line.split())
        for address, value in enumerate(values, first):
            if address >= _REGISTERS or address in dump.registers:
                fault = "appears twice" if address < _REGISTERS else "does not exist"
                raise InputError(f"register {address:03X} {fault}", source, number)
            dump.registers[address] = value
    return dump


def dump_programs(dump: Dump, source: str, warn: Warn) -> list[bytes]:
    """The programs between R00 and .END., packed."""
    status = dump.registers.get(_C, 0)
    curtain, last = status >> 12 & 0xFFF, status & 0xFFF
    if not _BOTTOM <= last < curtain <= _TOP:
        cause = f"register 00D puts R00 at {curtain:03X} and .END. at {last:03X}, which cannot be"
        raise InputError(cause, source)
    addresses = range(curtain - 1, last - 1, -1)
    code = b"".join(dump.registers.get(address, 0).to_bytes(7, "big") for address in addresses)
    if not is_end(code[-3:]):
        raise InputError(f"the dump is damaged or cut short: register {last:03X} holds no .END.", source)
    programs = [packed(program) for program in split_programs(code, source, warn)]
    if programs[-1] == END:
        programs.pop()
    if not programs:
        raise InputError("there is no program in this memory dump", source)
    return programs


def programs_dump(programs: Sequence[bytes]) -> Dump:
    """A calculator fresh from a cold start with these programs, at SIZE 100 or as near as they allow."""
    code = bytearray(b"".join(programs))
    code += bytes(-(len(code) + len(END)) % 7) + END[:2] + bytes([_FINAL_END])
    count = len(code) // 7
    room = _TOP - _BOTTOM - 1
    if count > room + 1:
        raise InputError(f"the programs need {count - 1:,} registers, and main memory has {room}")
    previous = None
    for offset, line in split_lines(bytes(code)):
        if is_end(line) or label_name(line) is not None:
            registers, rest = divmod(0 if previous is None else offset - previous, 7)
            code[offset : offset + 2] = 0xC0 | rest << 1 | registers >> 8, registers & 0xFF
            previous = offset
    curtain = max(_TOP - _USUAL_SIZE, _BOTTOM + count)
    memory = {
        curtain - 1 - index: int.from_bytes(code[7 * index : 7 * index + 7], "big") for index in range(count)
    }
    memory[_B] = curtain  # the program counter, just before the first program
    memory[_C] = curtain + 11 << 44 | _WARM_START << 24 | curtain << 12 | curtain - count
    memory[_D] = _COLD_FLAGS
    return Dump(memory, {})


def dump_bytes(dump: Dump) -> bytes:
    lines = ["DM41"]
    for first in range(0, _REGISTERS, 4):
        values = [dump.registers.get(first + index, 0) for index in range(4)]
        if any(values):
            lines.append("  ".join([f"{first:02x}", *(f"{value:014x}" for value in values)]))
    for names in _CPU_ROWS:
        lines.append(
            "  ".join(f"{name}: {dump.cpu.get(name, 0):0{2 if name == 'G' else 14}x}" for name in names)
        )
    return "\n".join([*lines, ""]).encode()
