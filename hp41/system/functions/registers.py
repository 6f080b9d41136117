"""Storing, recalling and counting in registers."""

from collections.abc import Callable

from hp41.memory import status
from hp41.memory.status import MEMORY_TOP, X
from hp41.numbers import arithmetic
from hp41.numbers.bcd import NEGATIVE, from_int, pack, unpack
from hp41.system.core import Core, number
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
        s.ram[address] = s.in_range(result)
        return cycles


_register_arithmetic("ST+", arithmetic.add)
_register_arithmetic("ST-", arithmetic.subtract)
_register_arithmetic("ST*", arithmetic.multiply)
_register_arithmetic("ST/", arithmetic.divide)


def _count(s: Core, postfix: int, direction: int) -> tuple[int, int]:
    """Step the counter iii.fffcc; return its new integer part and fff."""
    address = s.address(postfix)
    negative, mantissa, exponent = unpack(number(s.fetch(address)))
    whole, fraction = divmod(mantissa * 10**19 // 10 ** max(9 - exponent, 0), 10**19)
    if exponent > 9:
        return -(10**10) if negative else 10**10, 0
    limit, step = divmod(fraction // 10**14, 100)
    whole = (-whole if negative else whole) + direction * (step or 1)
    digits = str(abs(whole) * 10**19 + fraction)
    s.ram[address] = pack(whole < 0, int(digits[:10].ljust(10, "0")), len(digits) - 20)
    return whole, limit


@function("ISG")
def increment(s: Core, postfix: int) -> int:
    count, limit = _count(s, postfix, 1)
    return s.skip() if count > limit and s.in_program else 0


@function("DSE")
def decrement(s: Core, postfix: int) -> int:
    count, limit = _count(s, postfix, -1)
    return s.skip() if count <= limit and s.in_program else 0


@function("CLRG")
def clear_registers(s: Core) -> int:
    size = status.size(s.ram)
    for address in range(MEMORY_TOP - size, MEMORY_TOP):
        s.ram[address] = 0
    s.limit = 0
    return 18 * size
