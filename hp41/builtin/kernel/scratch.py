"""Scratch digits that the real calculator changes in ways that we do not follow.

Only a synthetic program reads them. If one does, the user is warned.
"""

from hp41.errors import Warn
from hp41.isa.charset import STATUS_NAMES
from hp41.memory.status import REGISTER, TAIL, E, P, Q

SCRATCH_DIGITS = {Q: REGISTER, P: REGISTER & ~0xFFFFFF, TAIL: 0xFFFFF, E: 0xFF000}
"""By register, the mask of those that the system uses for its own work."""


class UnknownScratch(dict[int, tuple[int, str]]):
    """By register, the digits that we have left there, and the function that would have left others."""

    def __init__(self, ram: list[int]) -> None:
        super().__init__()
        self._ram = ram

    def mark(self, function: str, *registers: int) -> None:
        for register in registers:
            self[register] = self._ram[register] & SCRATCH_DIGITS[register], function

    def note_reading(self, register: int, warn: Warn) -> None:
        """Warn about one that is marked, unless its digits have been replaced since."""
        digits, function = self.pop(register)
        if self._ram[register] & SCRATCH_DIGITS[register] == digits:
            warn(
                f"register {STATUS_NAMES[register]} is read after {function}, which may leave other digits "
                "there on the real calculator; use --firmware to be sure"
            )
