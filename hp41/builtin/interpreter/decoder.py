"""Turns the bytes of a FOCAL line into something callable."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from hp41.builtin import modules
from hp41.builtin.control import jumps
from hp41.builtin.functions import alpha, control, stack
from hp41.builtin.kernel import flow
from hp41.builtin.kernel.core import NONEXISTENT, Core, Fault, Line
from hp41.builtin.kernel.registry import implementation
from hp41.builtin.timing import costs, lookups
from hp41.errors import UnsupportedError
from hp41.isa.focal import INDIRECT
from hp41.isa.lines import SPARE, TEXT, XEQ, Shape, is_end, operation, shape_of, xrom_numbers
from hp41.memory.code import LAST_ADDRESS, pointer
from hp41.numbers.entry import read_number

_TRANSFERS = ("GTO", flow.go_to), ("XEQ", flow.call)

_NULLS_AT_A_TIME = 64
_IN_THE_COUNTER = 0x100C, 0x000C
"""The last two bytes of register b."""


class Action(NamedTuple):
    kind: str
    """The function's name or the kind of line, as the cycle model knows it."""
    run: Callable[[], int]
    lift: bool | None = True
    cycles: int = 0
    """What is known already of the cycles that depend on its operands."""


def decode_next(core: Core) -> Line:
    """The line after the program counter, where a null counts as one. Cached if it is stable."""
    pc = core.pc
    if trouble := _why_no_program(core, pc):
        return Line(partial(_ran_off, pointer(pc), trouble), 1, None, pointer(pc))
    if pc > 0 and not core.machine.rom.has_page(pc + 1 >> 12):
        return _nulls_of_an_empty_page(core, pc)
    code = core.code.line_after(pc)[1] if core.code.byte(pc + 1) else b"\0"
    end = pc + len(code)
    kind, run, lift, cycles = decode(core, code, pc + 1)
    if code[0]:
        cycles += sum(it.cycles_for_each_line[pc > 0] for it in modules.present(core.machine.bus.devices))
    line = Line(run, cycles + costs.line(kind, pc + 1, code), lift, pointer(end), kind)
    if core.is_stable(pc, end + 1):
        core.lines[core.key] = line
    return line


def decode(core: Core, code: bytes, start: int | None = None) -> Action:
    """What a line does. `start` is the position of its first byte, or None if it comes from the keyboard."""
    shape = shape_of(code)
    code = code.ljust(shape.size, b"\0")
    if code[0] in SPARE:
        return Action("spare", int)
    match shape:
        case Shape.NULL:
            return Action("null", int, None)
        case Shape.NUMBER:
            number = read_number(code)
            return Action("number", partial(stack.number_line, core, number), True, number.cycles)
        case Shape.TEXT:
            return Action(
                "text" if code[0] > TEXT else "empty text", partial(alpha.text_line, core, code[1:])
            )
        case Shape.XROM:
            return _xrom(core, code)
        case Shape.SHORT_LABEL:
            return Action("short LBL", partial(control.label, core))
        case Shape.LONG_LABEL:
            return Action("LBL", partial(control.label, core))
        case Shape.CHAINED if is_end(code):
            return Action("END", int if start is None else partial(flow.end_of_program, core, start))
        case Shape.CHAINED:
            return Action("global LBL", partial(control.label, core))
    function, operand = operation(code)
    if operand is None:
        return _function(core, function.name)
    is_call = function == XEQ
    if isinstance(operand, bytes):
        return _transfer(core, is_call, "name", jumps.to_name, operand)
    if shape is Shape.INDIRECT_JUMP:
        return _transfer(core, is_call, "IND", jumps.indirect, operand & ~INDIRECT)
    if shape in (Shape.SHORT_JUMP, Shape.LONG_JUMP):
        return _local_jump(core, is_call, operand, code, start)
    action = _function(core, function.name, operand)
    return action._replace(kind=f"short {action.kind}") if shape is Shape.SHORT_REGISTER else action


def _function(core: Core, name: str, *operand: int) -> Action:
    found = implementation(name)
    if found is None:
        return Action(name, _missing)
    return Action(name, partial(found.run, core, *operand), found.lift)


def _transfer(core: Core, is_call: bool, kind: str, jump: Callable[..., int], *operands: object) -> Action:
    name, transfer = _TRANSFERS[is_call]
    return Action(f"{name} {kind}", partial(jump, core, transfer, *operands))


def _local_jump(core: Core, is_call: bool, label: int, code: bytes, start: int | None) -> Action:
    size = "short" if len(code) == 2 else "long"
    if start is None:
        return _transfer(core, is_call, f"{size} search", jumps.to_label, label)
    target = jumps.stored_target(start, code)
    if target is None:
        return _transfer(core, is_call, f"{size} search", jumps.uncompiled, label, start, code)
    name, transfer = _TRANSFERS[is_call]
    return Action(f"{name} {size}", partial(transfer, core, target), True, costs.jump(start, code, target))


def _xrom(core: Core, code: bytes) -> Action:
    entry = core.directory.by_number(*xrom_numbers(code))
    cycles = lookups.searching_ids(core.directory, entry)
    if entry is None:
        return Action("XROM", _missing, None, cycles)
    if entry.fat.is_focal:
        return Action("XROM program", partial(flow.call, core, max(entry.fat.address - 1, 1)), True, cycles)
    return Action("XROM", partial(jumps.run_function, core, entry), None, cycles)


def _missing() -> int:
    raise Fault(NONEXISTENT)


def _why_no_program(core: Core, pc: int) -> str | None:
    """A wild STO b or return can lead to where only the firmware knows what comes next."""
    if pc in (0, LAST_ADDRESS) or (pc > 0 and pc + 1 >> 12 in core.directory.stood_in_pages):
        return "from where HP's ROM would run as a program"
    return (
        "and would take its own digits for a line" if pc < 0 and pointer(pc + 1) in _IN_THE_COUNTER else None
    )


def _nulls_of_an_empty_page(core: Core, pc: int) -> Line:
    """The program runs on through them, some at a time, until it is stopped or comes to a module."""
    first = last = pc + 1 >> 12
    taken = {-1, 16, *core.directory.stood_in_pages, *filter(core.machine.rom.has_page, range(16))}
    while first - 1 not in taken:
        first -= 1
    while last + 1 not in taken:
        last += 1
    pages = f"page {first:X}" if first == last else f"pages {first:X}-{last:X}"
    core.on_warning(f"the program has run into {pages}, where no module is plugged in")
    end = pc + 1 | _NULLS_AT_A_TIME - 1
    return Line(int, (end - pc) * costs.line("null", pc + 1, b"\0"), None, end, "null")


def _ran_off(counter: int, trouble: str) -> int:
    raise UnsupportedError(f"the program counter is at {counter:04X}, {trouble}", advice="Use --firmware")
