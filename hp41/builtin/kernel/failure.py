"""What an error does: flag 25, the message, and the line at which a program stops."""

from hp41.builtin.kernel.core import Core
from hp41.builtin.timing import costs, walks
from hp41.isa.charset import from_text
from hp41.memory import status
from hp41.memory.code import is_chain_sound, pointer
from hp41.memory.status import D, E
from hp41.numbers.errors import MathError, RangeError

_PRIVATE_LINE = status.UNKNOWN_LINE - 1
"""The firmware keeps no count of a private program's lines, so it steps back from "unknown"."""


def fail(core: Core, error: MathError) -> None:
    """Clear flag 25, or else show the error and stop a program on the line that its counter is in."""
    ram = core.ram
    core.machine.cycles += error.cycles
    if ram[D] & status.IGNORE_ERROR:
        # Flag 50 goes too, but the display stays: labels then rotate a message as if it were the goose.
        ram[D] &= ~(status.IGNORE_ERROR | status.ENTRY_FLAGS * (not isinstance(error, RangeError)))
        core.machine.cycles += costs.term("error under flag 25")
        return
    core.show_message(from_text(error.message))
    core.machine.cycles += costs.term("error shown") + costs.term("letter of an error") * len(error.message)
    core.on_error(error.message)
    if core.in_program:
        stop_on_line(core)
    elif ram[E] & 0xFFF == status.UNKNOWN_LINE:
        from hp41.builtin.kernel.editor import line_number  # Imported late, for the sake of start-up.

        line_number(core)
    core.stop()


def stop_on_line(core: Core) -> None:
    """Step back to the line that the counter is in, which M-code may have moved, and count its number."""
    if trouble := _why_lines_are_unclear(core):
        core.on_warning(f"the real calculator may stop on another line, since {trouble}")
    lines = _lines_begun(core)
    if lines:
        core.machine.cycles += walks.counting(core.code, lines)
        status.set_digits(core.ram, E, 0, 3, _PRIVATE_LINE if core.code.is_private(core.pc) else len(lines))
        core.pc = _before_last(core, lines)


def _why_lines_are_unclear(core: Core) -> str:
    """The firmware would count lines in what is no program, in ways that we do not follow."""
    if core.in_rom:
        return "" if core.machine.rom.bank(core.pc >> 12) == 1 else "the module has switched its page's bank"
    return "" if is_chain_sound(core.ram) else "the chain of global labels is broken"


def step_back(core: Core) -> int:
    """The counter, as register b holds it, from which the line just done would be done again."""
    lines = _lines_begun(core)
    return pointer(_before_last(core, lines) if lines else core.pc)


def _lines_begun(core: Core) -> list[tuple[int, bytes]]:
    """The program's lines as far as the one that the counter is in. Before the first comes the END."""
    lines = list(core.lines_after(core.code.top(core.pc)))
    return [(start, line) for start, line in lines if start <= core.pc] or lines


def _before_last(core: Core, lines: list[tuple[int, bytes]]) -> int:
    """The end of the last line but one, so before any nulls that follow it. In ROM they belong to it."""
    if core.in_rom:
        return lines[-1][0] - 1
    if len(lines) == 1:
        return core.code.top(core.pc)
    start, line = lines[-2]
    return start + len(line) - 1
