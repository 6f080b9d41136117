"""Reads a CSV file as spreadsheets save it, a row at a time."""

import codecs
import csv
import io
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import BinaryIO

from hp41.errors import InputError, Warn
from hp41.table import cells
from hp41.table.batch import register_name
from hp41.toolchain.text import unicode_encoding

Row = tuple[int, list[str]]
"""The line on which a row starts, and its cells."""

_DELIMITERS = "\t;|,"
_SAMPLE = 60
_BLOCK = 1 << 16
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FALLBACK = "hp41-windows-1252"


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_FALLBACK, _as_windows)


class Sheet:
    """Finds the encoding, the delimiter, the header and the decimal mark of a seekable stream."""

    def __init__(self, stream: BinaryIO, source: str, warn: Warn, decimal: str = "") -> None:
        self.source = source
        self.warn: Warn = lambda remark: warn(f"{source}: {remark}")
        encoding = _encoding(stream, source)
        if encoding is None:
            self.warn("not all of this is UTF-8; the rest is read as Windows-1252, which affects only text")
        self._text = io.TextIOWrapper(stream, encoding or "utf-8", "replace" if encoding else _FALLBACK, "")
        self._first_line = 0
        self._delimiter = self._find_delimiter()
        sample = list(islice(self._all_rows(), _SAMPLE))
        if not sample:
            raise InputError("the table is empty", source)
        patterns = Counter(filter(None, (_numeric(row) for _, row in sample)))
        self.numeric_columns = max(patterns, key=lambda it: (patterns[it], len(it)), default=())
        """The columns that hold numbers in most of the first rows."""
        self.header = self._find_header(sample)
        """The names of the columns; empty if the file has none."""
        self.count = 0
        self.width = len(self.header)
        marks = set()
        for line, row in self.rows():
            self.count += 1
            if row[0].casefold() in ("total", "totals", "sum"):
                self.warn(f"line {line} looks like a row of totals, and is run like any other")
            self.width = self.width if self.header else max(self.width, len(row))
            marks |= {cells.proven_mark(cell) for cell in row}
        marks -= {""}
        self.decimal = decimal or (marks.pop() if len(marks) == 1 else "")
        """The decimal mark, if the file shows which it uses."""

    def number(self, cell: str) -> str:
        """A cell in Python's spelling; ValueError says why it is no number."""
        return cells.number(cell, self.decimal or ("," if self._delimiter == ";" and "," in cell else ""))

    def rows(self) -> Iterator[Row]:
        """The rows of data, without empty ones and without a repeated header."""
        return (row for row in self._all_rows() if row[0] >= self._first_line and row[1] != self.header)

    def _all_rows(self, delimiter: str | None = None) -> Iterator[Row]:
        self._text.seek(0)
        lines = (line.rstrip("\x1a") for line in iter(self._text.readline, ""))
        reader = csv.reader(lines, delimiter=delimiter or self._delimiter, skipinitialspace=True)
        line = 1
        try:
            for row in reader:
                row = [cell.strip() for cell in row]
                while row and not row[-1]:
                    row.pop()
                if any(
                    "\n" in cell and cells.is_number(cell.split(reader.dialect.delimiter)[0]) for cell in row
                ):
                    raise csv.Error("a quote is not closed")
                if (
                    row
                    and not (line == 1 and row[0].lower().startswith("sep="))
                    and not row[0].startswith(("# ", "```"))
                ):
                    yield line, row
                line = reader.line_num + 1
        except (csv.Error, UnicodeError) as error:
            if delimiter is None:
                raise InputError(f"this cannot be read as CSV: {error}", self.source, line) from None

    def _find_delimiter(self) -> str:
        """The first candidate that splits most rows; a comma only if it is not the decimal mark."""
        for delimiter in _DELIMITERS:
            rows = [row for _, row in islice(self._all_rows(delimiter), _SAMPLE)]
            split = sum(len(row) > 1 and bool(_numeric(row)) for row in rows)
            if split > sum(len(row) == 1 and bool(_numeric(row)) for row in rows):
                # Under a header of one register, rows such as 1,5 are one number each.
                one_column = any(len(row) == 1 and register_name(row[0]) for row in rows[:3])
                return ";" if delimiter == "," and one_column else delimiter
        return ";" if any(len(row) > 1 for _, row in islice(self._all_rows(";"), _SAMPLE)) else ","

    def _find_header(self, sample: list[Row]) -> list[str]:
        """The last row without numbers above the data, if it is wide enough. Rows above it are titles."""
        data = next(
            (i for i, (_, row) in enumerate(sample) if _numeric(row) == self.numeric_columns != ()),
            len(sample),
        )
        wordy = [(line, row) for line, row in sample[:data] if not _numeric(row)]
        wide = [(line, row) for line, row in wordy if len(row) > max(self.numeric_columns, default=0)]
        named = [(line, row) for line, row in wide if any(map(register_name, row))]
        line, header = named[0] if named else wide[-1] if wide else (wordy[-1][0] if wordy else 0, [])
        self._first_line = line + 1
        return header


def _numeric(row: list[str]) -> tuple[int, ...]:
    return tuple(index for index, cell in enumerate(row) if cells.is_number(cell))


def _encoding(stream: BinaryIO, source: str) -> str | None:
    """A declared encoding, or UTF-8 if all of the file is that; else None."""
    head = stream.read(512)
    if head.startswith(_WORKBOOKS):
        raise InputError("this is a workbook or an archive; save the sheet as CSV", source)
    declared = unicode_encoding(head)
    if not declared and b"\0" in head:
        raise InputError("this is not text: it contains a null byte", source)
    stream.seek(0)
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        while not declared and (block := stream.read(_BLOCK)):
            decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return None
    finally:
        stream.seek(0)
    return declared or "utf-8"
