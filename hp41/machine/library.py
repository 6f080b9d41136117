"""The translations of this process, shared by all its machines.

A region records the words that it was made from, and a machine takes one only if its own ROM has the same.
So nothing here is ever out of date, whatever is plugged in, switched or written.
"""

from collections.abc import Sequence

from hp41.machine.translator import Region, Surroundings, translate

HOT = 24
"""Steps through a location before it is translated. Translating costs about as much as that many steps."""
MOST_LOCATIONS = 4000
MOST_VARIANTS = 6
"""Regions kept for one location: for different banks, modules and breakpoints."""


class Library:
    """Regions for machines that trap the same addresses."""

    def __init__(self, trap_below: int) -> None:
        self.trap_below = trap_below
        self.regions: dict[int, list[Region]] = {}
        self.heat: dict[int, int] = {}
        self.bias: dict[int, int] = {}

    def region(self, where: int, pages: Sequence[Sequence[int]], fences: frozenset[int]) -> Region | None:
        """A region that starts here, or None while the code is too cold to be worth one."""
        variants = self.regions.get(where, ())
        for region in variants:
            if region.fits(pages, fences):
                return region
        heat = self.heat[where] = self.heat.get(where, 0) + 1
        if heat < HOT:
            return None
        # Code that keeps rewriting itself has to earn each new translation.
        self.heat[where] = 0
        if len(self.regions) >= MOST_LOCATIONS:
            self.regions.clear()
        region = translate(where, Surroundings(pages, self.trap_below, fences, self.bias, self.regions))
        self.regions[where] = [region, *variants][:MOST_VARIANTS]
        return region
