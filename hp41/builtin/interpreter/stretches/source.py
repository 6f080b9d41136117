"""The Python source of a stretch, and the function that is made from it."""

from collections.abc import Callable, Mapping
from types import CodeType
from typing import NamedTuple

from hp41.builtin.kernel.core import IN_ROM, Core
from hp41.memory.status import B, note_format
from hp41.numbers.bcd import normalize
from hp41.numbers.errors import UnusualError
from hp41.numbers.packing import UNPACKED, packed

_HEAD = """\
def stretch():
    if (room := core.limit - machine.cycles - {reserve}) <= 0{conditions}: return -1
    try:
"""
_FOOT = """
    except BaseException as error:
        return back_out(error)
"""
_FIRST_STATEMENT = _HEAD.count("\n") + 1


class Progress(NamedTuple):
    """What a stretch has done at some point, but has not yet written to the machine."""

    registers: Mapping[int, str]
    """An expression for each that has changed."""
    key: int
    """The program counter, as `Core.key` gives it."""
    lift: bool | None
    marks: int | None
    """Those of the latest number line, which leaves them in register P."""
    fixed_cycles: int
    counted_cycles: str
    """The variable that holds those that depend on operands."""

    def write_back(self) -> str:
        targets = dict.fromkeys(self.registers.values(), "")
        for address, value in self.registers.items():
            targets[value] += f"ram[{address}] = "
        statements = [registers + value for value, registers in targets.items()]
        statements.append(f"ram[{B}] = ram[{B}] & ~0xFFFF | {self.key & 0xFFFF}")
        statements.append(f"core.in_rom = {self.key >= IN_ROM}")
        if self.lift is not None:
            statements.append(f"core.lift = {self.lift}")
        if self.marks is not None:
            statements.append(f"note_format(ram, {self.marks})")
        return "; ".join([*statements, f"machine.cycles += {self.counted_cycles} + {self.fixed_cycles}"])

    def leave(self) -> str:
        return f"{self.write_back()}; return {self.key}"


class Source:
    """Statements of one line each. Every variable is assigned once, so earlier values stay at hand."""

    def __init__(self, core: Core) -> None:
        self.conditions: list[str] = []
        """If one of these holds, the stretch does not begin."""
        self._statements: list[str] = []
        self._fallbacks: list[Progress] = []
        """For each statement, the progress before the FOCAL line that it belongs to."""
        self._variables = 0
        self._globals: dict[str, object] = {
            "core": core,
            "machine": core.machine,
            "ram": core.ram,
            "normalize": normalize,
            "note_format": note_format,
            "packed": packed,
            "UNPACKED": UNPACKED,
            "UnusualError": UnusualError,
            "back_out": _BackOut(self._fallbacks),
        }

    def variable(self, stem: str) -> str:
        self._variables += 1
        return f"{stem}{self._variables}"

    def name(self, thing: object) -> str:
        """What the source calls a function or a table."""
        name = f"{getattr(thing, '__name__', 'table')}_{id(thing):x}"
        self._globals[name] = thing
        return name

    def call(self, function: Callable[..., object], *arguments: object) -> str:
        return f"{self.name(function)}({', '.join(map(str, arguments))})"

    def add(self, statement: str, fallback: Progress) -> None:
        self._statements.append(statement)
        self._fallbacks.append(fallback)

    def compile(self, reserve: int) -> Callable[[], int]:
        """`reserve` is the most cycles that it can take, beside those that it compares with `room`."""
        head = _HEAD.format(reserve=reserve, conditions="".join(f" or {it}" for it in self.conditions))
        body = "\n".join(f"        {statement}" for statement in self._statements)
        made: dict[str, Callable[[], int]] = {}
        exec(compile(head + body + _FOOT, "<stretch>", "exec"), self._globals, made)
        return made["stretch"]


class _BackOut:
    """Leaves the machine as it was before the line that raised, for the interpreter to do that line."""

    def __init__(self, fallbacks: list[Progress]) -> None:
        self._fallbacks = fallbacks
        self._compiled: dict[int, CodeType] = {}

    def __call__(self, error: BaseException) -> int:
        place = error.__traceback__
        assert place
        statement = place.tb_lineno - _FIRST_STATEMENT
        if statement not in self._compiled:
            self._compiled[statement] = compile(self._fallbacks[statement].write_back(), "<stretch>", "exec")
        exec(self._compiled[statement], place.tb_frame.f_globals, place.tb_frame.f_locals)
        if not isinstance(error, Exception):
            raise error  # Ctrl-C would not come again.
        return -1
