"""The calculator that a command's options ask for."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from hp41.cli.streams import echo
from hp41.errors import Warn
from hp41.toolchain.files import protect_inputs
from hp41.toolchain.text import printable

if TYPE_CHECKING:
    from hp41.calculator import Calculator


def warn(message: str) -> None:
    echo(f"hp41: warning: {printable(message)}", err=True)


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

        modules = self.modules or None
        firmware = self.firmware or None
        return Calculator(
            modules, firmware, self.clock, printer=self.printer, time_limit=self.time_limit, warn=warn
        )

    @property
    def inputs(self) -> list[str | None]:
        """The files that these options name, for `protect_inputs`."""
        from hp41.toolchain.formats.modfile import module_path

        return [*map(module_path, self.modules), *self.loads, self.firmware, self.state]

    def protect_from_state(self, *other_inputs: str) -> None:
        """For a command that saves the state: refuse a state file that is also one of its inputs."""
        protect_inputs([*self._replace(state=None).inputs, *other_inputs], [self.state])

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
