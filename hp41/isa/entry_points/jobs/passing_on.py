"""Ending with a key or a catalogue."""

from hp41.isa.entry_points.declaration import EntryPoint

_NEEDS = "hex P status"
_PLACE = "the catalogue in digit 13, and the entries shown so far in digits 12-10"
_CATALOGUE = {"a.1-0": "its number, or IND and a register"}

ENTRY_POINTS = [
    EntryPoint(
        0x0C05,
        "PARSE",
        "End the function, and let the last key do its usual job.",
        {"key": "its scan code"},
        needs=_NEEDS,
    ),
    EntryPoint(
        0x0C0A,
        "PARSEC",
        "End the function, and let any key do its usual job.",
        {"c.4-3": "its scan code"},
        needs=_NEEDS,
    ),
    EntryPoint(
        0x0B80,
        "XCAT",
        "End the function, and run a catalogue.",
        _CATALOGUE,
        needs=_NEEDS,
    ),
    EntryPoint(0x10C8, "CAT", "Do as XCAT.", _CATALOGUE, needs=_NEEDS),
    EntryPoint(0x0B8C, "STCNTR", "Store C in register P, and do as GTCNTR.", {"c": _PLACE}, needs=_NEEDS),
    EntryPoint(0x0B8E, "GTCNTRC", "Do as STCNTR.", {"c": _PLACE}, needs=_NEEDS),
    EntryPoint(
        0x0B8D,
        "GTCNTR",
        "End the function, and go on with catalogue 1, 2 or 3.",
        {"reg:P.13-10": _PLACE},
        needs=_NEEDS,
    ),
]
