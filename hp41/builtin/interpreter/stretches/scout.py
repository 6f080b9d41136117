"""Follows one call of an M-code function under the guard, and writes down its way as Python.

The guard judges a way by the instructions on it and by the status bits at each routine, and not by the other
values. So a later call that passes the way's conditions needs no guard.

A way must be *confined*, so that it can be undone: it changes only the CPU and the status registers.
"""

import re
from typing import NamedTuple

from hp41.builtin.entry_points import handover
from hp41.builtin.entry_points.execution import Execution
from hp41.builtin.entry_points.guard.instructions import ignores_values, is_plain
from hp41.builtin.entry_points.routines import ENDS, is_confined
from hp41.builtin.kernel.core import Core
from hp41.errors import UnsupportedError
from hp41.isa import nut
from hp41.isa.entry_points import ENTRY_POINTS
from hp41.machine.translate import effects
from hp41.memory import status
from hp41.memory.function_table import FatEntry
from hp41.memory.status import D
from hp41.numbers.errors import MathError

STATUS_REGISTERS = 16
_MOST_INSTRUCTIONS, _MOST_LINKS = 200, 40
_REACHING_OUT = re.compile(r"\b(lcd\.|keyboard\.|beeper\.|bus\.flag|peripheral = c|s0)")
_REGISTER = re.compile(r"\b(a|b|c|m|n|g|st|fo|key|ram_addr|peripheral|pt|other)\b")

_ON_ENTRY = f"core.lift, cpu.st & {status.ST_PRIVATE}, ram[{D}] & 0xFF"
_BEFORE_A_ROUTINE = "cpu.st, cpu.ram_addr"
_AFTER_A_ROUTINE = "cpu.pc, cpu.st, cpu.ram_addr, cpu.carry, cpu.dec, cpu.qsel, cpu.stack, call.unknown"
_ENTERED_WITH = "a", "b", "c", "n", "g", "p", "st", "ram_addr", "peripheral"
_KNOWN_ALONG_A_WAY = "pc", "carry", "dec", "qsel", "stack"
"""No statement keeps these up to date. They are written only for a routine, and at the end."""


class Link(NamedTuple):
    """One piece of a way. Its statements are done only if its condition holds."""

    condition: str
    statements: list[str]


class _UnfitError(Exception):
    """The way is too long or not confined, or only the guard can tell what it does to the doubts."""


def scout(core: Core, entry: FatEntry) -> list[Link] | None:
    """The way that the function takes now, if it is fit for a trail. The caller must undo its work."""
    try:
        return _Scout(core).follow(entry)
    except (_UnfitError, MathError, UnsupportedError):
        return None
    finally:
        core.trace_mcode = None


class _Scout:
    def __init__(self, core: Core) -> None:
        self._core, self._cpu, self._rom = core, core.machine.cpu, core.machine.rom
        self._execution = Execution(core, "a trail")
        self._links: list[Link] = []
        self._instructions = self._cycles = 0
        self._carry = "0"
        """An expression for the carry that the last instruction has left."""
        self._after_a_routine = False

    def follow(self, entry: FatEntry) -> list[Link]:
        core, cpu = self._core, self._cpu
        self._expect(_ON_ENTRY)
        self._execution.doubts.add(handover.enter_function(core, entry, None), "the system")
        self._write_down(*_ENTERED_WITH)
        core.trace_mcode = self._look_ahead
        for _ in self._execution.until(ENDS):
            raise _UnfitError
        self._look_back()
        if self._execution.doubts.in_ram:
            raise _UnfitError
        self._write_down(*_KNOWN_ALONG_A_WAY)
        # NFRC is the instruction after NFRPU, from which the line's own cycles are counted.
        self._add(
            f"cycles += {self._cycles - (cpu.pc != ENDS[0])}",
            f"lift, in_rom = {cpu.pc == ENDS[0] or bool(cpu.st & status.ST_LIFT)}, "
            f"{bool(cpu.st & status.ST_ROM)}",
        )
        return self._links

    def _look_ahead(self) -> bool:
        """Called before each instruction and each served routine."""
        self._look_back()
        self._instructions += 1
        if self._instructions > _MOST_INSTRUCTIONS or len(self._links) > _MOST_LINKS:
            raise _UnfitError
        if self._cpu.pc >> 12 in self._rom.stood_in_pages:
            self._routine()
        else:
            self._instruction()
        return False

    def _look_back(self) -> None:
        cpu = self._cpu
        if cpu.ram_addr >= STATUS_REGISTERS or not cpu.st & status.ST_RUNNING:
            raise _UnfitError
        if self._after_a_routine:
            self._expect(_AFTER_A_ROUTINE)
            self._after_a_routine = False

    def _routine(self) -> None:
        address = self._cpu.pc
        if not is_confined(address) or self._execution.doubts.among(" ".join(ENTRY_POINTS[address].takes)):
            raise _UnfitError
        self._expect(_BEFORE_A_ROUTINE)
        self._write_down(*_KNOWN_ALONG_A_WAY)
        self._add("call.unknown.clear()", f"cycles += routine_at({address})(call)")
        self._carry, self._after_a_routine = "0", True

    def _instruction(self) -> None:
        cpu, word = self._cpu, self._rom.word
        instruction, operand = nut.decode(word, cpu.pc) or (nut.INSTRUCTIONS["NOP"], 0)
        selects_a_pointer = "qsel" in instruction.effect  # Which one is selected is known all along a way.
        if (
            not is_plain(instruction)
            or not self._rom.has_page(cpu.pc >> 12)
            or _REACHING_OUT.search(f"{instruction.effect} {instruction.carry}")
            or not (selects_a_pointer or ignores_values(self._execution.doubts, word(cpu.pc)))
        ):
            raise _UnfitError
        self._cycles += instruction.cycles
        if instruction.when is not None and self._carry != "0":
            self._links.append(Link(self._carry if cpu.carry else f"not ({self._carry})", []))
        following = nut.decode(word, cpu.pc + instruction.length & 0xFFFF)
        is_tested = following is not None and following[0].when is not None
        place = effects.Place(str(cpu.pc), "0")
        lines, carry = effects.code_for(instruction, operand, place, bool(cpu.dec), {}, is_tested)
        if not selects_a_pointer:
            self._add(*map(self._on_the_cpu, lines))
        self._carry = self._on_the_cpu(carry)
        if "ram_addr = c" in instruction.effect:
            self._links.append(Link(f"cpu.ram_addr < {STATUS_REGISTERS}", []))

    def _on_the_cpu(self, text: str) -> str:
        """Put the CPU's attributes in place of the names that an instruction's effect uses."""
        pointers = {"pt": "q", "other": "p"} if self._cpu.qsel else {"pt": "p", "other": "q"}
        return _REGISTER.sub(lambda found: f"cpu.{pointers.get(found[0], found[0])}", text)

    def _add(self, *statements: str) -> None:
        self._links[-1].statements.extend(statements)

    def _write_down(self, *registers: str) -> None:
        """These hold the same whenever the way has come this far."""
        self._add(*(f"cpu.{name} = {getattr(self._cpu, name)}" for name in registers))

    def _expect(self, parts: str) -> None:
        """The way goes on only if these are as they are now."""
        names = {"core": self._core, "cpu": self._cpu, "ram": self._core.ram, "call": self._execution.call}
        self._links.append(Link(f"({parts}) == {eval(parts, names)}", []))
