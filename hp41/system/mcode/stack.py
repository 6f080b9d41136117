"""Entry points that move the RPN stack, most of them the ways to end a function with a result."""

from hp41.isa.entry_points import ADDRESSES
from hp41.memory import status
from hp41.memory.status import D, L, T, X, Y, Z
from hp41.numbers.bcd import LARGEST
from hp41.system.mcode.flags import LIFT_BIT
from hp41.system.mcode.service import EXPONENT, MANTISSA, SIGN, Call, serves

_IN_RANGE, _UNDERFLOW, _OVERFLOW = 12, 11, 10
"""What OVFL10 leaves in the pointer."""


@serves("R_SUB")
def roll_up(k: Call) -> int:
    ram = k.ram
    ram[T], ram[Z], ram[Y], ram[X] = ram[Z], ram[Y], ram[X], ram[T]
    k.cpu.a, k.cpu.c = ram[Y], ram[X]
    k.select(X)
    return k.back(13)


@serves("RDNSUB")
def roll_down(k: Call) -> int:
    ram = k.ram
    ram[T], ram[Z], ram[Y], ram[X] = ram[X], ram[T], ram[Z], ram[Y]
    k.cpu.a, k.cpu.c = ram[Y], ram[X]
    k.select(X)
    return k.back(43, levels=1)


@serves("XROLLUP")
def finish_rolling_up(k: Call) -> int:
    k.cpu.push(ADDRESSES["NFRPU"])
    return roll_up(k) + 6


@serves("XRDN")
def finish_rolling_down(k: Call) -> int:
    k.cpu.push(ADDRESSES["NFRPU"])
    return roll_down(k) + 7


@serves("RDN")
def roll_down_function(k: Call) -> int:
    return finish_rolling_down(k) + 2


@serves("ROLLUP")
def roll_up_function(k: Call) -> int:
    return finish_rolling_up(k) + 2


@serves("X_XCHNG_Y")
def exchange(k: Call) -> int:
    x, y = k.read(X), k.read(Y)
    k.write(Y, x)
    k.write(X, y)
    return k.jump("NFRPU", 10)


@serves("CLX")
def clear_x(k: Call) -> int:
    k.write(X, 0)
    return k.jump("NFRSIG", 4)


@serves("CLST")
def clear_stack(k: Call) -> int:
    for register in (T, Z, Y):
        k.write(register, 0)
    return clear_x(k) + 4


@serves("RCL")
def push(k: Call) -> int:
    """B goes to X."""
    cpu, ram = k.cpu, k.ram
    lifts = k.status(LIFT_BIT)
    if lifts:
        cpu.a = ram[X]
        ram[T], ram[Z], ram[Y] = ram[Z], ram[Y], ram[X]
    ram[X] = cpu.c = cpu.b
    cpu.b = 0
    k.select(X)
    return k.jump("NFRPU", 24 if lifts else 11, levels=1)


@serves("LASTX")
def push_last_x(k: Call) -> int:
    k.cpu.b = k.read(L)
    return push(k) + 3


@serves("FILLXL")
def replace_x(k: Call) -> int:
    """X goes to L, and B to X."""
    cpu = k.cpu
    cpu.c, cpu.b = cpu.b, k.read(X)
    k.write(L, cpu.b)
    k.write(X, cpu.c)
    return k.jump("NFRPU", 6, levels=1)


@serves("DROPST")
def replace_x_and_y(k: Call) -> int:
    k.write(Y, k.read(Z))
    k.write(Z, k.ram[T])
    return replace_x(k) + 6


def _limit(k: Call) -> int:
    """Bring the number in C into range, say in the pointer what was done, and return the cycles."""
    cpu = k.cpu
    cpu.dec, k.pointer = 1, _IN_RANGE
    exponent = cpu.c & EXPONENT
    if not cpu.c & MANTISSA:
        cpu.c = 0
        return 7
    if exponent < 0x100 or exponent > 0x900:
        return 6 if exponent < 0x100 else 12
    if exponent < 0x500:
        cpu.c, k.pointer = cpu.c & SIGN | LARGEST, _OVERFLOW
        return 18
    cpu.c, k.pointer = 0, _UNDERFLOW
    return 16


@serves("OVFL10")
def check_range(k: Call) -> int:
    return k.back(_limit(k))


def _finish(k: Call, then: str, cycles: int) -> int:
    """Move the result from C to B, unless it is OUT OF RANGE."""
    cpu = k.cpu
    cycles += _limit(k)
    cpu.b = cpu.c
    if k.pointer != _OVERFLOW:
        return k.jump(then, cycles, levels=1)
    flags = k.read(D)
    if flags & status.IGNORE_RANGE:
        return k.jump(then, cycles + (6 if then == "FILLXL" else 5), levels=1)
    if flags & status.IGNORE_ERROR:
        k.write(D, flags & ~status.IGNORE_ERROR)
        return k.jump("NFRC", cycles + 12)
    return k.jump("ERROF", cycles + 7)


@serves("NFRX")
def finish_with_x(k: Call) -> int:
    return _finish(k, "FILLXL", 5)


@serves("NFRXY")
def finish_with_x_and_y(k: Call) -> int:
    return _finish(k, "DROPST", 5)
