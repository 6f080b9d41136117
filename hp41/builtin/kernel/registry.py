"""Binds the functions that `hp41.isa` declares, and the events that modules answer, to their Python."""

import os
from collections.abc import Callable, Iterator
from importlib import import_module
from typing import NamedTuple, TypeVar

from hp41.builtin import modules
from hp41.builtin.kernel.core import Core
from hp41.builtin.modules import Event
from hp41.isa.focal import FUNCTIONS

Run = TypeVar("Run", bound=Callable[..., int])
Handler = TypeVar("Handler", bound=Callable[..., int | None])


class Implementation(NamedTuple):
    run: Callable[..., int]
    """Takes the Core, then the operand if there is one. Returns the cycles that depend on the operands."""
    lift: bool | None
    """Whether stack lift is enabled afterwards; None leaves it as the function left it."""


_FAMILIES = "hp41.builtin.functions"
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
"""Where to look for a mainframe function first. Any other file beside these comes after them."""

_implementations: dict[str, Implementation] = {}
_handlers: dict[tuple[str, Event], Callable[..., int | None]] = {}


def function(name: str, *, lift: bool | None = True) -> Callable[[Run], Run]:
    """Declare that the decorated callable carries out the function `name`."""

    def register(run: Run) -> Run:
        _implementations[name] = Implementation(run, lift)
        return run

    return register


def implementation(name: str, xrom: int | None = None) -> Implementation | None:
    """How to carry out a mainframe function, or one of the built-in XROM `xrom`."""
    if name not in _implementations:
        for family in _families(_FAMILIES, _MAINFRAME) if name in FUNCTIONS else _module_families(xrom):
            import_module(family)
            if name in _implementations:
                break
    return _implementations.get(name)


def of_the_cx(name: str) -> Implementation:
    """How to carry out one of the extended functions or the time functions."""
    found = implementation(name, modules.EXTENDED.xrom) or implementation(name, modules.TIME.xrom)
    assert found
    return found


def _families(package: str, first: tuple[str, ...]) -> Iterator[str]:
    """The full names of a package's modules, starting with those named in `first`."""
    yield from (f"{package}.{family}" for family in first)
    for file in sorted(os.listdir(import_module(package).__path__[0])):
        if file.endswith(".py") and file[0].isalpha():
            yield f"{package}.{file.removesuffix('.py')}"


def _module_families(xrom: int | None) -> Iterator[str]:
    for module in modules.MODULES:
        if module.xrom == xrom:
            yield from _families(f"{_FAMILIES}.{module.package}", module.families)


def answers(module: modules.BuiltinModule, event: Event) -> Callable[[Handler], Handler]:
    """Declare that the decorated callable answers an event. It takes the Core, and may return cycles."""

    def register(handler: Handler) -> Handler:
        _handlers[module.package, event] = handler
        return handler

    return register


def announce(core: Core, event: Event, *details: int) -> int:
    """Let each built-in module that is present answer an event. Returns the cycles that they return."""
    cycles = 0
    for module in modules.present(core.machine.bus.devices):
        if event in module.events:
            import_module(f"{_FAMILIES}.{module.package}.{module.events[event]}")
            cycles += _handlers[module.package, event](core, *details) or 0
    return cycles
