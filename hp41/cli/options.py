"""The options of every command that starts a calculator."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, NamedTuple

import click
from click.core import ParameterSource

from hp41.errors import Warn
from hp41.toolchain.text import printable

if TYPE_CHECKING:
    from hp41.calculator import Calculator
    from hp41.machine.image import ModuleImage

SHIPPED, NO_MODULES = "ellipsoid", "none"


def warn(message: str) -> None:
    click.echo(f"hp41: warning: {printable(message)}", err=True)


class Setup(NamedTuple):
    """What the shared options say."""

    modules: tuple[str, ...] = ()
    loads: tuple[str, ...] = ()
    firmware: str | None = None
    state: str | None = None
    clock: str = "running"
    time_limit: float = 24 * 3600.0
    printer: bool = False

    def calculator(self, warn: Warn = warn) -> Calculator:
        """A cold calculator with the modules plugged in."""
        from hp41.calculator import Calculator

        modules = self._modules() if self.modules else None
        firmware = self.firmware or None
        return Calculator(
            modules, firmware, self.clock, printer=self.printer, time_limit=self.time_limit, warn=warn
        )

    def _modules(self) -> list[str | ModuleImage]:
        from hp41.toolchain.shipped import shipped_module

        modules: list[str | ModuleImage] = []
        for name in self.modules:
            if os.path.exists(name) or name.lower() not in (SHIPPED, NO_MODULES):
                modules.append(name)
            elif name.lower() == SHIPPED:
                modules.append(shipped_module())
        return modules

    def load_programs(self, calculator: Calculator) -> None:
        for path in self.loads:
            calculator.load(path)

    def prepared(self, warn: Warn = warn) -> Calculator:
        """A calculator with the state and the programs too, for a command that does not save the state."""
        calculator = self.calculator(warn)
        if self.state:
            calculator.restore(self.state)
        self.load_programs(calculator)
        return calculator


def _seconds(_context: click.Context, _parameter: click.Parameter, text: str) -> float:
    factor = {"s": 1, "m": 60, "h": 3600}.get(text[-1:])
    try:
        seconds = float(text[:-1] if factor else text) * (factor or 1)
    except ValueError:
        seconds = 0
    if not seconds > 0:
        raise click.BadParameter("give a positive time, such as 90, 10m or 2h")
    return seconds


_OPTIONS = (
    click.option(
        "--module",
        "-m",
        "modules",
        multiple=True,
        metavar="FILE",
        help=f"Plug in a module instead of ELLIPSOID; repeatable. Also: {SHIPPED}, {NO_MODULES}.",
    ),
    click.option(
        "--load", "-l", "loads", multiple=True, metavar="FILE", help="Load a listing or program file."
    ),
    click.option(
        "--firmware",
        envvar="HP41_FIRMWARE",
        metavar="FILE",
        help="Run HP's own ROM. Default: $HP41_FIRMWARE.",
    ),
    click.option("--printer", is_flag=True, help="Attach an 82143A printer."),
    click.option("--state", metavar="FILE", help="Continuous memory to start from."),
    click.option(
        "--clock",
        type=click.Choice(["running", "stopped"]),
        default="running",
        help="Stop it for repeatable runs.",
    ),
    click.option(
        "--time-limit",
        default="24h",
        callback=_seconds,
        metavar="TIME",
        help="The most calculator time for a script: 90, 10m, 2h. Default: 24h.",
    ),
)


def calculator_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the shared options as one argument, `setup`. They may also stand before its name."""

    @wraps(command)
    def with_setup(*arguments: Any, **options: Any) -> None:
        context = click.get_current_context()
        values = {name: options.pop(name) for name in Setup._fields}
        if context.parent:
            for name in values:
                if context.get_parameter_source(name) is not ParameterSource.COMMANDLINE:
                    values[name] = context.parent.params.get(name, values[name])
        command(*arguments, setup=Setup(**values), **options)

    decorated: Callable[..., None] = with_setup
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated
