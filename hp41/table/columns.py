"""Which columns of a sheet go into which registers, and the table that comes out."""

import csv
from collections.abc import Iterator
from typing import TextIO

from hp41.errors import InputError
from hp41.numbers.bcd import from_decimal
from hp41.registers import exact_text, value_of
from hp41.table.batch import STACK, Inputs, Outcome, register_name
from hp41.table.cells import inert
from hp41.table.sheet import Row, Sheet
from hp41.toolchain.text import excerpt


def choose(sheet: Sheet, wanted: list[str]) -> dict[int, str]:
    """The register of each input column.

    `wanted` names columns, by header or by number from 1, in the order of keying; `R01=a` picks a register.
    Without it, a header that names registers decides; otherwise every column of numbers is keyed in.
    """
    if wanted:
        pairs = [
            (register, _column(sheet, name)) for register, _, name in (it.rpartition("=") for it in wanted)
        ]
    else:
        named = {index: name for index, cell in enumerate(sheet.header) if (name := register_name(cell))}
        stacked = any(name in STACK for name in named.values())
        others = [("", index) for index in sheet.numeric_columns if index not in named]
        if stacked and others:
            names = ", ".join(excerpt(name_of(sheet, index)) for _, index in others)
            sheet.warn(f"the header names stack registers, so these columns are only copied: {names}")
        pairs = [(name, index) for index, name in named.items()] + others * (not stacked)
    keyed = [index for register, index in pairs if not register]
    if len(keyed) > len(STACK):
        raise InputError(f"{len(keyed)} columns do not fit the stack; choose with --inputs", sheet.source)
    if not pairs:
        raise InputError("no column holds numbers", sheet.source)
    chosen = dict(zip(keyed, STACK[len(STACK) - len(keyed) :], strict=True))
    for register, index in pairs:
        if register:
            name = register_name(register)
            if name is None or name in chosen.values():
                cause = "is not a register" if name is None else "is given two columns"
                raise InputError(f"{excerpt(register)} {cause}", sheet.source)
            chosen[index] = name
    return chosen


def _column(sheet: Sheet, name: str) -> int:
    names = [cell.casefold() for cell in sheet.header]
    name = name.strip()
    if name.casefold() in names:
        return names.index(name.casefold())
    if name.isascii() and name.isdigit() and 1 <= int(name) <= sheet.width:
        return int(name) - 1
    raise InputError(f"there is no column {excerpt(name)}", sheet.source)


def name_of(sheet: Sheet, index: int) -> str:
    return (sheet.header[index] if index < len(sheet.header) else "") or f"column {index + 1}"


def read_inputs(sheet: Sheet, chosen: dict[int, str]) -> Iterator[tuple[Row, Inputs]]:
    """Each row, with its numbers in one spelling, and its registers or the reason why it has none."""
    for line, row in sheet.rows():
        problem = f"{len(row)} cells, but the header has {sheet.width}" if len(row) > sheet.width else ""
        row = row[: sheet.width] + [""] * (sheet.width - len(row))
        values = []
        for index in chosen:
            try:
                values.append(from_decimal(sheet.number(row[index])))
            except ValueError as error:
                problem = problem or f"{excerpt(name_of(sheet, index))}: {error}"
            else:
                row[index] = exact_text(values[-1])
        yield (line, row), problem or values


class Writer:
    """Writes plain CSV, whatever the input's form: commas, decimal points and one header."""

    def __init__(self, stream: TextIO, sheet: Sheet, outputs: tuple[str, ...]) -> None:
        self._writer = csv.writer(stream, lineterminator="\n")
        self._blank = [""] * len(outputs)
        names = [inert(name_of(sheet, index)) for index in range(sheet.width)]
        self._writer.writerow([*names, *(f"result {name}" for name in outputs), "seconds", "error"])

    def write(self, row: list[str], outcome: Outcome) -> None:
        results = [
            inert(text) if isinstance(text := value_of(it), str) else exact_text(it) for it in outcome.values
        ]
        seconds = f"{outcome.seconds:.2f}"
        self._writer.writerow([*map(inert, row), *(results or self._blank), seconds, inert(outcome.error)])
