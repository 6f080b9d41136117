"""`hp41 verify`."""

from decimal import Decimal

import click

from hp41.cli.options import Setup, calculator_options
from hp41.errors import CalculatorError, ExpectationError
from hp41.manual import Example, manual_examples
from hp41.script.expect import Outcome
from hp41.toolchain.text import printable

_ROW = "{:<20}{:<6}{:>16}{:>17}  {}"


@click.command("verify")
@click.argument("names", nargs=-1, metavar="[NAME]...")
@calculator_options
def command(names: tuple[str, ...], setup: Setup) -> None:
    """Check the ELLIPSOID manual's examples: values and times.

    NAMEs choose examples, such as DGT3; the default is all. With --module, checks that copy of the module.
    A time over the documented one is marked; one more than 5% and 1.5 s over it fails.
    """
    wanted = {name.upper() for name in names}
    examples = [it for it in manual_examples() if not wanted or it.title.split()[0].upper() in wanted]
    if not examples:
        raise click.UsageError(f"the manual has no example for {printable(' '.join(names))}")
    setup.prepared()  # Bad options fail before the table starts, and warn once.
    click.echo(_ROW.format("Example", "", "Manual", "Here", "").rstrip())
    failed = [example.title for example in examples if not _verify(example, setup)]
    click.echo(f"{len(examples) - len(failed)} of {len(examples)} examples pass.")
    if failed:
        raise ExpectationError(f"failed: {', '.join(failed)}")


def _verify(example: Example, setup: Setup) -> bool:
    calculator = setup.prepared(lambda _repeated: None)
    outcomes: list[Outcome] = []
    failure = None
    try:
        calculator.perform(calculator.start(example.script, example.file, lambda _, it: outcomes.append(it)))
    except CalculatorError as error:
        failure = error
    title = example.title
    for outcome in outcomes:
        click.echo(_row(title, outcome))
        title = ""
    if failure:
        click.echo(f"{title:<20}{click.style('FAILED', fg='red', bold=True)}: {printable(str(failure))}")
    return not failure and all(outcome.passed for outcome in outcomes)


def _row(title: str, outcome: Outcome) -> str:
    target, expected, _, tolerance = outcome.expectation
    actual = printable(outcome.actual)
    verdict = click.style("ok", fg="green")
    if target == "time":
        if Decimal(actual) > Decimal(expected):
            verdict = click.style("over", fg="yellow")
        expected, actual = f"{expected} s", f"{Decimal(actual):.1f} s"
    if not outcome.passed:
        verdict = click.style(
            "TOO SLOW" if target == "time" else f"WRONG (±{tolerance})", fg="red", bold=True
        )
    return _ROW.format(title, target, expected, actual, verdict)
