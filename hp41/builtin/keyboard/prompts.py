"""Prompts for an operand. Each is a generator that takes keys and returns what was keyed."""

from __future__ import annotations

from collections.abc import Generator
from typing import TypeVar

from hp41.builtin.kernel import modes, screen
from hp41.builtin.kernel.core import Core, Wait
from hp41.builtin.timing import key_costs
from hp41.isa.charset import from_text, lcd_cells
from hp41.isa.focal import INDIRECT, LONGEST_NAME
from hp41.isa.keys import KEYS
from hp41.machine.chips.lcd import CELLS
from hp41.memory import assignments, status
from hp41.memory.status import ALPHA_MODE, SHIFTED, D, Q

Result = TypeVar("Result")
Asking = Generator[Wait, str | None, Result]

INSERTING, FOR_XROM, ASKED_IND = 0x10, 0x20, 0x40
"""Bits of a prompt's kind, beside the three that say what it accepts."""
NAME_REQUIRED = 0x02

_STACK_POSTFIXES = {"9": 112, "1": 113, "*": 114, "6": 115, "STO": 116}
"""The keys that carry the letters T, Z, Y, X and L."""
_NOT_IN_NAMES = ".,:"


class Cancelled(Exception):
    """The back arrow or ON ended the prompt."""

    def __init__(self, key: str) -> None:
        super().__init__(key)
        self.key = key


def shortcut(key: str) -> int | None:
    """The keys of the top two rows stand for 01 to 10."""
    found = KEYS[key]
    return 5 * (found.row - 1) + found.column if found.row in (1, 2) else None


def name_in_q(ram: list[int]) -> bytes:
    """A finished name, which register Q holds from its lowest byte up."""
    return status.name_in(ram[Q])


class Prompt:
    """The display's text so far, and the ways to go on from it."""

    def __init__(self, core: Core, text: bytes, kind: int) -> None:
        self.core = core
        self.text = text
        self.kind = kind

    def key(self, tail: bytes, may_go_back: bool = False) -> Asking[str]:
        """Show the text and `tail`, and wait for a key."""
        core = self.core
        core.ram[D] |= status.PARTIAL_KEY | status.MESSAGE
        modes.note_prompt(core, self.kind)
        excess = len(lcd_cells(self.text + tail)) - CELLS
        if excess >= 0:
            self.text = self.text[excess:].lstrip()  # What has scrolled off does not come back.
        core.machine.lcd.show(lcd_cells(self.text + tail))
        screen.update_annunciators(core)
        core.machine.cycles += key_costs.PROMPT_KEY
        key = None
        while key is None:
            key = yield Wait()
        if key == "ON" or (key == "BS" and not may_go_back):
            raise Cancelled(key)
        return key

    def digits(self, count: int, key: str) -> Asking[int | None]:
        """A number that starts with `key`. None if that key starts none, or was taken back."""
        if not key.isdigit():
            number = shortcut(key)
            return number and number % 10**count
        keyed = key
        while 0 < len(keyed) < count:
            key = yield from self.key(keyed.encode().ljust(count, b"_"), True)
            keyed = keyed[:-1] if key == "BS" else keyed + key * key.isdigit()
        return int(keyed) if keyed else None

    def count(self, key: str) -> Asking[int | None]:
        """Three digits, to which EEX puts a 1 in front."""
        if key != "EEX":
            return (yield from self.digits(3, key))
        self.text += b"1"
        number = None
        while number is None and (key := (yield from self.key(b"___", True))) != "BS":
            number = (yield from self.digits(3, key)) if key.isdigit() else None
        self.text = self.text[:-1]
        return None if number is None else 1000 + number

    def stack(self) -> Asking[int]:
        while (key := (yield from self.key(b"ST _"))) not in _STACK_POSTFIXES:
            pass
        return _STACK_POSTFIXES[key]

    def indirect(self) -> Asking[int]:
        """A postfix with IND."""
        self.text += b"IND "
        number = None
        while number is None:
            key = yield from self.key(b"__")
            number = yield from self.stack() if key == "." else self.digits(2, key)
        return INDIRECT | number

    def name(self) -> Asking[bytes]:
        """Up to seven characters between two presses of ALPHA. Until then Q holds them from its top down."""
        ram = self.core.ram
        ram[Q] = 0
        ram[D] |= ALPHA_MODE
        # A printer ends digit entry here, since in its NORM and TRACE modes it prints the number.
        if self.core.machine.printer:
            ram[D] &= ~status.DATA_ENTRY
        try:
            while True:
                name = ram[Q].to_bytes(7, "little").lstrip(b"\0")
                key = yield from self.key(name + b"_", bool(name))
                name = ram[Q].to_bytes(7, "little").lstrip(b"\0")
                if key == "ALPHA" and (name or not self.kind & NAME_REQUIRED):
                    ram[Q] = int.from_bytes(name, "little")
                    return name
                self._type(key, name)
        finally:
            ram[D] &= ~(ALPHA_MODE | SHIFTED)
            screen.update_annunciators(self.core)

    def _type(self, key: str, name: bytes) -> None:
        ram = self.core.ram
        legend = KEYS[key].shifted_alpha if ram[D] & SHIFTED else KEYS[key].alpha
        if key != "ALPHA":
            ram[D] = ram[D] ^ SHIFTED if key == "SHIFT" else ram[D] & ~SHIFTED
        if key == "BS":
            ram[Q] = ram[Q] << 8 & status.REGISTER
        elif len(legend) == 1 and legend not in _NOT_IN_NAMES and len(name) < LONGEST_NAME:
            ram[Q] = from_text(legend)[0] << 48 | ram[Q] >> 8

    def key_to_assign(self) -> Asking[int]:
        """The key byte of any key but SHIFT and the four at the top."""
        ram = self.core.ram
        while True:
            key = KEYS[(yield from self.key(b" -_" if ram[D] & SHIFTED else b" _", True))]
            if key.name == "SHIFT":
                ram[D] ^= SHIFTED
            elif key.row:
                return assignments.key_byte(key.row, key.column, bool(ram[D] & SHIFTED))
