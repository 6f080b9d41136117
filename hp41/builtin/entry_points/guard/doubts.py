"""The bits of a machine that are in doubt, and where they came from."""

from collections.abc import Mapping, Sequence
from functools import cache

from hp41.builtin.kernel.scratch import SCRATCH_DIGITS
from hp41.isa.charset import STATUS_NAMES
from hp41.isa.entry_points.parts import masks
from hp41.machine.chips.cpu_state import CpuState
from hp41.memory.status import REGISTER

Place = str | int
"""A CPU register, named as in the effects of `hp41.isa.nut`, or the address of one in RAM."""

UNKNOWN_RETURN = 0x2FFF
"""Stands on the return stack where the firmware has the addresses of its own earlier calls."""

_WHOLE = dict.fromkeys("abcmn", REGISTER) | {"g": 0xFF, "fo": 0xFF, "key": 0xFF, "st": 0x3FFF}
_WHOLE |= {"pt": 0xF, "other": 0xF, "carry": 1, "ram_addr": 0x3FF}
_IN_THE_CPU = frozenset[Place](_WHOLE)
_PLACE_NAMES = {
    "st": "the status bits",
    "pt": "the pointer",
    "other": "the other pointer",
    "ram_addr": "the RAM address",
}
_OUTLASTING = masks("S13-10")["st"]


class DoubtError(Exception):
    """Something depends on bits that are in doubt. The text completes "depends on ..."."""


class Doubts:
    def __init__(self, cpu: CpuState) -> None:
        self.bits: dict[Place, int] = {}
        """Only places that have some."""
        self._cpu = cpu
        self._aside: dict[int, tuple[int, str]] = {}
        self._origins: dict[Place, str] = {}

    @property
    def in_ram(self) -> bool:
        return not _IN_THE_CPU.issuperset(self.bits)

    @property
    def registers(self) -> list[int]:
        """Those of RAM that have some."""
        return [place for place in self.bits if isinstance(place, int)]

    def copy(self) -> "Doubts":
        twin = Doubts(self._cpu)
        twin.become(self)
        return twin

    def become(self, other: "Doubts") -> None:
        """Take over its bits and their origins. What was put aside stays."""
        self.bits, self._origins = dict(other.bits), dict(other._origins)

    def summary(self) -> tuple[object, ...]:
        """It is equal for doubts that are."""
        return *self.bits, *self.bits.values(), *self._origins.values()

    def add(self, parts: str, author: str, source: str = "") -> None:
        """`author` may have left other values in these parts on the real machine."""
        places = _places(parts, self._cpu.qsel)
        if self.bits:
            places = [(place, self.bits.get(place, 0) | mask) for place, mask in places]
        self.bits.update(places)
        self._origins.update(_origins(parts, self._cpu.qsel, author, source))

    def among(self, parts: str) -> list[Place]:
        """The places at which these parts are in doubt."""
        return [place for place, mask in _places(parts, self._cpu.qsel) if self.bits.get(place, 0) & mask]

    def move(self, new: Mapping[Place, int], likeliest: Sequence[Place] = ()) -> None:
        """Set the bits of some places. One that gains any has got them from another of these."""
        before = {place: self._origins[place] for place in new if place in self.bits}
        sources = (
            *likeliest,
            *(place for place in before if self.bits[place] & ~new[place]),
            *reversed(before),
        )
        for place, bits in new.items():
            if bits & ~self.bits.get(place, 0):
                self._origins[place] = before[next((it for it in sources if it != place), place)]
            if bits:
                self.bits[place] = bits
            else:
                self.bits.pop(place, None)

    def replace(self, new: Mapping[Place, int], likeliest: Sequence[Place]) -> None:
        """Like `move`, for all places at once."""
        if new.items() <= self.bits.items():  # Most routines only overwrite whole registers.
            self.bits = dict(new)
        else:
            self.move({**dict.fromkeys(self.bits, 0), **new}, likeliest)

    def forget(self, place: Place, mask: int = -1) -> None:
        """These bits are about to be overwritten."""
        if left := self.bits.get(place, 0) & ~mask:
            self.bits[place] = left
        else:
            self.bits.pop(place, None)

    def put_aside(self, place: Place, mask: int, value: int) -> None:
        """Some digits go to where they are not followed, and will be known again by their value."""
        if bits := self.bits.get(place, 0) & mask:
            self._aside[value] = bits, self._origins[place]

    def take_back(self, place: Place, value: int) -> None:
        """The opposite of `put_aside`, for any value."""
        if value in self._aside:
            bits, self._origins[place] = self._aside[value]
            self.bits[place] = self.bits.get(place, 0) | bits

    def require(self, place: Place, mask: int = -1) -> None:
        """Raise DoubtError unless these bits are certain."""
        if self.bits.get(place, 0) & mask:
            raise self.error(place)

    def error(self, place: Place) -> DoubtError:
        return DoubtError(self._origins[place])

    def finish(self) -> None:
        """The module's code is over. Only the system's own scratch space may stay in doubt."""
        for register in self.registers:
            self.require(register, ~SCRATCH_DIGITS.get(register, 0))
        self.require("st", _OUTLASTING)


@cache
def _places(parts: str, qsel: int) -> list[tuple[Place, int]]:
    """Those of the parts that are followed. The pointers go by which of them is selected."""
    pointers = {"q": "pt", "p": "other"} if qsel else {"p": "pt", "q": "other"}
    found: list[tuple[Place, int]] = []
    for name, mask in masks(parts).items():
        place, register = pointers.get(name, name), name.removeprefix("reg:")
        if place in _WHOLE:
            found.append((place, mask & _WHOLE[place]))
        elif register != name:
            address = STATUS_NAMES.index(register) if len(register) == 1 else int(register, 16)
            found.append((address, mask & REGISTER))
    return found


@cache
def _origins(parts: str, qsel: int, author: str, source: str) -> dict[Place, str]:
    return {
        place: f"what {author} leaves in {source or _place_name(place)}" for place, _ in _places(parts, qsel)
    }


def _place_name(place: Place) -> str:
    if isinstance(place, int):
        return f"register {STATUS_NAMES[place] if place < len(STATUS_NAMES) else f'{place:03X}'}"
    return _PLACE_NAMES.get(place, f"the CPU's {place.upper()}")
