"""Runs FOCAL lines, from a program or from the keyboard, and handles their errors."""

from hp41.isa.charset import from_text
from hp41.memory import status
from hp41.memory.code import pointer
from hp41.memory.status import B, D, E
from hp41.numbers.errors import MathError, RangeError
from hp41.system import costs, screen
from hp41.system.core import Core
from hp41.system.decoder import decode, decode_next


def run_lines(s: Core) -> None:
    """Do one line of the program, and then more until the cycle counter reaches `s.limit`."""
    machine, ram, lines = s.machine, s.ram, s.lines
    b, cycles, kind = 0, 0, ""
    try:
        while True:
            b = ram[B]
            pointer = b & 0xFFFF
            key = pointer | 0x10000 if s.in_rom else pointer
            run, cycles, lift, end, kind = lines.get(key) or decode_next(s)
            ram[B] = b - pointer + end
            cycles += run()
            if lift is not None:
                s.lift = lift
            machine.cycles = cycles = machine.cycles + cycles
            if cycles >= s.limit:
                return
    except MathError as error:
        machine.cycles += cycles + costs.term(f"error in {kind}: {error.message}")
        fail(s, error, b & 0xFFFF)


def single_step(s: Core) -> None:
    """Do the next line, as SST does outside PRGM mode."""
    s.stepping = True
    s.limit = 0
    s.ram[E] |= status.UNKNOWN_LINE
    try:
        run_lines(s)
    finally:
        s.stepping = False


def execute(s: Core, code: bytes) -> None:
    """Do a line that was keyed in."""
    kind, run, lift, known = decode(s, code)
    try:
        cycles = run()
    except MathError as error:
        fail(s, error)
        return
    s.machine.cycles += cycles + known + costs.function(kind, code)
    if lift is not None:
        s.lift = lift


def fail(s: Core, error: MathError, failed_at: int | None = None) -> None:
    """Clear flag 25, or else show the error and stop on its line, the one after the counter `failed_at`."""
    ram = s.ram
    s.machine.cycles += error.cycles
    if ram[D] & status.IGNORE_ERROR:
        # Flag 50 goes too, but the display stays: labels then rotate a message as if it were the goose.
        ram[D] &= ~(status.IGNORE_ERROR | status.MESSAGE * (not isinstance(error, RangeError)))
        s.machine.cycles += costs.term("error under flag 25")
        return
    screen.show_message(s, from_text(error.message))
    s.machine.cycles += costs.term("error shown")
    s.on_error(error.message)
    if s.in_program:
        if failed_at is None:
            failed_at = step_back(s)
        ram[B] = ram[B] & ~0xFFFF | failed_at
        line = s.code.line_number(s.pc)
        if not s.code.byte(s.pc):  # Back over nulls too, to the end of the line before.
            ends = (start + len(code) - 1 for start, code in s.code.program(s.pc) if start <= s.pc)
            s.pc = max(ends, default=s.code.top(s.pc))
        status.set_digits(ram, E, 0, 3, line)
        s.machine.cycles += costs.line_count(s.code, s.pc)
    elif ram[E] & 0xFFF == status.UNKNOWN_LINE:
        from hp41.system.keyboard.editor import line_number

        line_number(s)
    s.stop()


def step_back(s: Core) -> int:
    """The counter, as register b holds it, from which the line just done would be done again."""
    pc = s.pc
    return pointer(max((start - 1 for start, _ in s.code.program(pc - 1) if start <= pc), default=pc))
