"""`hp41 convert`: between file formats."""

import click

from hp41.calculator.equipment import open_module
from hp41.cli.options import complete_files, file_option
from hp41.cli.setup import warn
from hp41.errors import InputError
from hp41.toolchain.conversion import FORMATS, Input, Options, convert, converted, protect
from hp41.toolchain.files import read_file
from hp41.toolchain.formats import dm41
from hp41.toolchain.formats.identify import FileFormat, file_format, is_state
from hp41.toolchain.formats.modfile import module_path
from hp41.toolchain.text import decode, printable

_STATE = "state"


@click.command("convert")
@click.argument("inputs", metavar="IN...", nargs=-1, required=True, shell_complete=complete_files)
@click.argument("output", metavar="OUT", shell_complete=complete_files)
@click.option(
    "--format", type=click.Choice([*FORMATS, _STATE]), help="Write this format, whatever OUT's extension."
)
@file_option("--module", "-m", "modules", multiple=True, help="Take XROM names from this module.")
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
    """Convert between listings, program files, modules, dumps and states.

    Each IN is recognised by content. OUT's extension chooses what is written; - writes a listing to
    standard output.

    \b
    .txt             listing (--format ascii: for hp41uc and lifutils)
    .raw .dat .bin   program bytes (.bin of a module: packed pages)
    .p41 .lif        LIF file
    .dm41            memory dump
    .json            state file, from a memory dump
    .mod .mod2 .rom  module, linked from the programs if IN is not one
    """
    options = Options(
        format, [open_module(module, warn)[0] for module in modules], program, page, title, xrom
    )
    protect([*inputs, *modules], output)
    files = [_read(path) for path in inputs]
    if format == _STATE or (format is None and output.lower().endswith(".json")):
        _write_state(files, output, options)
    elif output == "-":
        data = converted(files, "programs", options._replace(format=format or "listing"), warn)
        click.echo(data, nl=False)
        return
    else:
        convert(files, output, options, warn)
    click.echo(f"wrote {printable(output)}")


def _read(path: str) -> Input:
    """A file to convert. A state counts as the dump of its memory."""
    data = read_file(module_path(path), "any")
    if is_state(data):
        from hp41.calculator.dumps import state_to_dump

        data = dm41.dump_bytes(state_to_dump(path, warn))
    return Input(path, data, file_format(data, path))


def _write_state(files: list[Input], output: str, options: Options) -> None:
    from hp41.calculator.dumps import dump_to_state

    if output == "-":
        raise InputError("a state needs a file; give its name as OUT")
    if [file.format for file in files] != [FileFormat.DUMP] or options.program is not None:
        advice = f"`hp41 run --state {output} --load FILE` adds programs to one"
        raise InputError(f"a state is made from one whole memory dump; {advice}", output)
    source, data, _ = files[0]
    dump_to_state(
        dm41.parse_dump(decode(data, source), source), output, options.modules or None, source, warn
    )
