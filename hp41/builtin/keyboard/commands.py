"""The functions that no program can hold."""

from hp41.builtin.interpreter import running
from hp41.builtin.kernel import editor, flow, modes, names
from hp41.builtin.kernel.core import NONEXISTENT, Core, Fault
from hp41.builtin.keyboard.prompts import name_in_q
from hp41.builtin.timing import key_costs
from hp41.isa.focal import BACK_ARROW, BY_BYTE, FIRST_STATUS_POSTFIX, FUNCTIONS, GTO_LINE, INDIRECT, Function
from hp41.isa.lines import is_end, is_jump, xrom_code
from hp41.memory import assignments, editing, programs, status
from hp41.memory.status import MEMORY_BOTTOM, MEMORY_TOP, PROGRAM_MODE, TAIL, D, Q

RAM = editor.RAM
_INDIRECT_STACK = INDIRECT | FIRST_STATUS_POSTFIX


def run(core: Core, byte: int, operand: int | bytes | None) -> None:
    """Do the function with this assignment byte, once its operand is complete."""
    name = BY_BYTE[byte].name if byte in BY_BYTE else ""
    if byte == GTO_LINE:
        _go_to(core, operand)
    elif isinstance(operand, bytes):
        (editor.copy_program if name == "COPY" else _clear_program)(core, operand)
    elif operand is not None:
        {"CAT": _catalogue, "DEL": editor.delete_lines, "SIZE": _size}[name](core, operand)
    elif byte == BACK_ARROW:
        editor.delete(core)
    elif name:
        {"R/S": _run, "BST": _back_step, "SST": _step, "ON": _stay_on, "PACK": _pack}[name](core)


def _catalogue(core: Core, postfix: int) -> None:
    from hp41.builtin.keyboard import catalogues

    # The firmware does not look into a stack register, and shows catalogue 3.
    catalogues.start(core, core.operand(postfix) if postfix < _INDIRECT_STACK else catalogues.FUNCTIONS)


def _run(core: Core) -> None:
    if core.ram[D] & PROGRAM_MODE:
        modes.note_function(core, FUNCTIONS["STOP"].code)
        editor.insert(core, FUNCTIONS["STOP"].code)
    else:
        core.lift = True
        flow.start(core)


def _step(core: Core) -> None:
    if core.ram[D] & PROGRAM_MODE:
        editor.step(core)
        return
    if editor.is_private(core):
        return
    number = max(editor.line_number(core), 1)
    start, line = core.code.line_after(core.pc)
    if not line:
        return
    core.machine.cycles += key_costs.SHOW_LINE
    core.pc, end = start - 1, start + len(line) - 1
    ignoring = core.ram[D] & status.IGNORE_ERROR
    running.single_step(core)
    failed = ignoring & ~core.ram[D]
    if core.pc == start - 1 and not is_end(line):
        editor.go_to_line(core, number)
    elif core.pc == end and (failed or not is_jump(line)):
        editor.set_line(core, number + 1)


def _back_step(core: Core) -> None:
    if not editor.is_private(core):
        editor.back_step(core)


def _stay_on(core: Core) -> None:
    core.ram[D] |= status.STAY_ON
    core.lift = True


def _pack(core: Core) -> None:
    editor.pack(core)
    core.lift = True


def _size(core: Core, size: int) -> None:
    core.machine.cycles += key_costs.MOVED_REGISTER * (MEMORY_TOP - MEMORY_BOTTOM)
    if not MEMORY_BOTTOM <= status.end_register(core.ram) < status.curtain(core.ram) <= MEMORY_TOP:
        raise Fault(NONEXISTENT)  # Register c was overwritten, and describes no memory that could be moved.
    with editor.needing_room(core):
        programs.resize(core.ram, size, core.in_rom)
    flow.clear_returns(core)
    core.lift = True


def _go_to(core: Core, where: int | bytes | None) -> None:
    """GTO . with a line number or a name, and GTO .. ."""
    if isinstance(where, bytes):
        flow.go_to(core, names.label_position(core, where))
    elif where is not None:
        editor.require_public(core)
        if where and editor.is_private(core):
            return
        editor.go_to_line(core, where)
        if where:
            return
        flow.clear_returns(core)
    else:
        with editor.needing_room(core):
            editing.close_last_program(core.ram)
        editor.pack(core)
        core.pc = editing.permanent_end(core.ram) - 1
        flow.go_to_top(core)
    core.lift = True


def _clear_program(core: Core, name: bytes) -> None:
    position = names.label_position(core, name)
    if position > 0:
        raise Fault(NONEXISTENT if name else editor.ROM)
    core.pc = top = core.code.top(position)
    editing.delete_programs(core.ram, top)
    editor.pack(core)
    editor.set_line(core, 0)
    core.lift = True


def assign(core: Core, key: int) -> None:
    """ASN: give a key the function named in Q, or with no name its own meaning."""
    name = name_in_q(core.ram)
    target = names.find_function(core, name) if name else None
    if target is None:
        assignments.clear(core.ram, key)
    elif isinstance(target, int):
        assignments.assign_label(core.ram, key, target + 1)
    else:
        code = target.code if isinstance(target, Function) else xrom_code(target.fat.xrom, target.fat.number)
        with editor.needing_room(core):
            assignments.assign_function(core.ram, key, code)
    core.unknown_scratch.mark("ASN", Q, TAIL)
    core.lift = True
