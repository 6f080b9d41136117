"""`hp41 table`."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, nullcontext
from functools import partial
from typing import Any, BinaryIO, TextIO

import click

from hp41.cli.options import calculator_options, complete_files
from hp41.cli.progress import CLEAR_LINE, counted
from hp41.cli.setup import Setup, warn
from hp41.errors import CalculatorError, InputError
from hp41.manual.angles import NOTATIONS, Notation
from hp41.table.batch import TableJob, run_rows
from hp41.table.columns import Writer
from hp41.table.plan import Plan
from hp41.table.sheet import Sheet
from hp41.toolchain.files import check_size, protect_inputs, read_file, replacing
from hp41.toolchain.text import decode, printable

_BLOCK = 1 << 16


def _complete_arguments(context: click.Context, parameter: click.Parameter, start: str) -> list[Any]:
    """A routine comes first, unless a script stands for it."""
    from hp41.cli.completion import complete_routines

    wants_routine = not any(context.params.get(name) for name in ("arguments", "text", "script_file"))
    routines = complete_routines(context, parameter, start) if wants_routine else []
    return routines or complete_files(context, parameter, start)


@click.command("table")
@click.argument(
    "arguments", nargs=-1, required=True, metavar="[ROUTINE] FILE", shell_complete=_complete_arguments
)
@click.option(
    "-e", "--execute", "text", metavar="SCRIPT", help="Run this script for each row, not a routine."
)
@click.option(
    "--script", "script_file", metavar="FILE", shell_complete=complete_files, help="The same, from a file."
)
@click.option(
    "--inputs",
    default="",
    metavar="COLUMNS",
    help="In keying order, such as 2,3, or placed: lat=north,R01=a.",
)
@click.option(
    "--outputs", default="X", metavar="RESULTS", help="Such as distance,azimuth or X,Y,R06. Default: X."
)
@click.option(
    "--angles", type=click.Choice(list(NOTATIONS)), help="Decimal degrees or D.MMSS. Default: hms, D.MMSS."
)
@click.option("--setup", "first", default="", metavar="SCRIPT", help="Run this once before the rows.")
@click.option(
    "--decimal", type=click.Choice([".", ","]), help="The decimal mark, where the file leaves it open."
)
@click.option("--sheet", "sheet_name", default="", metavar="NAME", help="The sheet of a workbook to read.")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    shell_complete=complete_files,
    help="Write CSV here instead of to standard output.",
)
@click.option(
    "-j", "--jobs", type=click.IntRange(1, 256), metavar="N", help="Use N processes. Default: all cores."
)
@calculator_options
def command(
    arguments: tuple[str, ...],
    text: str | None,
    script_file: str | None,
    inputs: str,
    outputs: str,
    angles: Notation | None,
    first: str,
    decimal: str | None,
    sheet_name: str,
    output: str | None,
    jobs: int | None,
    setup: Setup,
) -> None:
    """Run a routine or a script over the rows of a CSV or .xlsx file.

    Columns that name the routine's inputs, such as lat1, or registers, such as X and R01, go there. Otherwise
    the columns of numbers are keyed in from left to right, so the last lands in X. Standard error says which
    column went where. A row that fails is reported, and the rest go on.
    """
    *scripts, path = arguments
    scripts += [text] if text else []
    scripts += [decode(read_file(script_file, "script"), script_file)] if script_file else []
    if len(scripts) != 1:
        raise click.UsageError("give one routine, -e SCRIPT or --script FILE, and one CSV or .xlsx file")
    protect_inputs([path, script_file, *setup.inputs], [output])
    if output and output.lower().endswith(".xlsx"):
        raise InputError("the output is CSV, which a spreadsheet would not open under this name", output)
    setup.prepared()  # Bad options fail here, and warn once.
    job = TableJob(partial(setup.prepared, _ignore), scripts[0], setup=first, source=script_file)
    with _opened(path) as stream:
        sheet = Sheet(stream, "<stdin>" if path == "-" else path, warn, decimal or "", sheet_name)
        columns = [name for name in inputs.split(",") if name.strip()]
        plan = Plan(job, sheet, columns, outputs.replace(",", " ").split(), angles)
        click.echo("\n  ".join(map(printable, [f"hp41: {sheet.source}:", *plan.describe()])), err=True)
        with replacing(output) if output else nullcontext(sys.stdout) as target:
            failed = _write_table(plan, sheet, target, jobs)
    if failed:
        raise CalculatorError(f"{failed:,} of {sheet.count:,} rows failed")


def _write_table(plan: Plan, sheet: Sheet, target: TextIO, jobs: int | None) -> int:
    """Runs the rows, reports those that fail, and returns their number."""
    writer = Writer(target, sheet, plan.results.names)
    hidden = not sys.stderr.isatty() or target.isatty()  # Rows on a terminal show the progress themselves.
    failed = 0
    with (
        closing(run_rows(plan.job, plan.rows(), jobs)) as outcomes,
        closing(counted(outcomes, sheet.count, hidden)) as bar,
    ):
        for (line, row), outcome in bar:
            writer.write(row, outcome._replace(values=plan.results.converted(outcome.values)))
            if outcome.error:
                failed += 1
                report = printable(str(InputError(outcome.error, sheet.source, line)))
                click.echo(("" if hidden else CLEAR_LINE) + f"hp41: {report}", err=True)
    return failed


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
                from tempfile import TemporaryFile

                pipe, stream = stream, stack.enter_context(TemporaryFile())
                while block := pipe.read(_BLOCK):
                    stream.write(block)
                    check_size(stream.tell(), "table", path)
                stream.seek(0)
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}", path) from None
        yield stream
