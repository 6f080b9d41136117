"""The group of commands. Each is imported only when it is used."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

import click

from hp41 import __version__
from hp41.cli.options import calculator_options
from hp41.cli.process import as_a_program, reporting_failures
from hp41.cli.setup import Setup
from hp41.toolchain.text import printable

SUMMARIES = {
    "calc": "Get an answer from a routine of the module, with no RPN.",
    "run": "Run scripts, then print the stack and the calculator time.",
    "verify": "Check the manual's examples, or a folder of your own.",
    "table": "Run a routine or a script over the rows of a CSV or .xlsx file.",
    "help": "Describe a routine or a function, or search by subject.",
    "list": "Show the catalogue and listings of a module or program file.",
    "convert": "Convert between listings, program files, modules and states.",
    "build": "Build a module image from FOCAL and M-code sources.",
    "state": "List or restore the backups of a state file.",
}
"""The commands' lines in `hp41 --help`, which imports none of them."""
COMMANDS = tuple(SUMMARIES)


class _Commands(click.Group):
    """Loads commands on demand, and turns every foreseen failure into a message and an exit status."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(SUMMARIES.items()))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"hp41.cli.{cmd_name}").command
        return command

    def main(self, *arguments: Any, **options: Any) -> Any:
        # On Windows click would take the script in -e "*" for a pattern of file names.
        options.setdefault("windows_expand_args", False)
        with as_a_program():
            return super().main(*arguments, **options)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _printable_usage_errors():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with reporting_failures(ctx.exit), _printable_usage_errors():
            return super().invoke(ctx)


@contextmanager
def _printable_usage_errors() -> Iterator[None]:
    """click quotes what it does not understand, and that must not reach the terminal as control codes."""
    try:
        yield
    except click.exceptions.NoArgsIsHelpError:
        raise
    except click.UsageError as error:
        lines = error.format_message().split("\n\t")
        raise click.UsageError("\n\t".join(map(printable, lines)), error.ctx) from None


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
