"""`hp41 run`."""

import sys

import click

from hp41.cli.options import calculator_options, complete_files
from hp41.cli.running import run_scripts
from hp41.cli.setup import Setup


@click.command("run")
@click.argument("files", nargs=-1, metavar="[FILE or -]...", shell_complete=complete_files)
@click.option("-e", "--execute", "texts", multiple=True, metavar="SCRIPT", help="Run this after the files.")
@click.option("--json", "as_json", is_flag=True, help="Print the results as one JSON object.")
@click.option("--trace", is_flag=True, help="Show each FOCAL line and Nut instruction with its effect.")
@click.option("--profile", is_flag=True, help="Show calls, cycles and share by label and by line.")
@click.option("--compare", is_flag=True, help="Run on both systems and report the first line that differs.")
@calculator_options
def command(
    files: tuple[str, ...],
    texts: tuple[str, ...],
    as_json: bool,
    trace: bool,
    profile: bool,
    compare: bool,
    setup: Setup,
) -> None:
    """Run scripts, then print the stack and the calculator time.

    With --state, the file is created if need be, and saved when the scripts end.
    """
    if compare and not setup.firmware:
        raise click.UsageError("--compare needs --firmware FILE or HP41_FIRMWARE")
    if not files and not texts:
        if sys.stdin.isatty():
            raise click.UsageError("give a script: FILE, - for standard input, or -e SCRIPT")
        files = ("-",)
    run_scripts(files, texts, setup, as_json=as_json, trace=trace, profile=profile, compare=compare)
