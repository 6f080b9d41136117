"""`hp41 table`."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from tempfile import TemporaryFile
from typing import BinaryIO

import click

from hp41.cli.options import Setup, calculator_options, warn
from hp41.errors import CalculatorError, InputError
from hp41.table import columns
from hp41.table.batch import Job, register_names, run_rows
from hp41.table.sheet import Sheet
from hp41.toolchain.files import check_size, read_file, replacing, same_file
from hp41.toolchain.text import decode, printable

_BLOCK = 1 << 16


@click.command("table")
@click.argument("arguments", nargs=-1, required=True, metavar="[ROUTINE] FILE.csv")
@click.option(
    "-e", "--execute", "text", metavar="SCRIPT", help="Run this script for each row, not a routine."
)
@click.option("--script", "script_file", metavar="FILE", help="The same, from a file.")
@click.option(
    "--inputs", default="", metavar="COLUMNS", help="In keying order, such as lon,lat or R01=a,2,3."
)
@click.option("--outputs", default="X", metavar="REGISTERS", help="Such as X,Y,R06. Default: X.")
@click.option("--setup", "first", default="", metavar="SCRIPT", help="Run this once before the rows.")
@click.option(
    "--decimal", type=click.Choice([".", ","]), help="The decimal mark, where the file leaves it open."
)
@click.option("-o", "--output", metavar="FILE", help="Write here instead of to standard output.")
@click.option("-j", "--jobs", type=click.IntRange(1, 256), default=1, metavar="N", help="Use N processes.")
@calculator_options
def command(
    arguments: tuple[str, ...],
    text: str | None,
    script_file: str | None,
    inputs: str,
    outputs: str,
    first: str,
    decimal: str | None,
    output: str | None,
    jobs: int,
    setup: Setup,
) -> None:
    """Run a routine or a script over the rows of a CSV file.

    Columns headed X, Y, Z, T, L or R00 and up go into those registers. Other columns of numbers are keyed in
    from left to right, so the last lands in X. A row that fails is reported, and the rest go on.
    """
    *scripts, path = arguments
    scripts += [text] if text else []
    scripts += [decode(read_file(script_file, "script"), script_file)] if script_file else []
    if len(scripts) != 1:
        raise click.UsageError("give one routine, -e SCRIPT or --script FILE, and one CSV file")
    if output and same_file(path, output):
        raise InputError("the output would overwrite the input", output)
    setup.prepared()  # Bad options fail here, and warn once.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    failed = 0
    with ExitStack() as stack:
        sheet = Sheet(
            stack.enter_context(_opened(path)), "<stdin>" if path == "-" else path, warn, decimal or ""
        )
        chosen = columns.choose(sheet, [name for name in inputs.split(",") if name.strip()])
        fields = register_names(outputs.replace(",", " ").split())
        job = Job(
            partial(setup.prepared, _ignore), scripts[0], (*chosen.values(),), fields, first, script_file
        )
        outcomes = run_rows(job, columns.read_inputs(sheet, chosen), jobs)
        writer = columns.Writer(
            stack.enter_context(replacing(output)) if output else sys.stdout, sheet, fields
        )
        # Rows that go to the terminal show the progress themselves.
        hidden = not sys.stderr.isatty() or (not output and sys.stdout.isatty())
        bar = click.progressbar(outcomes, sheet.count, file=sys.stderr, hidden=hidden, show_pos=True)
        for (line, row), outcome in stack.enter_context(bar):
            writer.write(row, outcome)
            if outcome.error:
                failed += 1
                report = printable(str(InputError(outcome.error, sheet.source, line)))
                click.echo("\r\x1b[K" * (not hidden) + f"hp41: {report}", err=True)
    if failed:
        raise CalculatorError(f"{failed:,} of {sheet.count:,} rows failed")


def _ignore(_repeated_warning: str) -> None:
    """A named function, because a job is pickled."""


@contextmanager
def _opened(path: str) -> Iterator[BinaryIO]:
    """A seekable stream, since the sheet is read twice: a pipe is copied to a temporary file."""
    with ExitStack() as stack:
        try:
            stream = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
            if path != "-" and os.path.isfile(path):
                check_size(os.path.getsize(path), "table", path)
            else:
                pipe, stream = stream, stack.enter_context(TemporaryFile())
                while block := pipe.read(_BLOCK):
                    stream.write(block)
                    check_size(stream.tell(), "table", path)
                stream.seek(0)
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}", path) from None
        yield stream
