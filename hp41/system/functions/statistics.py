"""The statistics functions and the six registers that hold their sums."""

from functools import partial

from hp41.memory import status
from hp41.memory.status import C, L, X, Y
from hp41.numbers import statistics
from hp41.system.core import NONEXISTENT, Core, Fault, number
from hp41.system.functions.math import leave_scratch, store_pair
from hp41.system.registry import function

SUMS = 6


def _block(s: Core) -> range:
    """The addresses of the sums; NONEXISTENT if the last one lies beyond SIZE."""
    first = status.sigma_address(s.ram)
    if not s.machine.ram_exists(first + SUMS - 1) or first + SUMS > status.MEMORY_TOP:
        raise Fault(NONEXISTENT)
    if first < status.curtain(s.ram):
        s.limit = 0  # A synthetic register c can put the sums over a program.
    return range(first, first + SUMS)


def _sums(s: Core) -> list[int]:
    """The sums, none of them text. Only n is normalised."""
    block = _block(s)
    s.fetch(block[-1])
    return [number(s.ram[address]) for address in block]


def _accumulate(s: Core, sign: int) -> int:
    ram = s.ram
    number(ram[X]), number(ram[Y])
    sums, cycles = statistics.accumulate(_sums(s), ram[Y], ram[X], sign)
    for address, value in zip(_block(s), sums, strict=True):
        if s.machine.ram_exists(address):
            ram[address] = value
    ram[L], ram[X] = ram[X], sums[-1]
    return cycles


@function("Σ+", lift=False)
def add_point(s: Core) -> int:
    return _accumulate(s, 1)


@function("Σ-", lift=False)
def remove_point(s: Core) -> int:
    return _accumulate(s, -1)


@function("MEAN")
def mean(s: Core) -> int:
    return store_pair(s.ram, *statistics.means(_sums(s)))


@function("SDEV")
def standard_deviation(s: Core) -> int:
    return store_pair(s.ram, *statistics.deviations(_sums(s), partial(leave_scratch, s.ram)))


@function("CLΣ")
def clear_sums(s: Core) -> int:
    for address in _block(s):
        s.ram[address] = 0
    return 0


@function("ΣREG")
def place_sums(s: Core, postfix: int) -> int:
    first = s.address(postfix)
    if not s.machine.ram_exists(first + SUMS - 1) or first + SUMS > status.MEMORY_TOP:
        raise Fault(NONEXISTENT)
    status.set_digits(s.ram, C, 11, 3, first)
    return 0
