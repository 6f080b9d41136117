"""Turns the bytes of a FOCAL line into something callable."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from hp41.isa.charset import APPEND
from hp41.isa.focal import BY_BYTE, CHAINED, is_end, xrom_numbers
from hp41.memory.code import LAST_ADDRESS, pointer
from hp41.numbers.entry import read_number
from hp41.system import costs, flow, jumps
from hp41.system.core import NONEXISTENT, Core, Fault
from hp41.system.functions import alpha, control, stack
from hp41.system.registry import implementation

_TRANSFERS = ("GTO", flow.go_to), ("XEQ", flow.call)


class Line(NamedTuple):
    run: Callable[[], int]
    """Does the line and returns the cycles that depend on its operands."""
    cycles: int
    """The rest of its cycles."""
    lift: bool | None
    end: int
    """The program counter while it runs, as register b holds it."""
    kind: str = ""


class Action(NamedTuple):
    kind: str
    """The function's name or the kind of line, as the cycle model knows it."""
    run: Callable[[], int]
    lift: bool | None = True
    cycles: int = 0
    """What is known already of the cycles that depend on its operands."""


def decode_next(s: Core) -> Line:
    """The line after the program counter, where a null counts as one. Cached if it is stable."""
    pc = s.pc
    if pc in (0, LAST_ADDRESS):
        return Line(partial(_ran_off, s), 1, None, pointer(pc))
    code = s.code.line_after(pc)[1] if s.code.byte(pc + 1) else b"\0"
    end = pc + len(code)
    kind, run, lift, cycles = decode(s, code, pc + 1)
    if s.machine.printer and code[0]:
        cycles += costs.PRINTER_IN_ROM if pc > 0 else costs.PRINTER_IN_RAM
    line = Line(run, cycles + costs.line(kind, pc + 1, code), lift, pointer(end), kind)
    if s.is_stable(pc, end + 1):
        s.lines[s.key] = line
    return line


def decode(s: Core, code: bytes, start: int | None = None) -> Action:
    """What a line does. `start` is the position of its first byte, or None if it comes from the keyboard."""
    first = code[0]
    code = code.ljust(
        3 if 0xC0 <= first < 0xF0 and first not in (0xCE, 0xCF) else 2 * (0x90 <= first < 0xF0), b"\0"
    )
    if not first:
        return Action("null", int, None)
    if first < 0x10 or first == 0xCF:
        return Action("LBL" if first == 0xCF else "short LBL", partial(control.label, s))
    if first <= 0x1C:
        number = read_number(code)
        return Action("number", partial(stack.number_line, s, number), True, number.cycles)
    if first < 0x1F:
        return _transfer(s, first == 0x1E, "name", jumps.to_name, code[2:])
    if 0x20 <= first < 0x40:
        action = _function(s, "RCL" if first < 0x30 else "STO", first & 15)
        return action._replace(kind=f"short {action.kind}")
    if 0xA0 <= first <= 0xA7:
        return _xrom(s, code)
    if first == 0xAE:
        return _transfer(s, code[1] >= 0x80, "IND", jumps.indirect, code[1] & 0x7F)
    if first in (0x1F, 0xAF, 0xB0):
        return Action("spare", int)
    if 0xB1 <= first <= 0xBF or 0xD0 <= first <= 0xEF:
        return _local_jump(s, code, start)
    if first in CHAINED:
        if not is_end(code):
            return Action("global LBL", partial(control.label, s))
        return Action("END", int if start is None else partial(flow.end_of_program, s, start))
    if first >= 0xF0:
        kind = "empty text" if first == 0xF0 else "text"
        appending = costs.term("appending") * (code[1:2] == bytes([APPEND]))
        return Action(kind, partial(alpha.text_line, s, code[1:]), True, appending)
    return _function(s, BY_BYTE[first].name, *code[1:2])


def _function(s: Core, name: str, *operand: int) -> Action:
    found = implementation(name)
    if found is None:
        return Action(name, _missing)
    return Action(name, partial(found.run, s, *operand), found.lift)


def _transfer(s: Core, is_call: bool, kind: str, jump: Callable[..., int], *operands: object) -> Action:
    name, transfer = _TRANSFERS[is_call]
    return Action(f"{name} {kind}", partial(jump, s, transfer, *operands))


def _local_jump(s: Core, code: bytes, start: int | None) -> Action:
    is_call, size = code[0] >= 0xE0, "short" if len(code) == 2 else "long"
    if start is None:
        return _transfer(s, is_call, f"{size} search", jumps.to_label, jumps.label_of(code))
    target = jumps.stored_target(start, code)
    if target is None:
        return _transfer(s, is_call, f"{size} search", jumps.uncompiled, start, code)
    name, transfer = _TRANSFERS[is_call]
    return Action(f"{name} {size}", partial(transfer, s, target))


def _xrom(s: Core, code: bytes) -> Action:
    entry = s.directory.by_number(*xrom_numbers(code))
    cycles = costs.xrom_search(s.directory, entry)
    if entry is None:
        return Action("XROM", _missing, None, cycles)
    if entry.fat.is_focal:
        return Action("XROM program", partial(flow.call, s, max(entry.fat.address - 1, 1)), True, cycles)
    return Action("XROM", partial(jumps.run_function, s, entry), None, cycles)


def _missing() -> int:
    raise Fault(NONEXISTENT)


def _ran_off(s: Core) -> int:
    """Only nulls follow, as after a wild STO b."""
    s.stop()
    return 0
