"""The command line. Each command lives in the module of its name, which is imported only when it is used."""

from __future__ import annotations

import io
import sys
from importlib import import_module
from typing import Any

import click

from hp41 import __version__
from hp41.cli.options import Setup, calculator_options
from hp41.errors import Hp41Error, InputError
from hp41.toolchain.text import printable

COMMANDS = ("run", "verify", "table", "help", "list", "convert", "build")

FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130


class _Commands(click.Group):
    """Loads commands on demand, and turns the package's errors into a message and an exit status."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"hp41.cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")  # Σ and ≠ on a terminal that lacks them
        try:
            return super().invoke(ctx)
        except Hp41Error as error:
            lines = str(error).split("\n  ")
            click.echo("hp41: " + "\n  ".join(map(printable, lines)), err=True)
            ctx.exit(BAD_INPUT if isinstance(error, InputError) else FAILED)
        except KeyboardInterrupt:
            click.echo("hp41: interrupted by Ctrl-C", err=True)
            ctx.exit(INTERRUPTED)


@click.group(
    cls=_Commands, invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(__version__, prog_name="hp41")
@calculator_options
@click.pass_context
def main(context: click.Context, setup: Setup) -> None:
    """An HP-41CX for the terminal. With no command, opens the interactive calculator."""
    if context.invoked_subcommand is None:
        from hp41.cli.interactive import open_calculator

        open_calculator(setup)
