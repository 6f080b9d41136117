"""Reads a script into steps. Nothing runs until all of it has been read."""

from collections.abc import Iterator

from hp41.errors import InputError, Warn
from hp41.isa.charset import from_text
from hp41.isa.focal import FUNCTIONS, Function, Operand
from hp41.isa.keys import KEYS, ROWS, key_named
from hp41.script.steps import Command, Expectation, Instruction, Keys, Step
from hp41.script.strokes import spell
from hp41.script.words import Words
from hp41.toolchain.aliases import Xroms
from hp41.toolchain.instructions import InstructionReader
from hp41.toolchain.text import excerpt, fold, unify_lines

_BARE_KEYS = ("USER", "PRGM", "ALPHA", "SHIFT", "EEX", "BS")
_PRINTER_COMMANDS = ("PRP", "LIST")
_CHECKS = ("expect", ">>>>")


def parse(text: str, source: str | None, xroms: Xroms | None = None, warn: Warn | None = None) -> list[Step]:
    """The steps of a script. InputError names the line and column of the first fault."""
    steps: list[Step] = []
    number = 0

    def remark(message: str) -> None:
        if warn:
            warn(str(InputError(message, source, number)))

    reader = InstructionReader(xroms, remark)
    for number, line in enumerate(fold(unify_lines(text)).split("\n"), 1):
        try:
            steps += _line_steps(Words(line), number, reader)
        except InputError as error:
            raise InputError(error.cause, source, number, error.column) from None
    return steps


def _line_steps(words: Words, number: int, reader: InstructionReader) -> Iterator[Step]:
    while words.peek():
        start = words.position
        action = _action(words, reader)
        yield Step(action, number, words.line[start : words.position].partition(" ;")[0].strip())


def _action(words: Words, reader: InstructionReader) -> Keys | Instruction | Command | Expectation:
    if check := words.accept(*_CHECKS):
        from hp41.script.expect import read_expectation, read_printed_result

        return read_expectation(words) if check == "expect" else read_printed_result(words)
    if words.accept("keys"):
        return _keys(words)
    name = words.peek().upper()
    if name in _BARE_KEYS:
        return Keys((words.take().upper(),))
    if name in _PRINTER_COMMANDS:
        from hp41.isa.xroms import XROM_BY_NAME

        return _command(words, XROM_BY_NAME[name])
    if name in FUNCTIONS and not FUNCTIONS[name].programmable:
        return _command(words, FUNCTIONS[name])
    start = words.position
    if words.accept("gto") and words.peek().startswith("."):
        return Command("GTO", _dotted(words))
    code, words.position = reader.read(words.line, start)
    return Instruction(code)


def _keys(words: Words) -> Keys:
    """Key names up to the end of the line or the next check."""
    names = []
    while words.peek() and words.peek().lower() not in _CHECKS:
        try:
            names.append(key_named(words.peek()))
        except InputError as error:
            raise words.error(error.cause) from None
        words.take()
    if not names:
        raise words.error("keys needs the names of keys, such as SHIFT 1 4")
    return Keys(tuple(names))


def _command(words: Words, function: Function) -> Command:
    words.take()
    name = function.name
    answer: tuple[str, ...] = ()
    if function.operand is Operand.DIGIT:
        answer = (words.match("[0-9]", f"{name} needs a digit"),)
    elif function.operand is Operand.COUNT:
        answer = tuple(words.match("[0-9]{1,3}", f"{name} needs a number of up to three digits").zfill(3))
    elif function.operand is Operand.NAME:
        answer = _name(words, name)
    if name == "ASN":
        answer += _key_code(words)
    return Command(name, answer)


def _name(words: Words, function: str) -> tuple[str, ...]:
    error = words.error(f"{function} needs a name in quotes, of up to seven characters that keys can type")
    name = words.match('"[^"]{0,7}"', error.cause)[1:-1]
    try:
        keys = spell(from_text(name))
    except ValueError:
        keys = None
    if keys is None:
        raise error
    return ("ALPHA", *keys, "ALPHA")


def _key_code(words: Words) -> tuple[str, ...]:
    error = words.error("ASN needs a key code after the name: row and column, such as 11, or -11 if shifted")
    code = words.match("-?[1-8][1-5]", error.cause)
    row, column = ROWS[int(code[-2])], int(code[-1])
    if column > len(row) or row[column - 1] is KEYS["SHIFT"]:
        raise error
    return ("SHIFT",) * code.startswith("-") + (row[column - 1].name,)


def _dotted(words: Words) -> tuple[str, ...]:
    """The keys after GTO for `..`, `.012` and `."NAME"`."""
    error = words.error(f'GTO {excerpt(words.peek())} should be GTO .., GTO .nnn or GTO ."NAME"')
    words.position += 1
    if words.peek().startswith('"'):
        return (".", *_name(words, "GTO ."))
    rest = words.match(r"\.|1?[0-9]{1,3}", error.cause)
    if rest == ".":
        return (".", ".")
    return (".", "EEX", *rest[1:]) if len(rest) == 4 else (".", *rest.zfill(3))
