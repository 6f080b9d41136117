"""Storing, recalling and counting in registers."""

from collections.abc import Callable

from hp41.memory import status
from hp41.memory.status import MEMORY_TOP, X
from hp41.numbers import arithmetic
from hp41.numbers.counter import step_counter
from hp41.numbers.wide import OVERFLOW
from hp41.system import costs
from hp41.system.core import Core
from hp41.system.functions.math import in_range
from hp41.system.registry import function

Operation = Callable[[int, int], tuple[int, int]]


@function("RCL")
def recall(s: Core, postfix: int) -> int:
    return s.push(s.fetch(s.address(postfix)))


@function("STO")
def store(s: Core, postfix: int) -> int:
    s.ram[s.address(postfix)] = s.ram[X]
    return 0


@function("X<>")
def exchange(s: Core, postfix: int) -> int:
    ram = s.ram
    address = s.address(postfix)
    ram[address], ram[X] = ram[X], s.fetch(address)
    return 0


def _register_arithmetic(name: str, operation: Operation) -> None:
    @function(name)
    def run(s: Core, postfix: int) -> int:
        address = s.address(postfix)
        result, cycles = operation(s.fetch(address), s.ram[X])
        s.ram[address] = result if result < OVERFLOW else in_range(s.ram, result, cycles)
        return cycles


_register_arithmetic("ST+", arithmetic.add)
_register_arithmetic("ST-", arithmetic.subtract)
_register_arithmetic("ST*", arithmetic.multiply)
_register_arithmetic("ST/", arithmetic.divide)


def _count(s: Core, postfix: int, direction: int) -> int:
    address = s.address(postfix)
    s.ram[address], skips, cycles = step_counter(s.fetch(address), direction)
    return cycles + s.skip() if skips and s.in_program else cycles


@function("ISG")
def increment(s: Core, postfix: int) -> int:
    return _count(s, postfix, 1)


@function("DSE")
def decrement(s: Core, postfix: int) -> int:
    return _count(s, postfix, -1)


@function("CLRG")
def clear_registers(s: Core) -> int:
    size = status.size(s.ram)
    for address in range(MEMORY_TOP - size, MEMORY_TOP):
        s.ram[address] = 0
    s.limit = 0
    return size * costs.term("CLRG, each register")
