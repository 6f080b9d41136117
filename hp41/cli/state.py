"""`hp41 state`."""

from __future__ import annotations

import os

import click

from hp41.calculator.state import StateFile, default_path
from hp41.calculator.state.backups import Reason, backup_folder, list_backups
from hp41.calculator.state.summary import summary
from hp41.calculator.state.windows import stray_states
from hp41.cli.options import file_option
from hp41.cli.setup import warn
from hp41.errors import InputError
from hp41.toolchain.text import printable

_BEFORE = {Reason.SAVE: "a save", Reason.RESTORE: "a restore", Reason.MEMORY_LOST: "MEMORY LOST"}
_ROW = "{:>3}  {:<19}  {:<11}  {}"

_state_option = file_option("--state", help="The state file. Default: that of the interactive calculator.")


@click.group("state")
@_state_option
def command(state: str | None) -> None:
    """List or restore the backups of a state file."""


@command.command("list")
@_state_option
def list_command(state: str | None) -> None:
    """Show a state and its backups, the newest first."""
    path = _chosen_path(state)
    backups, exists = list_backups(path), os.path.exists(path)
    if not exists and not backups:
        raise InputError("there is no such state, and no backup of one", path)
    click.echo(printable(f"{path}: {summary(path) if exists else 'missing'}"))
    if backups:
        click.echo(_ROW.format("N", "Kept at", "Before", "Contents"))
    for number, backup in enumerate(backups, 1):
        kept_at = f"{backup.day} {backup.time}"
        click.echo(printable(_ROW.format(number, kept_at, _BEFORE[backup.reason], summary(backup.path))))
    click.echo(
        printable(f"The backups are in {backup_folder(path)}") if backups else "It has no backups yet."
    )
    for remark in stray_states(path):
        warn(remark)


@command.command("restore")
@click.argument("number", type=click.IntRange(min=1), default=1, metavar="[N]")
@_state_option
def restore_command(number: int, state: str | None) -> None:
    """Bring back backup N of the list, by default the newest.

    The state that it replaces becomes the newest backup, so a second restore undoes the first.
    """
    path = _chosen_path(state)
    with StateFile(path) as file:
        replaces = os.path.exists(path)
        file.restore_backup(number)
        click.echo(printable(f"Restored backup {number} to {path}: {summary(path)}"))
    if replaces:
        click.echo("The state that it replaced is now backup 1.")


def _chosen_path(state: str | None) -> str:
    """`--state` may stand before either word of the command, too."""
    context: click.Context | None = click.get_current_context()
    while context and not state:
        state, context = context.params.get("state"), context.parent
    return state or default_path()
