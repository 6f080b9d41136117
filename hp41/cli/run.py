"""`hp41 run`."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import ExitStack
from typing import TYPE_CHECKING

import click

from hp41.cli import report
from hp41.cli.options import Setup, calculator_options
from hp41.errors import CalculatorError
from hp41.machine.machine import CYCLE_SECONDS
from hp41.toolchain.files import read_file, read_stream
from hp41.toolchain.text import decode

if TYPE_CHECKING:
    from hp41.calculator import Calculator

Script = tuple[str, str]
"""Its text, and its name for messages."""


@click.command("run")
@click.argument("files", nargs=-1, metavar="[FILE or -]...")
@click.option(
    "-e", "--execute", "texts", multiple=True, metavar="SCRIPT", help="Run this text after the files."
)
@click.option("--json", "as_json", is_flag=True, help="Print the results as one JSON object.")
@click.option("--compare", is_flag=True, help="Run on both systems and report the first line that differs.")
@calculator_options
def command(
    files: tuple[str, ...], texts: tuple[str, ...], as_json: bool, compare: bool, setup: Setup
) -> None:
    """Run scripts, then print the stack and the calculator time.

    With --state, the file is created if need be, and saved when the scripts end.
    """
    if compare and not setup.firmware:
        raise click.UsageError("--compare needs --firmware FILE or HP41_FIRMWARE")
    if compare:
        setup = setup._replace(clock="stopped")
    scripts = _scripts(files, texts)
    calculator = (setup._replace(firmware=None) if compare else setup).calculator()
    shown: list[str] = []
    calculator.on_show = lambda text: (shown.append if as_json else click.echo)(text.strip())
    with ExitStack() as stack:
        state = None
        if setup.state:
            from hp41.state import StateFile

            state = stack.enter_context(StateFile(setup.state))
            if not state.load(calculator):
                setup = setup._replace(state=None)
        setup.load_programs(calculator)
        performances = [calculator.start(*script) for script in scripts]
        if state:
            stack.callback(state.save, calculator)
        start = calculator.cycles
        notes: list[str] = []
        failure: CalculatorError | None = None
        try:
            if compare:
                _compare(calculator, setup, scripts, notes.append)
            else:
                for performance in performances:
                    calculator.perform(performance)
        except CalculatorError as error:
            failure = error
    _print(calculator, calculator.cycles - start, shown if as_json else None, failure, notes)
    if failure:
        raise failure


def _scripts(files: tuple[str, ...], texts: tuple[str, ...]) -> list[Script]:
    if not files and not texts:
        if sys.stdin.isatty():
            raise click.UsageError("give a script: FILE, - for standard input, or -e SCRIPT")
        files = ("-",)
    scripts = []
    for name in files:
        source = "<stdin>" if name == "-" else name
        data = read_stream(sys.stdin.buffer, "script", source) if name == "-" else read_file(name, "script")
        scripts.append((decode(data, source), source))
    return scripts + [(text, "-e") for text in texts]


def _compare(
    calculator: Calculator, setup: Setup, scripts: list[Script], note: Callable[[str], None]
) -> None:
    from hp41.lockstep import Lockstep

    calculator.warn = lambda _repeated: None
    firmware = setup.prepared(calculator.warn)
    lockstep = Lockstep(calculator, firmware)
    for script in scripts:
        lockstep.run(*script)
    ours, theirs = (
        calculator.run_cycles or calculator.last_cycles,
        firmware.run_cycles or firmware.last_cycles,
    )
    note(f"The two systems agree after every key and after all {lockstep.lines:,} program lines.")
    if theirs:
        note(f"Last run: built-in {ours:,} cycles, firmware {theirs:,} ({ours / theirs - 1:+.2%}).")


def _print(
    calculator: Calculator,
    cycles: int,
    shown: list[str] | None,
    failure: CalculatorError | None,
    notes: list[str],
) -> None:
    seconds = cycles * CYCLE_SECONDS
    if shown is None:
        click.echo(
            "\n".join(
                [*report.stack_lines(calculator), report.time_line(calculator, cycles, seconds), *notes]
            )
        )
        return
    import json

    results = {
        "cycles": cycles,
        "seconds": round(seconds, 6),
        "shown": shown,
        "error": failure and str(failure),
    }
    click.echo(json.dumps(report.as_json(calculator) | results))
    if notes:
        click.echo("\n".join(notes), err=True)
