"""`hp41 calc`."""

from collections.abc import Sequence
from functools import partial

import click

from hp41.cli.completion import complete_bodies, complete_inputs, complete_routines
from hp41.cli.options import complete_files, some_calculator_options
from hp41.cli.progress import counted, showing_time
from hp41.cli.setup import Setup, warn
from hp41.ellipsoid import pictures, plots, report
from hp41.ellipsoid.calculation import Calculation, calculate
from hp41.ellipsoid.posing import by_proper_name
from hp41.ellipsoid.ranges import PLOT_STEPS, TABLE_STEPS, read_ranges
from hp41.ellipsoid.subjects import signature_named
from hp41.errors import CalculatorError, InputError
from hp41.manual.angles import NOTATIONS, Notation
from hp41.manual.signatures import Quantity, Signature
from hp41.toolchain.files import protect_inputs
from hp41.toolchain.text import excerpt

_EXAMPLES = """\b
Examples:
  hp41 calc DGT2 lat1=38.92 lon1=-77.07 lat2=48:50N lon2=2:20E
  hp41 calc SAE --body wgs84
  hp41 calc SNX x=0..10 k2=0.8 --plot
"""


# Unknown options are let through, because -77.07 looks like one.
@click.command("calc", context_settings={"ignore_unknown_options": True}, epilog=_EXAMPLES)
@click.argument("routine", shell_complete=complete_routines)
@click.argument("arguments", nargs=-1, metavar="[NAME=VALUE]...", shell_complete=complete_inputs)
@click.option(
    "--angles",
    type=click.Choice(list(NOTATIONS), case_sensitive=False),
    default="deg",
    help="Bare angles are decimal degrees (the default), or the calculator's D.MMSS.",
)
@click.option(
    "--body",
    "bodies",
    multiple=True,
    metavar="NAME",
    shell_complete=complete_bodies,
    help="The ellipsoid, such as wgs84; or give a=, b= and c=. See `hp41 help bodies`.",
)
@click.option("--outputs", metavar="NAMES", help="Only these results, such as distance,azimuth.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option(
    "--csv", "as_csv", is_flag=True, help="Print the results as CSV, and the rest to standard error."
)
@click.option(
    "--plot",
    is_flag=False,
    flag_value=plots.TERMINAL,
    metavar="[FILE]",
    shell_complete=complete_files,
    help="Draw a range or a geodesic in the terminal, or into a .png or .svg file.",
)
@some_calculator_options("firmware", "time_limit")
def command(
    routine: str,
    arguments: tuple[str, ...],
    angles: Notation,
    bodies: tuple[str, ...],
    outputs: str | None,
    as_json: bool,
    as_csv: bool,
    plot: str | None,
    setup: Setup,
) -> None:
    """Get an answer from a routine of the module, with no RPN.

    `hp41 help` lists the routines, and `hp41 help ROUTINE` its inputs. Give them by name, or in the order of
    that list. A list has commas, as in axes=4,5,6. A range such as x=0..10, or x=0..10..0.5 with its step,
    makes a table.
    """
    _refuse_unknown_options([routine, *arguments])
    if as_json and as_csv:
        raise click.UsageError("choose --json or --csv, not both")
    bodies += tuple(it.removeprefix("body=") for it in arguments if it.startswith("body="))
    arguments = tuple(it for it in arguments if not it.startswith("body="))
    if len(bodies) > 1:
        raise click.UsageError("--body is given twice")
    signature = signature_named(routine)
    given = _given(signature, arguments)
    shown = _outputs(signature, outputs)
    ranges = read_ranges(signature, given, angles, TABLE_STEPS if plot is None else PLOT_STEPS)
    if plot is not None:
        plots.check_destination(plot)
        pictures.check_drawable(signature, ranges)
        protect_inputs(setup.inputs, [plot])
    setup.calculator()  # Unusable firmware fails here, and warns once.
    start = partial(setup.calculator, lambda _repeated: None)
    body = bodies[0] if bodies else None
    progress = partial(counted, hidden=not ranges)
    with showing_time(hidden=bool(ranges)) as watched:
        calculation = calculate(
            signature, given, ranges, shown, body, angles, lambda: watched(start()), progress
        )
    _print(calculation, as_json, as_csv)
    if plot is not None and any(row.answer for row in calculation.rows):
        picture = plots.draw(pictures.chart_of(calculation, start), plot)
        if picture:
            click.echo("\n" + picture, err=as_json or as_csv)
    _raise_failures(calculation)


def _refuse_unknown_options(arguments: Sequence[str]) -> None:
    for argument in arguments:
        if argument.startswith("--") or (argument.startswith("-") and argument[1:2].isalpha()):
            known = [name for it in command.params if isinstance(it, click.Option) for name in it.opts]
            name = argument.partition("=")[0]
            raise click.NoSuchOption(name, f"No such option {excerpt(name)}; inputs are NAME=VALUE.", known)


def _given(signature: Signature, arguments: Sequence[str]) -> dict[str, str]:
    """The text for each input. Arguments without a name are the first inputs, in order."""
    named, unnamed = [], []
    remaining = iter(arguments)
    for argument in remaining:
        name, equals, value = argument.partition("=")
        if not equals:
            unnamed.append(argument)
            continue
        value = value or next(remaining, "")  # A shell that completes lat1= puts a space after it.
        if not name or not value or "=" in value:
            raise InputError(f"{excerpt(argument)} is not NAME=VALUE, with no spaces around the =")
        named.append((name, value))
    names = [quantity.name for quantity in signature.inputs]
    if len(unnamed) > len(names):
        known, extra = ", ".join(names) or "no inputs", excerpt(unnamed[len(names)])
        hint = "; a list has commas, as in 4,5,6" if signature.dimension else ""
        raise InputError(f"{signature.name} takes {known}, so {extra} is one value too many{hint}")
    return by_proper_name(signature, [*zip(names, unnamed, strict=False), *named])


def _outputs(signature: Signature, names: str | None) -> list[Quantity]:
    known = {quantity.name: quantity for quantity in signature.outputs}
    chosen = dict.fromkeys(name.strip().lower() for name in names.split(",")) if names else known
    for name in chosen:
        if name not in known:
            raise InputError(
                f"{signature.name} has no result called {excerpt(name)}; it gives {', '.join(known)}"
            )
    return [known[name] for name in chosen]


def _print(calculation: Calculation, as_json: bool, as_csv: bool) -> None:
    for warning in calculation.warnings:
        warn(warning)
    has_results = calculation.varied or calculation.rows[0].answer
    if as_json:
        click.echo(report.as_json(calculation))
    elif has_results and as_csv:
        click.echo(report.as_csv(calculation))
        click.echo(report.notes(calculation), err=True)
    elif has_results:
        click.echo(report.as_text(calculation))


def _raise_failures(calculation: Calculation) -> None:
    errors = [row.error for row in calculation.rows if row.error]
    if errors and calculation.varied:
        raise CalculatorError(f"{len(errors)} of {len(calculation.rows)} rows failed; the first: {errors[0]}")
    if errors:
        raise errors[0]
