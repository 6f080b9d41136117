"""Binds the functions that `hp41.isa` declares to the Python that carries them out."""

from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple, TypeVar

from hp41.isa.focal import FUNCTIONS

Run = TypeVar("Run", bound=Callable[..., int])


class Implementation(NamedTuple):
    run: Callable[..., int]
    """Takes the Core, then the operand if there is one. Returns the cycles that depend on the operands."""
    lift: bool | None
    """Whether stack lift is enabled afterwards; None leaves it as the function left it."""


# Modules of hp41.system.functions, imported when one of their functions is first needed.
_MAINFRAME = (
    "stack",
    "registers",
    "math",
    "compare",
    "flags",
    "alpha",
    "control",
    "transcendental",
    "statistics",
)
_BY_XROM: dict[int, tuple[str, ...]] = {
    26: tuple(
        f"time.{family}"
        for family in (
            *("dates", "alpha", "clock", "stopwatch", "alarms", "clock_display"),
            *("service", "catalogue", "stopwatch_mode"),
        )
    ),
    25: tuple(
        f"extended.{family}"
        for family in (
            *("alpha", "flags", "registers", "files", "data_files", "text_files"),
            *("directory", "keys", "programs", "assignments", "editor"),
        )
    ),
    29: tuple(f"printer.{family}" for family in ("reports", "buffer", "plot", "programs")),
}

_implementations: dict[str, Implementation] = {}


def function(name: str, *, lift: bool | None = True) -> Callable[[Run], Run]:
    """Declare that the decorated callable carries out the function `name`."""

    def register(run: Run) -> Run:
        _implementations[name] = Implementation(run, lift)
        return run

    return register


def implementation(name: str, xrom: int | None = None) -> Implementation | None:
    """How to carry out a mainframe function, or one of the built-in XROM `xrom`."""
    if name not in _implementations:
        for family in _MAINFRAME if name in FUNCTIONS else _BY_XROM.get(xrom or 0, ()):
            import_module(f"hp41.system.functions.{family}")
            if name in _implementations:
                break
    return _implementations.get(name)
