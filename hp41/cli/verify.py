"""`hp41 verify`."""

import json
from collections import Counter
from collections.abc import Iterator
from statistics import geometric_mean

import click

from hp41.cli.options import calculator_options
from hp41.cli.setup import Setup
from hp41.ellipsoid.plots import TERMINAL, Chart, Series, check_destination, draw
from hp41.errors import ExpectationError, InputError
from hp41.inspection.verification import Check, Verdict, examples_in, is_named, title_of, verify
from hp41.manual.help import Example, manual_examples
from hp41.script.expect import AS_DOCUMENTED, FASTER, SLOWER
from hp41.toolchain.files import protect_inputs
from hp41.toolchain.text import printable

_ROW = "{:<19} {:<7} {:>14} {:>16} {:>17}  {}"
_SHORTEST_PLOTTED = 0.01
"""Seconds. A logarithmic axis has no zero."""


@click.command("verify")
@click.argument("names", nargs=-1, metavar="[NAME]...")
@click.option("--examples", "folder", metavar="FOLDER", help="Run these scripts instead of the manual's.")
@click.option("--strict", is_flag=True, help="Also fail a time that is faster than documented.")
@click.option("--json", "as_json", is_flag=True, help="Print the results as one JSON object.")
@click.option(
    "--plot",
    is_flag=False,
    flag_value=TERMINAL,
    metavar="[FILE]",
    help="Draw documented against measured times: here, or into a .png or .svg file.",
)
@calculator_options
def command(
    names: tuple[str, ...], folder: str | None, strict: bool, as_json: bool, plot: str | None, setup: Setup
) -> None:
    """Check the ELLIPSOID manual's examples, or a folder of your own: values and times.

    NAMEs choose examples, such as DGT3; the default is all. With --module, checks that module.
    A time within 5% or 1.5 s is as documented. A slower one fails, and with --strict so does a faster one.
    """
    examples = _chosen(manual_examples() if folder is None else examples_in(folder), names)
    if plot:
        check_destination(plot)
        protect_inputs([*setup.inputs, *(example.file for example in examples)], [plot])
    # Bad options and scripts fail before the table starts, and warn once.
    first = setup.prepared()
    for example in examples:
        first.start(example.script, example.file)
    if not as_json:
        click.echo(_ROW.format("Example", "", "Documented", "Here", "Difference", "").rstrip())
    verdicts = []
    for example in examples:
        verdicts.append(verify(example, setup.prepared(lambda _repeated: None), strict))
        if not as_json:
            click.echo("\n".join(_rows(verdicts[-1])))
    click.echo(json.dumps(_members(verdicts, strict)) if as_json else "\n".join(_summary(verdicts)))
    if plot and (picture := draw(_chart(verdicts), plot)):
        click.echo(picture, err=as_json)
    if failed := [title_of(verdict.example) for verdict in verdicts if not verdict.passed]:
        raise ExpectationError(f"failed: {', '.join(failed)}")


def _chosen(examples: list[Example], names: tuple[str, ...]) -> list[Example]:
    if unknown := [name for name in names if not any(is_named(it, name) for it in examples)]:
        raise click.UsageError(f"there is no example for {printable(' '.join(unknown))}")
    return [it for it in examples if not names or any(is_named(it, name) for name in names)]


def _rows(verdict: Verdict) -> Iterator[str]:
    title = printable(title_of(verdict.example))
    for check in verdict.checks:
        yield _row(title, check)
        title = ""
    if verdict.error:
        yield f"{title:<19} {click.style('FAILED', fg='red', bold=True)}: {printable(verdict.error)}"


def _row(title: str, check: Check) -> str:
    target, expected, rule, tolerance = check.outcome.expectation
    actual, difference = check.outcome.actual, ""
    if check.times:
        stated, measured = check.times
        share = f" ({measured / stated - 1:+.0%})" if stated else ""
        expected = f"{'under ' * (rule == 'under')}{expected} s"
        actual, difference = f"{measured:.1f} s", f"{measured - stated:+z.1f} s{share}"
    if check.passed:
        remark = click.style(check.pace or "ok", fg="cyan" if check.pace == FASTER else "green")
    else:
        wrong = f"WRONG (±{tolerance})" if rule == "within" else "WRONG"
        remark = click.style(f"{check.pace}: FAILED" if check.pace else wrong, fg="red", bold=True)
    return _ROW.format(title, target, printable(expected), printable(actual), difference, remark)


def _documented(verdicts: list[Verdict]) -> list[Check]:
    return [check for verdict in verdicts for check in verdict.checks if check.pace]


def _time_ratio(verdicts: list[Verdict]) -> float | None:
    """The geometric mean of measured over documented time."""
    pairs = [check.times for check in _documented(verdicts) if check.times and min(check.times) > 0]
    return geometric_mean(float(measured / stated) for stated, measured in pairs) if pairs else None


def _summary(verdicts: list[Verdict]) -> Iterator[str]:
    paces = Counter(check.pace for check in _documented(verdicts))
    if ratio := _time_ratio(verdicts):
        counts = ", ".join(f"{paces[pace]} {pace}" for pace in (AS_DOCUMENTED, FASTER, SLOWER) if paces[pace])
        yield f"Times: {counts}; {ratio:.2f} of the documented time in geometric mean."
    yield f"{sum(verdict.passed for verdict in verdicts)} of {len(verdicts)} examples pass."


def _members(verdicts: list[Verdict], strict: bool) -> dict[str, object]:
    examples = [
        {
            "name": title_of(verdict.example),
            "file": verdict.example.file,
            "passed": verdict.passed,
            "error": verdict.error,
            "checks": [_check_members(check) for check in verdict.checks],
        }
        for verdict in verdicts
    ]
    passed = all(verdict.passed for verdict in verdicts)
    return {"passed": passed, "strict": strict, "time_ratio": _time_ratio(verdicts), "examples": examples}


def _check_members(check: Check) -> dict[str, object]:
    members: dict[str, object] = {"line": check.line, **check.outcome.expectation._asdict()}
    members |= {"actual": check.outcome.actual, "passed": check.passed}
    if check.times:
        stated, measured = check.times
        members |= {"seconds": float(measured), "difference": float(measured - stated), "verdict": check.pace}
    return members


def _chart(verdicts: list[Verdict]) -> Chart:
    rows, documented, measured = [], [], []
    for verdict in verdicts:
        pairs = [check.times for check in verdict.checks if check.pace and check.times]
        for number, (stated, here) in enumerate(pairs, 1):
            rows.append(printable(title_of(verdict.example)) + f" ({number})" * (len(pairs) > 1))
            documented.append(max(float(stated), _SHORTEST_PLOTTED))
            measured.append(max(float(here), _SHORTEST_PLOTTED))
    if not rows:
        raise InputError("there is nothing to plot: none of these examples reached a documented time")
    places = range(len(rows))
    series = [
        Series("documented", documented, places, "points"),
        Series("measured", measured, places, "points"),
    ]
    return Chart("Documented and measured times", series, "seconds", rows=rows, logarithmic_x=True)
