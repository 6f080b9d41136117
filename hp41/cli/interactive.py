"""`hp41` with no command."""

from __future__ import annotations

import os
import sys

import click

from hp41.calculator import state
from hp41.cli.setup import Setup
from hp41.cli.signals import handling_signals
from hp41.errors import InputError
from hp41.toolchain.text import printable


def open_calculator(setup: Setup) -> None:
    """Run the interactive calculator until it is quit or the process is told to end."""
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError("the interactive calculator needs a terminal; `hp41 run` takes scripts")
    # Textual reads Esc and a key within this many milliseconds as one. Its default swallows quick typing.
    os.environ.setdefault("ESCDELAY", "30")
    from hp41.tui.app import CalculatorApp
    from hp41.tui.session.history import History
    from hp41.tui.session.remembered import recall
    from hp41.tui.session.settings import read_settings, settings_path

    setup.protect_from_state()
    settings = read_settings(settings_path())
    notices: list[str] = []
    calculator = setup.calculator(notices.append)
    path = setup.state or state.default_path()
    first_run = not os.path.exists(path)
    given = {"modules": setup.modules, "firmware": setup.firmware is not None, "printer": setup.printer}
    recall(calculator, [name for name in given if given[name]], path, notices.append)
    memory, remarks = state.open_free_state(path, calculator)
    with memory:
        setup.load_programs(calculator)
        history = History(None if setup.state else os.path.join(os.path.dirname(path), "history.json"))
        app = CalculatorApp(
            calculator, settings, memory, history=history, notices=notices + remarks, first_run=first_run
        )
        with handling_signals(lambda _number: app.end()):
            try:
                app.run()
            finally:
                failure = app.finish()
    if failure:
        click.echo(f"hp41: memory is not saved: {printable(failure)}", err=True)
    if failure or app.return_code:
        sys.exit(1)
