"""`hp41 convert`: between file formats."""

import click

from hp41.cli.options import warn
from hp41.toolchain.conversion import FORMATS, Options, convert, converted, protect
from hp41.toolchain.modfile import read_module
from hp41.toolchain.text import printable


@click.command("convert")
@click.argument("inputs", metavar="IN...", nargs=-1, required=True)
@click.argument("output", metavar="OUT")
@click.option("--format", type=click.Choice(FORMATS), help="Write this format, whatever OUT's extension.")
@click.option("--module", "modules", metavar="FILE", multiple=True, help="Take XROM names from this module.")
@click.option("--program", metavar="LABEL", help="Take only the program with this global label.")
@click.option("--page", type=click.IntRange(1), metavar="N", help="Take only this page of a module.")
@click.option("--title", help="The module's title; by default OUT's name.")
@click.option("--xrom", type=click.IntRange(1, 31), metavar="ID", help="A new module's XROM id.")
def command(
    inputs: tuple[str, ...],
    output: str,
    format: str | None,
    modules: tuple[str, ...],
    program: str | None,
    page: int | None,
    title: str | None,
    xrom: int | None,
) -> None:
    """Convert between listings, program files and modules.

    Each IN is recognised by content. OUT's extension chooses what is written; - writes a listing to
    standard output.

    \b
    .txt             listing
    .raw .dat .bin   program bytes (.bin of a module: packed pages)
    .p41 .lif        LIF file
    .dm41            memory dump
    .mod .mod2 .rom  module, linked from the programs if IN is not one
    """
    options = Options(format, [read_module(module, warn) for module in modules], program, page, title, xrom)
    if output == "-":
        data = converted(inputs, "programs", options._replace(format=format or "listing"), warn)
        click.echo(data, nl=False)
    else:
        protect(modules, output)
        convert(inputs, output, options, warn)
        click.echo(f"wrote {printable(output)}")
