"""The options of every command that starts a calculator."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, wraps
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from hp41.cli.setup import Setup

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem


def _seconds(_context: click.Context, _parameter: click.Parameter, text: str) -> float:
    factor = {"s": 1, "m": 60, "h": 3600}.get(text[-1:])
    try:
        seconds = float(text[:-1] if factor else text) * (factor or 1)
    except ValueError:
        seconds = 0
    if not seconds > 0:
        raise click.BadParameter("give a positive time, such as 90, 10m or 2h")
    return seconds


def complete_files(_context: click.Context, _parameter: click.Parameter, start: str) -> list[CompletionItem]:
    """Has the shell complete a file's name: give it as `shell_complete`."""
    from click.shell_completion import CompletionItem

    return [CompletionItem(start, type="file")]


file_option = partial(click.option, metavar="FILE", shell_complete=complete_files)

_OPTIONS = {
    "modules": file_option(
        "--module",
        "-m",
        "modules",
        multiple=True,
        metavar="FILE[@PAGE[:BANK]]",
        help="Plug in a module instead of ELLIPSOID; repeatable. Also: ellipsoid, none.",
    ),
    "loads": file_option("--load", "-l", "loads", multiple=True, help="Load a listing or program file."),
    "firmware": file_option(
        "--firmware", envvar="HP41_FIRMWARE", help="Run HP's own ROM. Default: $HP41_FIRMWARE."
    ),
    "printer": click.option("--printer", is_flag=True, help="Attach an 82143A printer."),
    "state": file_option("--state", help="Continuous memory to start from."),
    "clock": click.option(
        "--clock",
        type=click.Choice(["running", "stopped"]),
        default="running",
        help="Stop it for repeatable runs.",
    ),
    "time_limit": click.option(
        "--time-limit",
        default="24h",
        callback=_seconds,
        metavar="TIME",
        help="The most calculator time for a script: 90, 10m, 2h. Default: 24h.",
    ),
}
"""The option for each field of Setup."""

Command = Callable[..., None]


def some_calculator_options(*names: str) -> Callable[[Command], Command]:
    """Give a command the options for these fields of Setup as one argument, `setup`.

    They may also stand before the command's name. Any other that stands there is refused.
    """

    def decorate(command: Command) -> Command:
        @wraps(command)
        def with_setup(*arguments: Any, **options: Any) -> None:
            values = {name: options.pop(name) for name in names}
            command(*arguments, setup=Setup(**values | _given_before_command(names)), **options)

        decorated: Command = with_setup
        for name in reversed(names):
            decorated = _OPTIONS[name](decorated)
        return decorated

    return decorate


calculator_options = some_calculator_options(*_OPTIONS)


def _given_before_command(accepted: tuple[str, ...]) -> dict[str, Any]:
    """The values that stand before the command's name, and not after it as well."""
    context = click.get_current_context()
    parent = context.parent
    if parent is None:
        return {}
    values = {}
    for option in parent.command.params:
        if option.name in _OPTIONS and _is_given(parent, option.name):
            if option.name not in accepted:
                raise click.UsageError(f"{option.opts[0]} does not apply to hp41 {context.info_name}")
            if not _is_given(context, option.name):
                values[option.name] = parent.params[option.name]
    return values


def _is_given(context: click.Context, name: str) -> bool:
    return context.get_parameter_source(name) is ParameterSource.COMMANDLINE
