"""The lines of programs."""

from hp41.isa.entry_points.declaration import EntryPoint
from hp41.isa.entry_points.jobs.memory._words import COUNTER, MEDIUM, READY

_LAST = {"a.3-0": "the last byte of a line"} | MEDIUM
_PASSED = {"a.3-0": "the last byte of the next line", "S6": "set if that is the END"}
_PASSING = "b.3-0 c chip register"
_NUMBER = {"c": "register e", "reg:e.x": "the line's number"}
_COUNTING = "a b.3-0 m n S8-0"

ENTRY_POINTS = [
    EntryPoint(
        0x2AF9,
        "SKPLIN",
        "Pass over the next line, unless it is the END.",
        takes=_LAST,
        gives=_PASSED,
        destroys=f"S7-0 {_PASSING}",
        needs=READY,
    ),
    EntryPoint(
        0x2B01,
        "SKPROM_1",
        "SKPLIN in ROM, for the address in C.",
        takes={"c.3-0": "the last word of a line"},
        gives={"a.3-0": _PASSED["a.3-0"]},
        destroys="c S6",
        needs="hex pt=3 set=S5",
    ),
    EntryPoint(
        0x2AF7,
        "NXLSST",
        "Pass over the next line, or from the END to the top, as SST does.",
        takes=_LAST,
        gives=_PASSED,
        destroys=f"S12 S7-0 {_PASSING}",
        needs=READY,
    ),
    EntryPoint(
        0x2A8B,
        "LINNUM",
        "Fetch the current line's number, and count it if it is unknown.",
        takes=COUNTER,
        gives=_NUMBER,
        destroys=f"{_COUNTING} p q qsel S12 register reg:b.3-0",
        needs="hex status",
    ),
    EntryPoint(
        0x2A90,
        "LINNM1",
        "Count the current line's number.",
        takes=COUNTER,
        gives=_NUMBER,
        destroys=f"{_COUNTING} p q qsel S12 chip register reg:b.3-0",
        needs="hex status",
    ),
    EntryPoint(
        0x28DE,
        "BSTEP",
        "Move the program counter back a line, or from the first to the END.",
        takes=COUNTER,
        gives=_NUMBER | {"reg:b.3-0": "the program counter"},
        destroys=f"{_COUNTING} p q qsel S12 chip register",
        needs="hex status",
        inexact=f"{_COUNTING} q",
    ),
    EntryPoint(
        0x2B14,
        "NXLIN",
        "Pass over a line in RAM that is no global label or END.",
        takes={"a.3-0": _LAST["a.3-0"], "c": "its register, with that byte in digits 3-2"},
        gives={"a.3-0": _PASSED["a.3-0"]},
        destroys="b.3-0 c chip register",
        needs=READY,
    ),
    EntryPoint(
        0x2959,
        "GTONN",
        "Go to a line of the current program. Except for line 00, that ends the function.",
        takes={"a.x": "the line's number"} | COUNTER,
        gives={"reg:b.3-0": "the program counter", "reg:e.x": "the line's number"},
        destroys=f"{_COUNTING} c S12 S9 register reg:a reg:b",
        needs="hex P status flags",
    ),
]
