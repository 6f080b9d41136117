"""Finds the steps of a listing among its line numbers, label marks, columns, remarks and prose."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from hp41.errors import InputError
from hp41.isa.focal import END, is_end, label_name
from hp41.toolchain.instructions import Read, skip_blank
from hp41.toolchain.text import excerpt

_MARK = "[*♦◆◊⬥▸▶►•·\x04\x10]"
_LINE_NUMBER = re.compile(
    rf"""{_MARK}?([0-9]{{1,6}})
    (?: \s*(?:{_MARK}|>)?\s*(?=LBL) | [.:)]?\s++(?![;#(]|//)(?=.) | :(?=\S) | (?=["ᵀ├⊢]|>") )""",
    re.VERBOSE | re.IGNORECASE,
)
_LABEL_START = re.compile(rf"(?:\*|(?!\*){_MARK}\s*)?(?=LBL)", re.IGNORECASE)
_EXPONENT = re.compile(r"[Eeᴇ][-+]?[0-9]*(?![^\s;(])")
# Free42's heading, rules, code fences, and a count of bytes on a line of its own
_ORNAMENT = re.compile(r"(?:0+\s+\{.*\}|[-=_*~+|: ]{4,}+|```\w*|[0-9]+ bytes\b.*)\s*$", re.IGNORECASE)
_RULE = re.compile(r"[-=_*~]{3}|[0-9`]")
_GAP = re.compile(r"\t|\s\s")


class Row(NamedTuple):
    """A line of the file that holds more than remarks."""

    line: int
    text: str
    start: int


class Step(NamedTuple):
    """Where an instruction stands, and a first reading of it."""

    row: Row
    start: int
    code: bytes
    number: int | None = None
    error: InputError | None = None


def content_rows(text: str) -> list[Row]:
    rows = []
    for line, content in enumerate(text.split("\n"), 1):
        start = skip_blank(content, 0)
        if start < len(content) and not (_RULE.match(content, start) and _ORNAMENT.match(content, start)):
            rows.append(Row(line, content, start))
    return _rejoined(rows)


def _rejoined(rows: list[Row]) -> list[Row]:
    """A table copied from a web page may have each line number on a line of its own."""
    numbers = [row.text.strip() for row in rows[::2]]
    if len(rows) < 4 or len(rows) % 2 or not numbers[0].startswith("0"):
        return rows
    if any(number.lstrip("0") != str(count) for count, number in enumerate(numbers, 1)):
        return rows
    return [Row(row.line, f"{number} {row.text}", 0) for number, row in zip(numbers, rows[1::2], strict=True)]


def starts_with_label(row: Row) -> bool:
    number = _LINE_NUMBER.match(row.text, row.start)
    return bool(_LABEL_START.match(row.text, number.end() if number else row.start))


class Layout:
    """Reads the steps of one listing with `read`, and tells `warn` the line of anything left out."""

    def __init__(self, read: Callable[[str, int], Read], warn: Callable[[str, int], None]) -> None:
        self._read = read
        self._warn = warn

    def steps(self, rows: list[Row]) -> list[Step]:
        """In program order."""
        for row in rows:
            if row.text.startswith(".import", row.start):
                self._warn("ignored .import: name modules with --module", row.line)
        rows = [row for row in rows if not row.text.startswith(".import", row.start)]
        if self.is_numbered(rows):
            return [step for group in self._groups(rows) for step in self._ordered(group)]
        return [step for row in rows for step in self._plain_steps(row)]

    def is_numbered(self, rows: list[Row]) -> bool:
        """Decided for the whole file, since `10 E3` is one step in either case.

        A listing that numbers only its labels, as the printer's trace mode does, counts as unnumbered.
        """
        numbers = []
        others = 0
        for row in rows:
            match = _LINE_NUMBER.match(row.text, row.start)
            if not match:
                continue
            padded = len(match[1]) > 1 and match[1][0] == "0"
            if _LABEL_START.match(row.text, match.end()):
                if len([step for step in self._cells(row) if not step.error]) > 2:
                    return True
            elif padded:
                return True
            elif _EXPONENT.match(row.text, match.end()):
                continue
            else:
                others += 1
            numbers.append(int(match[1]))
        if not numbers or _LABEL_START.match(rows[0].text, rows[0].start):
            return False
        if not others:
            return len(numbers) == len(rows)
        counting = sum(second == first + 1 for first, second in pairwise(numbers))
        return counting > 0 and 2 * counting >= others

    def _plain_steps(self, row: Row) -> list[Step]:
        """The steps of a row that has no line number, or one on its label only."""
        position = row.start
        number = _LINE_NUMBER.match(row.text, position)
        if number and len(number[1]) > 1 and _LABEL_START.match(row.text, number.end()):
            position = number.end()
        steps = []
        while position < len(row.text):
            if mark := _LABEL_START.match(row.text, position):
                position = mark.end()
            try:
                code, end = self._read(row.text, position)
            except InputError as error:
                error.line = row.line
                raise
            steps.append(Step(row, position, code))
            position = skip_blank(row.text, end)
        return steps

    def _cells(self, row: Row) -> list[Step]:
        """The numbered steps of a row. All but the first may yet prove to be a remark."""
        cells: list[Step] = []
        position = row.start
        while match := _LINE_NUMBER.match(row.text, position):
            number, start = int(match[1]), match.end()
            if cells and number <= (cells[-1].number or 0):
                break
            try:
                code, end = self._read(row.text, start)
                position = skip_blank(row.text, end)
                if position < len(row.text) and not (
                    _GAP.search(row.text, end, position) or _LINE_NUMBER.match(row.text, position)
                ):
                    raise _surplus(row, position)
            except InputError as error:
                error.line = row.line
                cells.append(Step(row, start, b"", number, error.with_traceback(None)))
                break
            cells.append(Step(row, start, code, number))
        return cells

    def _groups(self, rows: list[Row]) -> Iterator[list[tuple[Row, list[Step]]]]:
        """Rows with their cells, divided where the line numbers start again."""
        parsed = [(row, self._cells(row)) for row in rows]
        numbered = [cells for _, cells in parsed if cells]
        numbers = [-9, *(cells[0].number or 0 for cells in numbered), -9]
        has_columns = any(len(cells) > 1 and not cells[1].error for cells in numbered)
        for index, cells in enumerate(numbered):
            before, number, after = numbers[index : index + 3]
            in_sequence = number == before + 1 or number == after - 1 or len(numbered) == 1
            if cells[0].error and not in_sequence and not (has_columns and number > before):
                cells.clear()  # prose that happens to begin with a number
        group: list[tuple[Row, list[Step]]] = []
        last = -1
        for row, cells in parsed:
            if cells:
                number = cells[0].number or 0
                if number <= min(last, 1):
                    yield group
                    group = []
                last = number
            group.append((row, cells))
        yield group

    def _ordered(self, group: list[tuple[Row, list[Step]]]) -> list[Step]:
        firsts = {cells[0].number or 0 for _, cells in group if cells}
        further = [cell for _, cells in group for cell in cells[1:]]
        # A second column carries on where the first has no number; a remark that begins with one does not.
        if any(cell.number not in firsts and (cell.number or 0) - 1 in firsts for cell in further):
            steps = self._columns(group)
        else:
            steps = self._single_column(group)
        if steps and not is_end(steps[-1].code):
            steps.append(Step(steps[-1].row, -1, END))
        return steps

    def _columns(self, group: list[tuple[Row, list[Step]]]) -> list[Step]:
        steps = sorted((cell for _, cells in group for cell in cells), key=lambda cell: cell.number or 0)
        for step in steps:
            if step.error:
                raise step.error
        for before, step in pairwise(steps):
            expected = (before.number or 0) + 1
            if step.number != expected:
                fault = "appears twice" if step.number == before.number else "is missing"
                cause = f"the columns cannot be put in order: step {min(expected, step.number or 0)} {fault}"
                raise InputError(cause, line=step.row.line)
        for row, cells in group:
            if not cells and row.text.strip().upper() not in ("END", ".END."):
                self._leave_out(row)
        return steps

    def _single_column(self, group: list[tuple[Row, list[Step]]]) -> list[Step]:
        steps: list[Step] = []
        expected = None
        unread: InputError | None = None
        for row, cells in group:
            if not cells:
                inside = bool(steps) and not is_end(steps[-1].code)
                try:
                    extra = self._plain_steps(row)
                except InputError as error:
                    unread = unread or error
                    extra = []
                if extra and (inside or label_name(extra[0].code) is not None or extra[0].code == b"\0"):
                    if extra[0].code not in (END, b"\0"):
                        self._warn(f"took {excerpt(row.text.strip())} as a step with no number", row.line)
                    steps += extra
                else:
                    self._leave_out(row)
                continue
            step = cells[0]
            if step.error:
                raise step.error
            if len(cells) > 1 and not _GAP.search(row.text, step.start, cells[1].start):
                raise _surplus(row, row.text.rindex(str(cells[1].number), 0, cells[1].start))
            if expected is not None and step.number != expected:
                if unread:
                    raise unread
                self._warn(f"step {step.number} follows step {expected - 1}", row.line)
            steps.append(step)
            expected, unread = (step.number or 0) + 1, None
        return steps

    def _leave_out(self, row: Row) -> None:
        self._warn(f"ignored a line that is not a numbered step: {excerpt(row.text.strip())}", row.line)


def _surplus(row: Row, position: int) -> InputError:
    cause = f"{excerpt(row.text[position : position + 50].rstrip())} follows the step; put ; before a remark"
    return InputError(cause, line=row.line, column=position + 1)
