"""`hp41 help`."""

from difflib import get_close_matches
from textwrap import fill

import click

from hp41.errors import InputError
from hp41.isa.focal import FUNCTIONS, Function, xrom_numbers
from hp41.isa.xroms import XROM_BY_NAME
from hp41.manual import Routine, routines
from hp41.toolchain.aliases import Names
from hp41.toolchain.text import excerpt

_WIDTH = 79
_INDENT = " " * 11


@click.command("help", context_settings={"ignore_unknown_options": True})
@click.argument("name", required=False)
def command(name: str | None) -> None:
    """Describe a routine of the module, or a function of the HP-41CX.

    Without a NAME, lists the module's routines.
    """
    if name is None:
        for routine in routines():
            click.echo(f"{routine.xrom[0]},{routine.xrom[1]:02}  {routine.name:8}{routine.purpose}")
        click.echo("\n`hp41 help NAME` describes one of these, or any function of the HP-41CX.")
        return
    by_name = {routine.name.upper(): routine for routine in routines()}
    wanted = name.strip('"').upper().replace("#", "≠")
    if wanted in by_name:
        click.echo(_routine_text(by_name[wanted]))
    elif function := Names().find(name):
        click.echo(_function_text(function))
    else:
        nearest = get_close_matches(wanted[:20], [*by_name, *FUNCTIONS, *XROM_BY_NAME], 1, 0.5)
        raise InputError(
            f"nothing is called {excerpt(name)}" + "".join(f"; did you mean {it}?" for it in nearest)
        )


def _routine_text(routine: Routine) -> str:
    lines = [
        f"{routine.name}  (XROM {routine.xrom[0]},{routine.xrom[1]:02})",
        fill(routine.purpose, _WIDTH),
        "",
    ]
    for heading, text in routine.sections.items():
        for paragraph in text.splitlines():
            lines.append(
                fill(paragraph, _WIDTH, initial_indent=heading.ljust(len(_INDENT)), subsequent_indent=_INDENT)
            )
            heading = ""
    return "\n".join(
        [*lines, "", "Example", *(f"  {line}".rstrip() for line in routine.example.script.splitlines())]
    )


def _function_text(function: Function) -> str:
    title = f"{function.name} {function.operand.value}".strip()
    if len(function.code) == 2:
        title += "  (XROM {},{:02})".format(*xrom_numbers(function.code))
    return f"{title}\n{function.summary}." + " Not programmable." * (not function.programmable)
