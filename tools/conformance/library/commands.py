"""The commands."""

import re
import sys
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from pathlib import Path

import click
from platformdirs import user_cache_path

from hp41.errors import CalculatorError, InputError
from tools.conformance.library import report as reports
from tools.conformance.library.explain import parting_instructions, parting_lines, traced
from tools.conformance.library.modules import Module, functions_of, read_library
from tools.conformance.library.reference import Reference
from tools.conformance.library.results import DIFFERS, SAME, Result, judge, read_results, write_results
from tools.conformance.library.survey import function_title, survey
from tools.conformance.library.trials import SITUATIONS, Trial, Way
from tools.conformance.options import firmware_option

_CACHE = user_cache_path("hp41") / "library"
_TRIALS = {str(trial): trial for trial in (Trial(way, name) for way in Way for name in SITUATIONS)}

library_argument = click.argument("library", type=click.Path(exists=True, dir_okay=False, path_type=Path))
folder_option = click.option("--folder", type=Path, help="Where a table's files are, if not beside it.")
cache_option = click.option(
    "--cache", default=_CACHE, type=Path, help="The folder for the firmware's answers."
)
results_option = click.option(
    "--results", "path", default=_CACHE / "results.jsonl", type=Path, help="The file that keeps the results."
)
most_option = click.option("--most", default=20, show_default=True, help="Lines to show of each list.")


@click.group()
def library() -> None:
    """Run published modules on both systems."""


@library.command()
@library_argument
@folder_option
@firmware_option
@cache_option
@results_option
@most_option
@click.option("--module", "title", default="", help="Only modules whose title or files match this pattern.")
@click.option("--function", "name", default="", help="Only functions whose number and name match it.")
@click.option(
    "--again", metavar="PATTERN", help="Only trials that last failed, with a verdict or detail like this."
)
def run(
    library: Path,
    folder: Path | None,
    firmware: str,
    cache: Path,
    path: Path,
    most: int,
    title: str,
    name: str,
    again: str | None,
) -> None:
    """Run LIBRARY's trials, report on them, and merge them into the results."""
    known, fresh = {it.key: it for it in read_results(path)}, list[Result]()
    failed = {key for key, it in known.items() if _failed_like(it, again or "")}

    def wanted(trial: Result) -> bool:
        return bool(re.search(name, trial.function)) and (again is None or trial.key in failed)

    try:
        for module in _chosen(read_library(library, folder), title):
            if again is None or any(key[0] == module.title for key in failed):
                fresh += _surveyed(module, Reference(module, firmware, cache), wanted)
    finally:
        write_results(path, (known | {it.key: it for it in fresh}).values())
    _report(fresh, most)


@library.command()
@results_option
@most_option
def report(path: Path, most: int) -> None:
    """Report on the results, without running anything."""
    _report(read_results(path), most)


@library.command()
@library_argument
@click.argument("title", metavar="MODULE")
@click.argument("name", metavar="FUNCTION")
@click.argument("trial", metavar="TRIAL", type=click.Choice(list(_TRIALS)))
@folder_option
@firmware_option
@cache_option
def explain(
    library: Path, title: str, name: str, trial: str, folder: Path | None, firmware: str, cache: Path
) -> None:
    """Show where the systems part in one trial. FUNCTION is a name, or a number such as 05,12."""
    module = _chosen(read_library(library, folder), re.escape(title))[0]
    reference, calc = Reference(module, firmware, cache), module.calculator(None)
    function = next((it for it in functions_of(calc) if name in function_title(it).split(" ", 1)), None)
    if function is None:
        raise click.UsageError(f"{module.title} has no function {name}")
    start = reference.start(_TRIALS[trial].situation)
    ours, theirs = (traced(it, function, _TRIALS[trial], start) for it in (calc, reference.calculator))
    for line in (
        *parting_instructions(ours.instructions, theirs.instructions),
        *parting_lines(ours.lines, theirs.lines),
    ):
        click.echo(line)
    click.echo(": ".join(judge(ours.outcome, theirs.outcome)))


def _failed_like(result: Result, pattern: str) -> bool:
    return result.verdict != SAME and bool(re.search(pattern, f"{result.verdict} {result.detail}"))


def _chosen(modules: Iterable[Module], pattern: str) -> list[Module]:
    found = [it for it in modules if re.search(pattern, " ".join([it.title, *it.files]))]
    if not found:
        raise click.UsageError(f"no module matches {pattern}")
    return found


def _surveyed(module: Module, reference: Reference, wanted: Callable[[Result], bool]) -> list[Result]:
    try:
        return list(survey(module, reference, wanted))
    except (InputError, CalculatorError) as error:
        click.echo(f"passed over {module.title}: {error}", err=True)
        return []
    finally:
        reference.save()


def _report(results: Sequence[Result], most: int) -> None:
    lists = (islice(lines(results), most) for lines in (reports.refusals, reports.silent_differences))
    for lines in *lists, reports.shares(results), reports.times(results):
        for line in lines:
            click.echo(line)
    sys.exit(any(it.verdict == DIFFERS for it in results))
