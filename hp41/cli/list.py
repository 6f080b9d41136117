"""`hp41 list`: the catalogue and listings of a module or a program file."""

import sys

import click

from hp41.calculator.equipment import open_module
from hp41.cli.options import complete_files, file_option
from hp41.cli.setup import warn
from hp41.isa.mnemonics import DIALECTS
from hp41.toolchain.catalogue import describe
from hp41.toolchain.conversion import Input, Options, converted
from hp41.toolchain.files import read_file, read_stream
from hp41.toolchain.formats.identify import file_format
from hp41.toolchain.formats.modfile import module_path


@click.command("list")
@click.argument("path", metavar="FILE", shell_complete=complete_files)
@file_option("--module", "-m", "modules", multiple=True, help="Take XROM names from this module.")
@click.option("--catalogue", "--catalog", is_flag=True, help="Leave out the listings.")
@click.option("--mcode", "--disassemble", is_flag=True, help="Also disassemble a module's M-code.")
@click.option(
    "--mnemonics",
    type=click.Choice(list(DIALECTS), case_sensitive=False),
    help="Disassemble with these mnemonics. Default: hp.",
)
@click.option(
    "--ascii", "plain", is_flag=True, help="Print only listings, as hp41uc and lifutils compile them."
)
def command(
    path: str, modules: tuple[str, ...], catalogue: bool, mcode: bool, mnemonics: str | None, plain: bool
) -> None:
    """Show the catalogue and listings of a module or program file.

    The format is recognised by content; - reads standard input. The output is itself a listing that
    compiles to the same programs.
    """
    mcode |= mnemonics is not None
    if plain and (catalogue or mcode):
        raise click.UsageError("--ascii prints only listings; leave out --catalogue and --mcode")
    images = [open_module(module, warn)[0] for module in modules]
    source = "<stdin>" if path == "-" else path
    data = (
        read_stream(sys.stdin.buffer, "any", source) if path == "-" else read_file(module_path(path), "any")
    )
    if plain:
        file = Input(source, data, file_format(data, source))
        click.echo(converted([file], source, Options("ascii", images), warn), nl=False)
    else:
        click.echo(
            "\n".join(describe(data, source, images, not catalogue, mcode, warn, DIALECTS[mnemonics or "hp"]))
        )
