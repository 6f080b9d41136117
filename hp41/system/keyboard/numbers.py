"""A number that is being keyed in, kept where the real system keeps it.

Register Q holds ten less the count of whole digits, ten mantissa digits, the exponent's sign (D) and two
exponent digits, with F for a digit not yet keyed. Digit 11 of register P holds the bits below.
"""

from __future__ import annotations

from hp41.isa.focal import NUMBER_CHARACTERS
from hp41.memory import status
from hp41.memory.status import P, Q, note_format
from hp41.numbers.bcd import from_digits

POINT, EEX, NEG = 0x1A, 0x1B, 0x1C
KEY_BYTES = {**{str(digit): 0x10 + digit for digit in range(10)}, ".": POINT, "EEX": EEX}

_HAS_POINT, _HAS_EXPONENT, _NEGATIVE, _NOT_ZERO = 1, 2, 4, 8
_DIGITS = 10
_DIGITS_BESIDE_EXPONENT = 8
_TO_BYTES = bytes.maketrans(NUMBER_CHARACTERS.encode(), bytes(range(0x10, 0x1D)))
_TO_TEXT = bytes.maketrans(bytes(range(0x10, 0x1D)), NUMBER_CHARACTERS.encode())


class Number:
    """The digits and marks keyed so far."""

    def __init__(self) -> None:
        self.mantissa = self.exponent = ""
        self.whole = 0
        """How many digits stand before the point."""
        self.marks = 0
        self.negative_exponent = False

    @classmethod
    def load(cls, ram: list[int]) -> Number:
        number, text = cls(), f"{ram[Q]:014x}"
        number.mantissa = "".join(filter(str.isdigit, text[1:11]))
        number.exponent = "".join(filter(str.isdigit, text[12:]))
        number.whole = max(_DIGITS - (ram[Q] >> 52), 0)
        number.negative_exponent = text[11] == "d"
        number.marks = ram[P] >> 44 & 15
        return number

    def store(self, ram: list[int]) -> None:
        sign = "d" if self.negative_exponent else "0"
        ram[Q] = int(f"{_DIGITS - self.whole:x}{self.mantissa:f<10}{sign}{self.exponent:f<2}", 16)
        note_format(ram, self.marks)

    def add(self, byte: int) -> bool:
        """Take a digit, the point, EEX or NEG. False if it has no place."""
        if self.marks & _HAS_EXPONENT:
            if byte == NEG:
                self.negative_exponent = not self.negative_exponent
            elif byte < POINT and len(self.exponent) < 2:
                self.exponent += str(byte & 15)
            else:
                return False
        elif byte < POINT:
            if len(self.mantissa) == _DIGITS:
                return False
            self.mantissa += str(byte & 15)
            self.whole += not self.marks & _HAS_POINT
            self.marks |= _NOT_ZERO * bool(byte & 15)
        elif byte == POINT:
            if self.marks & _HAS_POINT:
                return False
            self.marks |= _HAS_POINT
        elif byte == EEX:
            if not self.marks & _NOT_ZERO:
                self.mantissa, self.whole = "1", 1
            elif self.whole > _DIGITS_BESIDE_EXPONENT:
                return False
            self.marks |= _HAS_EXPONENT | _NOT_ZERO
        elif self.marks & _NOT_ZERO:
            self.marks ^= _NEGATIVE
        else:
            return False
        return True

    def back(self) -> bool:
        """Take back the last thing shown. False if nothing is left."""
        if self.exponent:
            self.exponent = self.exponent[:-1]
        elif self.negative_exponent:
            self.negative_exponent = False
        elif self.marks & _HAS_EXPONENT:
            self.marks ^= _HAS_EXPONENT
        elif self.marks & _HAS_POINT and len(self.mantissa) <= self.whole:
            self.marks ^= _HAS_POINT
        else:
            self.mantissa = self.mantissa[:-1]
            self.whole = min(self.whole, len(self.mantissa))
            if not self.mantissa.strip("0"):
                self.marks &= ~(_NOT_ZERO | _NEGATIVE)
        return bool(self.mantissa or self.marks & _HAS_POINT)

    @property
    def line(self) -> bytes:
        """As a program holds it."""
        text = "-" if self.marks & _NEGATIVE else ""
        text += self.mantissa[: self.whole] + "." * (self.marks & _HAS_POINT) + self.mantissa[self.whole :]
        if self.marks & _HAS_EXPONENT:
            text += "E" + "-" * self.negative_exponent + self.exponent
        return text.encode().translate(_TO_BYTES)

    @property
    def value(self) -> int:
        return from_digits(self.line)

    @property
    def in_range(self) -> bool:
        """False once the exponent takes the value beyond 1E-99 to 9.999999999E99."""
        zeros = len(self.mantissa) - len(self.mantissa.lstrip("0"))
        exponent = int(self.exponent or 0) * (-1 if self.negative_exponent else 1)
        return abs(self.whole - zeros - 1 + exponent) <= 99

    @property
    def cursor(self) -> str:
        """The underscore, while there is room for another digit."""
        full = len(self.exponent) == 2 if self.marks & _HAS_EXPONENT else len(self.mantissa) == _DIGITS
        return "" if full else "_"

    def in_program(self, flags: int) -> bytes:
        """As PRGM mode shows it."""
        cursor = "_" if self.whole <= _DIGITS_BESIDE_EXPONENT and not self.exponent else self.cursor
        return number_text(self.line, flags) + cursor.encode()

    def in_display(self, flags: int) -> bytes:
        """As it is shown in the place of X."""
        radix, separator = ".," if flags & status.POINT else ",."
        whole, fraction = self.mantissa[: self.whole], self.mantissa[self.whole :]
        tail = self.cursor
        if self.marks & _HAS_EXPONENT:
            room = max(_DIGITS_BESIDE_EXPONENT - len(whole), 0)
            fraction = fraction[:room].ljust(room)
            tail = ("-" if self.negative_exponent else " ") + self.exponent + tail
        if flags & status.GROUPING and len(whole) > 3:
            first = (len(whole) - 1) % 3 + 1
            whole = separator.join([whole[:first], *(whole[i : i + 3] for i in range(first, len(whole), 3))])
        sign = "-" if self.marks & _NEGATIVE else " "
        return (sign + whole + radix * (self.marks & _HAS_POINT) + fraction + tail).encode()


def number_text(line: bytes, flags: int) -> bytes:
    """A number line as PRGM mode shows it: byte for byte, however odd."""
    text = line.translate(_TO_TEXT).replace(b"E", b" E").replace(b".", b",")
    return text.replace(b",", b".", 1) if flags & status.POINT else text
