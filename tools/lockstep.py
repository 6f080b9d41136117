"""Runs random programs on both systems, line by line, and reports what differs.

python -m tools.lockstep [COUNT [FIRST_SEED]], with HP41_FIRMWARE set.
"""

import os
import sys
from random import Random

from hp41 import Calculator, CalculatorError
from hp41.inspection.lockstep import SCRATCH, Lockstep, MismatchError
from hp41.memory.status import TAIL, Q
from hp41.toolchain.compiler import compile_listing
from hp41.toolchain.linker import link_programs
from hp41.toolchain.shipped import shipped_module
from tools.programs import Writer

IGNORED = {register: SCRATCH[register] for register in (Q, TAIL)}
"""Stricter than `hp41 run --compare`: the scratch digits of P and e must agree too."""


def loaded_pair(listing: str, in_rom: bool, firmware: str) -> list[Calculator]:
    """A built-in and a firmware calculator that hold a listing in main memory or in a module."""
    xroms = Calculator().xroms
    programs = compile_listing(listing, xroms=xroms)
    modules = [shipped_module(), *([link_programs(programs, xrom=12)] if in_rom else [])]
    pair = [
        Calculator(modules, system, "stopped", time_limit=3000, warn=lambda _: None)
        for system in (None, firmware)
    ]
    for calculator in pair:
        if not in_rom:
            calculator.load_programs(programs)
    return pair


def trial(seed: int, firmware: str) -> tuple[int, float]:
    """The lines compared and the ratio of the two times. MismatchError if the systems differ."""
    random = Random(seed)
    listing = Writer(random, errors_stop=seed % 5 == 0).listing(random.choice((10, 30, 60)))
    ours, theirs = loaded_pair(listing, seed % 2 == 0, firmware)
    lockstep = Lockstep(ours, theirs, IGNORED)
    try:
        lockstep.run('XEQ "T"')
    except MismatchError:
        raise
    except CalculatorError:
        pass  # Both stopped with the same error.
    return lockstep.lines, ours.run_cycles / theirs.run_cycles


def main(count: int = 200, first: int = 0) -> int:
    lines = failures = 0
    worst = 0.0
    for seed in range(first, first + count):
        try:
            compared, ratio = trial(seed, os.environ["HP41_FIRMWARE"])
        except MismatchError as error:
            failures += 1
            print(f"seed {seed}: {error.message}")
            continue
        lines += compared
        if compared > 100:
            worst = max(worst, abs(ratio - 1))
    print(f"{count - failures} of {count} programs agree, over {lines:,} lines.")
    print(f"The times of runs of more than 100 lines differ by at most {worst:.2%}.")
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
