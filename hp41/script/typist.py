"""Keys a script's steps into a calculator, on either system.

Every method is a generator that yields after each key, when the caller must let the calculator work until
it is idle. Whatever has keys is entered by its keys; only synthetic instructions take another way.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from hp41.errors import CalculatorError, InputError
from hp41.isa.charset import APPEND, from_text
from hp41.isa.focal import (
    BY_BYTE,
    CHAINED,
    FUNCTIONS,
    Function,
    is_number,
    label_name,
    split_lines,
    xrom_code,
    xrom_numbers,
)
from hp41.memory import status
from hp41.memory.code import find_label
from hp41.memory.status import D
from hp41.script import strokes
from hp41.script.steps import Command, Instruction, Keys
from hp41.script.strokes import Strokes

if TYPE_CHECKING:
    from hp41.console import Console

Presses = Iterator[None]


class Typist:
    """Remembers just enough between steps to keep two numbers apart."""

    def __init__(self, calculator: Console) -> None:
        self._calculator = calculator
        self._ram = calculator.machine.ram
        self._keyed_by_hand = False
        """The last step named keys, so a number or text that it began is left open."""

    def enter(self, action: Keys | Instruction | Command) -> Presses:
        if isinstance(action, Keys):
            yield from self._press(action.names, plain=False)
        else:
            if not self._calculator.machine.lcd.on:
                yield from self._press(["ON"])
            if isinstance(action, Command):
                yield from self._command(action)
            else:
                for _, line in split_lines(action.code):
                    yield from self._line(line)
        self._keyed_by_hand = isinstance(action, Keys)

    def finish_entry(self) -> None:
        if not self._keyed_by_hand:
            self._calculator.end_entry()

    def _press(self, keys: Iterable[str], plain: bool = True) -> Presses:
        for key in keys:
            self._calculator.tap(key, plain=plain)
            yield

    def _leave_alpha(self) -> Presses:
        if self._ram[D] & (status.ALPHA_MODE | status.PARTIAL_KEY) == status.ALPHA_MODE:
            yield from self._press(["ALPHA"])

    def _command(self, command: Command) -> Presses:
        if command.name not in ("R/S", "SST", "BST"):
            yield from self._leave_alpha()
        yield from self._press((*(strokes.on_keys(command.name) or _by_name(command.name)), *command.answer))

    def _line(self, line: bytes) -> Presses:
        if line[0] >= 0xF0:
            yield from self._text(line[1:])
            return
        yield from self._leave_alpha()
        if is_number(line[0]):
            self.finish_entry()
            yield from self._press(strokes.number_strokes(line))
        elif line[0] in (0x1D, 0x1E):
            yield from self._named(line)
        elif found := self._function_keys(line):
            yield from self._press(found)
        elif len(line) <= 2:
            self._calculator.execute(line)
            yield
        else:
            raise _unkeyable()

    def _text(self, text: bytes) -> Presses:
        append = text[:1] == bytes([APPEND])
        text = text[append:]
        keys = strokes.spell(text)
        self._calculator.end_entry()
        if keys is not None:
            toggle = () if self._ram[D] & status.ALPHA_MODE else ("ALPHA",)
            lead = ("SHIFT", "XEQ") if append else () if keys else ("SHIFT", "BS")
            yield from self._press((*toggle, *lead, *keys, *toggle))
        elif self._ram[D] & status.PROGRAM_MODE:
            raise _unkeyable()
        else:
            (status.append_alpha if append else status.set_alpha)(self._ram, text)
            self._ram[D] = self._ram[D] & ~status.MESSAGE | status.ALPHA_KEYED
            self._calculator.system.refresh()

    def _named(self, line: bytes) -> Presses:
        """GTO or XEQ with a name."""
        function, name = "GTO" if line[0] == 0x1D else "XEQ", line[2:]
        if b"#" in name and self._label(name) is None and not self._calculator.directory.by_name(name):
            name = name.replace(b"#", from_text("≠"))  # As typewriters spell it.
        answer = strokes.name_answer(name)
        if answer:
            yield from self._press((*(strokes.on_keys(function) or ()), *answer))
            return
        if self._ram[D] & status.PROGRAM_MODE:
            raise _unkeyable()
        position, entry = self._calculator.position_of(name), self._calculator.directory.by_name(name)
        if position is not None:
            self._calculator.go_to(position)
            yield from self._press(["R/S"] * (function == "XEQ"))
        elif entry and function == "XEQ":
            self._calculator.execute(xrom_code(entry.fat.xrom, entry.fat.number))
            yield
        elif len(name) == 1 and (keys := strokes.spell(name)):
            yield from self._press((*(strokes.on_keys(function) or ()), "ALPHA", *keys, "ALPHA"))
        else:
            raise CalculatorError("NONEXISTENT")

    def _label(self, name: bytes) -> int | None:
        return find_label(self._ram, name)

    def _function_keys(self, line: bytes) -> Strokes | None:
        if 0xA0 <= line[0] <= 0xA7:
            entry = self._calculator.directory.by_number(*xrom_numbers(line))
            if entry is None or entry != self._calculator.directory.by_name(entry.fat.name):
                return None
            answer = strokes.name_answer(entry.fat.name) if self._label(entry.fat.name) is None else None
            return answer and ("XEQ", *answer)
        if (name := label_name(line)) is not None:
            answer = strokes.name_answer(name)
            return answer and ("SHIFT", "STO", *answer)
        function, postfix = _function_of(line)
        if function is None:
            return None
        keys = strokes.on_keys(function.name)
        if keys is None:
            name = from_text(function.name)
            if self._label(name) is not None or self._calculator.directory.by_name(name):
                return None
            keys = _by_name(function.name)
        if postfix is None:
            return keys
        answer = strokes.postfix_answer(function.operand, postfix)
        return answer and keys + answer


def _function_of(line: bytes) -> tuple[Function | None, int | None]:
    """A mainframe line's function and postfix."""
    first = line[0]
    if first < 0x10:
        return FUNCTIONS["LBL"], first - 1
    if 0x20 <= first < 0x40:
        return FUNCTIONS["RCL" if first < 0x30 else "STO"], first & 15
    if first == 0xAE:
        return FUNCTIONS["XEQ" if line[1] & 0x80 else "GTO"], line[1] | 0x80
    if 0xB1 <= first <= 0xBF:
        return FUNCTIONS["GTO"], first - 0xB1
    if first in CHAINED:
        return FUNCTIONS["END"], None
    if first >= 0xD0:
        return FUNCTIONS["GTO" if first < 0xE0 else "XEQ"], line[2] & 0x7F
    return BY_BYTE.get(first), line[1] if len(line) == 2 else None


def _by_name(function: str) -> Strokes:
    return ("XEQ", "ALPHA", *(strokes.spell(from_text(function)) or ()), "ALPHA")


def _unkeyable() -> InputError:
    return InputError("no keys can enter this instruction; put it in a listing and load that")
