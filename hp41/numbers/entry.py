"""A number line of a program, which the machine keys in anew, byte by byte, each time it runs."""

from typing import NamedTuple

from hp41.numbers.bcd import LARGEST, NEGATIVE, pack

POINT, EEX, NEG = 0x1A, 0x1B, 0x1C
_REFUSED = 455
"""The cycles of the blink with which a key is refused."""


class NumberLine(NamedTuple):
    value: int
    cycles: int
    """Of taking each byte and working out the value so far, without fetching the bytes."""
    buffer: int
    """What is left in register Q: ten less the count of whole digits, then the digits, with F for none."""
    state: int
    """What is left in digit 11 of register P: 8 mantissa not zero, 4 negative, 2 EEX, 1 point."""


class _Entry:
    def __init__(self) -> None:
        self.digits = ""
        self.whole = 0
        self.exponent: str | None = None
        self.point = self.negative = self.negative_exponent = False

    def take(self, byte: int) -> int:
        """Take one byte, and return the cycles."""
        if byte == NEG:
            if self.exponent is None:
                self.negative = not self.negative
                return 32
            self.negative_exponent = not self.negative_exponent
            return 34 + self.negative_exponent
        if self.exponent is not None:
            if byte >= POINT or len(self.exponent) == 2:
                return _REFUSED
            self.exponent += str(byte & 15)
            return 58 - 4 * len(self.exponent)
        if byte == EEX:
            if self.whole > 8:
                return _REFUSED
            self.exponent = ""
            if self.digits.strip("0"):
                return 39
            self.digits, self.whole = "1", 1
            return 48
        if byte == POINT:
            again, self.point = self.point, True
            return _REFUSED if again else 38
        if len(self.digits) == 10:
            return _REFUSED
        self.digits += str(byte & 15)
        self.whole += not self.point
        return 101 - 4 * len(self.digits) - (byte == 0x10) - 3 * self.point

    def evaluate(self) -> tuple[int, int]:
        """The value so far, and the cycles. One out of range becomes 0 or the largest number."""
        whole = self.whole
        significant = self.digits.lstrip("0")
        cycles = 80 - 4 * (len(self.digits) - whole)
        if not significant:
            return 0, cycles + (70 - 6 * whole if whole else 72)
        zeros = len(self.digits) - len(significant)
        cycles += self.negative + (zeros if zeros < whole else 7 * zeros - 6 * whole + (3 if whole else 5))
        power = whole - zeros - 1
        if self.exponent is not None:
            power += int(self.exponent or 0) * (-1 if self.negative_exponent else 1)
            cycles += (10, 6, 0)[len(self.exponent)] + self.negative_exponent + 6 * (power < 0)
        if abs(power) > 99:
            return LARGEST | NEGATIVE * self.negative if power > 0 else 0, cycles
        return pack(self.negative, int(significant.ljust(10, "0")), power), cycles


def value_of(line: bytes) -> int:
    """The value alone, which takes less work than `read_number`."""
    entry = _Entry()
    for byte in line:
        entry.take(byte)
    return entry.evaluate()[0]


def read_number(line: bytes) -> NumberLine:
    """What a line of the bytes 10 to 1C does."""
    entry = _Entry()
    value = cycles = 0
    for byte in line:
        cycles += entry.take(byte)
        value, evaluating = entry.evaluate()
        cycles += evaluating + 21
    exponent = ("d" if entry.negative_exponent else "0") + (entry.exponent or "").ljust(2, "f")
    buffer = int(f"{10 - entry.whole:x}{entry.digits:f<10}{exponent}", 16)
    nonzero = bool(entry.digits.strip("0"))
    state = 8 * nonzero + 4 * entry.negative + 2 * (entry.exponent is not None) + entry.point
    return NumberLine(value, cycles, buffer, state)
