"""Random programs, from main memory and from a module, compared after every line."""

from functools import cache, partial
from random import Random

from hp41 import Calculator
from hp41.toolchain.formats.shipped import shipped_module
from hp41.toolchain.listing.compiler import compile_listing
from tools.conformance import actions
from tools.conformance.pair import Pair
from tools.conformance.scenarios.listings import ListingWriter

_MOST_LINES = 20_000
_ANSWERS = ("", "", "BS", "4 2", "7 BS", "1 . 5 CHS", "SST", "SST SST", "ALPHA", "3 ENTER", "BS BS 1")
"""Keys for a program that has stopped."""


@cache
def _xroms() -> dict[str, tuple[int, int]]:
    return Calculator().xroms


def load(pair: Pair, listing: str, in_rom: bool) -> None:
    programs = [program.hex() for program in compile_listing(listing, xroms=_xroms())]
    pair.do(actions.plug if in_rom else actions.load, *programs)


def loaded_pair(listing: str, in_rom: bool, firmware: str) -> Pair:
    """A pair with the shipped module, and a listing in main memory or in another module."""
    pair = Pair(firmware, [shipped_module()])
    load(pair, listing, in_rom)
    return pair


def random_listing(random: Random, number: int, synthetic: bool) -> str:
    """Every third program has stops in it, and errors stop every fifth."""
    return ListingWriter(random, synthetic, number % 5 == 0, number % 3 == 0).listing(
        random.choice((10, 30, 60))
    )


def run_random_program(pair: Pair, random: Random, number: int, synthetic: bool = False) -> None:
    """Every second program is in a module."""
    listing = random_listing(random, number, synthetic)
    answers = [f"{random.choice(_ANSWERS)} R/S" for _ in range(8 * (number % 3 == 0))]
    load(pair, listing, in_rom=number % 2 == 0)
    for key in " ".join(["XEQ ALPHA 9 ALPHA", *answers]).split():
        pair.do(actions.tap, key)
        _follow(pair)
        if pair.firmware.busy:
            return
        if pair.firmware.system.error == actions.TIME_LIMIT:
            pair.check("ram st clock display annunciators")  # Both were cut off in the middle of a line.
            return
        pair.check("clock")


def _follow(pair: Pair) -> None:
    """Go line by line until the firmware rests. Loops that share a counter may never let it."""
    firmware = pair.firmware
    pair.do(actions.work_to_next_line)
    for _ in range(_MOST_LINES):
        if not firmware.busy:
            return
        pair.check("clock display annunciators")
        pair.note(str(firmware.places.next_line()))
        pair.do(actions.work_to_next_line)
        pair.note_time("line" if firmware.busy else "stop")


EPISODES = [partial(run_random_program, number=number) for number in range(90)]
