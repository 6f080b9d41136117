"""One call of a printer function: whether it prints, what it sends, and the cycles that it takes."""

from collections.abc import Callable, Sequence

from hp41.builtin.kernel.core import NONEXISTENT, Core, Fault, number
from hp41.builtin.kernel.metered import MeteredCall
from hp41.builtin.kernel.registry import function
from hp41.builtin.timing import showing
from hp41.machine.chips import printer
from hp41.memory import status
from hp41.memory.status import TAIL, D, Q
from hp41.numbers.bcd import is_text, to_int, to_text
from hp41.numbers.display import alpha_text
from hp41.numbers.errors import DATA_ERROR

DOUBLE_WIDE, LOWER_CASE = status.flag(12), status.flag(13)


class _Disabled(Exception):
    """Ends a function in a program that has cleared flag 21."""


class PrinterCall(MeteredCall):
    """A call of a printer function. It must use `begin_line` or `accumulate` before it sends anything."""

    family = "printer"

    @classmethod
    def unknown_scratch(cls, name: str) -> Sequence[int]:
        return [Q, TAIL] if name.endswith("PLOT") else [Q]

    def __init__(self, core: Core) -> None:
        if core.machine.printer is None:
            raise Fault(NONEXISTENT)
        super().__init__(core)
        self.printer = core.machine.printer

    def do(self, name: str, body: Callable[..., None], *operand: int | bytes) -> None:
        try:
            super().do(name, body, *operand)
        except _Disabled:
            self.spend("disabled")
            self.core.lift = True

    def require_enabled(self) -> None:
        """Flag 21 holds back programs only: a function that is keyed in always prints."""
        if self.core.in_program and not self.ram[D] & status.PRINTER_ENABLED:
            raise _Disabled

    def accumulate(self, columns: bool = False) -> None:
        """Prepare to add to whatever is in the buffer."""
        self.require_enabled()
        if self.printer.mode != self._mode(columns):
            self.set_mode(columns)

    def begin_line(self) -> None:
        """Prepare to print whole lines. What is in the buffer goes first, aligned as the last line was."""
        self.require_enabled()
        if not self.printer.ended:
            self.end_line(self.printer.right)
        self.accumulate()

    def set_mode(self, columns: bool) -> None:
        self.send(printer.MODE + self._mode(columns))

    def _mode(self, columns: bool) -> int:
        flags = self.ram[D]
        return (
            printer.COLUMNS * columns
            + printer.DOUBLE_WIDE * bool(flags & DOUBLE_WIDE)
            + printer.LOWER_CASE * bool(flags & LOWER_CASE)
        )

    def send(self, *data: int) -> None:
        self.spend("byte", len(data))
        self.printer.send(data)

    def write(self, text: bytes) -> None:
        """Send characters. They lose their top bit, which would make commands of them."""
        self.send(*(byte & 0x7F for byte in text))

    def skip(self, characters: int) -> None:
        self.send(printer.SKIP_CHARACTERS + characters)

    def skip_columns(self, count: int) -> None:
        characters, columns = divmod(count, printer.PITCH)
        if characters:
            self.skip(characters)
        if columns or not characters:
            self.send(printer.SKIP_COLUMNS + columns)

    def end_line(self, right: bool = False) -> None:
        self.send(printer.END_RIGHT if right else printer.END_LEFT)

    def line(self, text: bytes = b"") -> None:
        self.write(text)
        self.end_line()

    def value(self, raw: int) -> None:
        """Send a register: text in quotes, or a number in the display format with all its digits."""
        if is_text(raw):
            self.write(b'"' + to_text(raw).partition(b"\0")[0] + b'"')
            return
        status.note_format(self.ram)
        setting = status.display_format(self.ram)
        self.spend("number")
        self.cycles += showing.register(raw, setting)
        digits, _, exponent = alpha_text(raw, setting).partition(b"E")
        if exponent:
            exponent = (b"-" if exponent[:1] == b"-" else b"+") + exponent.lstrip(b"-").rjust(2, b"0")
        self.write(b" " * (digits[:1] != b"-") + digits + exponent)


def whole_number(raw: int, limit: int) -> int:
    """The integer part of a number's magnitude: DATA ERROR from `limit` up."""
    whole = to_int(number(raw))
    if whole >= limit:
        raise Fault(DATA_ERROR)
    return whole


def printing(name: str, lift: bool | None = True) -> Callable[[Callable[..., None]], Callable[..., int]]:
    """Declare the body of a printer function. It takes a PrinterCall, and raises Fault to fail."""
    return lambda body: function(name, lift=lift)(PrinterCall.metered(name, body))
