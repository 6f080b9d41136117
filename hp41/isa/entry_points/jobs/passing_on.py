"""Ending with a key, a catalogue, or one of the CX's functions that wait for keys."""

from hp41.isa.entry_points.declaration import EntryPoint
from hp41.isa.entry_points.function_addresses import XROM_ADDRESSES

_NEEDS = "hex P status"
_PLACE = "the catalogue in digit 13, and the entries shown so far in digits 12-10"
_CATALOGUE = {"a.1-0": "its number, or IND and a register"}
_AT_REST = f"{_NEEDS} flags clear=S13"
WAITING_FUNCTIONS = "ALMCAT", "CLOCK", "ED", "EMDIR", "GETAS", "GETKEY", "GETKEYX", "SAVEAS", "SW", "SWPT"

ENTRY_POINTS = [
    EntryPoint(0x0161, "SHOW_AND_REST", "End the function at the keyboard, as NFRC does.", needs=_AT_REST),
    EntryPoint(
        0x0C93,
        "KEYED_IN_C",
        "End the function, and do one of the mainframe's as if its key had been pressed.",
        {"c.x": "its first byte"},
        needs=f"{_AT_REST} clear=c.xs",
    ),
    EntryPoint(
        0x0D0F, "KEYED_IN_A", "Do as KEYED_IN_C.", {"a.x": "its first byte"}, needs=f"{_AT_REST} clear=a.xs"
    ),
    *(
        EntryPoint(
            XROM_ADDRESSES[name],
            f"FN_{name}",
            f"End the function by doing {name}.",
            needs="hex P ram last" if name == "EMDIR" else f"{_NEEDS} last",
        )
        for name in WAITING_FUNCTIONS
    ),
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
    EntryPoint(0x0B80, "XCAT", "End the function, and run a catalogue.", _CATALOGUE, needs=_NEEDS),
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
