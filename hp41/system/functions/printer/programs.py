"""Printing programs and key assignments."""

from functools import lru_cache

from hp41.errors import InputError
from hp41.isa.charset import from_text
from hp41.isa.focal import BY_BYTE, is_end, is_number, label_name, split_lines, xrom_numbers
from hp41.isa.xroms import FOCAL_XROMS
from hp41.machine.printer import as_printed
from hp41.memory import assignments
from hp41.memory.code import PERMANENT_END
from hp41.system import flow
from hp41.system.core import NONEXISTENT, Core, Fault
from hp41.system.directory import Entry
from hp41.system.functions.printer.job import Job, printing
from hp41.system.keyboard import editor
from hp41.system.keyboard.listing import line_text
from hp41.toolchain import lister
from hp41.toolchain.compiler import compile_listing

_LABEL_MARK = b"\0"
_STATUS_LETTERS = bytes.maketrans(b"MNOPQ\x7f", b"[\\]^_`")
"""The printer's names for the registers that no key reaches."""


def _quoted(text: bytes) -> bytes:
    return b'"' + text + b'"'


def _xrom_text(s: Core, code: bytes) -> bytes:
    numbers = xrom_numbers(code)
    entry = s.directory.by_number(*numbers)
    if entry is None:
        return b"XROM %02d,%02d" % numbers
    is_focal = entry.fat.is_focal or (entry.built_in and numbers in FOCAL_XROMS)
    return b"XROM " + _quoted(entry.fat.name) if is_focal else entry.fat.name


def _tape_text(s: Core, line: bytes) -> bytes:
    """A line as the printer spells it, where that differs from PRGM mode."""
    first = line[0]
    if first >= 0xF0:
        return _quoted(line[1:])
    if 0x1D <= first <= 0x1F:
        return (b"GTO ", b"XEQ ", b"W ")[first - 0x1D] + _quoted(line[2:])
    if 0xA0 <= first <= 0xA7:
        return _xrom_text(s, line.ljust(2, b"\0"))
    if (name := label_name(line)) is not None:
        return b"LBL " + _quoted(name)
    if is_end(line):
        return b".END." if line[2] & PERMANENT_END and not s.in_rom else b"END"
    text = line_text(s, line)
    if first >= 0x90 and 117 <= line[-1] & 0x7F <= 122:
        return text[:-1] + text[-1:].translate(_STATUS_LETTERS)
    return text


@lru_cache(maxsize=4096)
def _loads_again(printed: str, meaning: str) -> bool:
    try:
        code = compile_listing(f"01 {printed}\n02 END")[0]
    except InputError:
        return False
    return [lister.line_text(line) for _, line in split_lines(code)] == [meaning, "END"]


def _print_line(job: Job, number: int, line: bytes) -> None:
    """A synthetic line that the tape would garble is spelt as in our listings, so that it loads again."""
    text = _tape_text(job.s, line)
    is_label = flow.local_label(line) is not None or label_name(line) is not None
    lead = (b"%02d" % number).rjust(3) + (_LABEL_MARK if is_label else b" ")
    job.spend("program line")
    if is_number(line[0]):
        job.spend("digit", len(line))
    if not (is_end(line) or 0xA0 <= line[0] <= 0xA7):
        meaning = lister.line_text(line)
        if max(text) >= 0x80 or not _loads_again(as_printed(text), meaning):
            job.spend("byte", len(lead + text))
            job.printer.on_line(as_printed(lead) + _exact_text(line, meaning))
            return
    job.send(*lead, *text)
    job.end_line()


def _exact_text(line: bytes, meaning: str) -> str:
    return meaning if _loads_again(meaning, meaning) else f".BYTES {line.hex(' ').upper()}"


def _list(job: Job, count: int | None) -> None:
    """Print lines from the current one, and stay on the line after them or on the END."""
    s = job.s
    job.begin_line()
    if editor.is_private(s):
        raise Fault(editor.PRIVATE)
    job.line()
    lines = s.code.program(s.pc)
    first = s.code.line_number(s.pc)
    chosen = lines[first - 1 :][:count]
    for number, (_, line) in enumerate(chosen, first):
        _print_line(job, number, line)
    if chosen and not is_end(chosen[-1][1]):
        s.pc = chosen[-1][0] + len(chosen[-1][1]) - 1
    elif len(chosen) > 1:
        s.pc = chosen[-2][0] + len(chosen[-2][1]) - 1
    editor.set_line(s, min(first + len(chosen), len(lines)))


@printing("LIST")
def list_lines(job: Job, count: int = 0) -> None:
    _list(job, count)


@printing("PRP")
def print_program(job: Job, name: bytes = b"") -> None:
    """With no name, the program that the counter is in."""
    s = job.s
    target, cycles = flow.find_name(s, name) if name else (s.pc, 0)
    job.cycles += cycles
    if isinstance(target, Entry):
        target = target.fat.address - 1 if target.fat.is_focal else None
    if target is None:
        raise Fault(NONEXISTENT)
    s.pc = target
    flow.go_to_top(s)
    _list(job, None)


def _assignment_text(s: Core, key: int) -> bytes:
    target = assignments.look_up(s.ram, key)
    if target is None:
        return b""
    if isinstance(target, int):
        return _quoted(label_name(s.code.line_after(target - 1)[1]) or b"")
    function = BY_BYTE.get(target[1]) if target[0] < 0x10 else None
    return from_text(function.name) if function else _xrom_text(s, target)


@printing("PRKEYS")
def print_keys(job: Job) -> None:
    job.begin_line()
    job.line()
    job.write(b"USER KEYS:")
    codes = [sign * (10 * row + column) for row in range(1, 9) for column in range(1, 6) for sign in (1, -1)]
    keys = [(code, key) for code in codes if (key := assignments.key_from_code(code))]
    assigned = [(code, key) for code, key in keys if assignments.is_assigned(job.ram, key)]
    for code, key in assigned:
        job.spend("assignment")
        job.end_line()
        job.write(b"%3d " % code + _assignment_text(job.s, key))
    job.line(b"" if assigned else b"NONE")
