"""Hours, minutes and seconds, octal, and the factorial."""

from hp41.isa.entry_points.declaration import EntryPoint
from hp41.isa.entry_points.jobs.mathematics import C10, ENDED

_TIMES = {"n": "x", "reg:Y": "y", "S5": "clear"}
_ON_THE_STACK = {"reg:X": "the result", "reg:L": "what X held"}

ENTRY_POINTS = [
    EntryPoint(
        0x19B2,
        "XTOHRS",
        "Turns H.MMSS into hours, or hours into H.MMSS.",
        C10 | {"S5": "set for H.MMSS"},
        {"c": "the result"},
        "a b m pt",
        "decimal",
        "m",
    ),
    EntryPoint(
        0x1032,
        "HMS_PLUS",
        "Is the function HMS+.",
        _TIMES,
        _ON_THE_STACK,
        ENDED,
        needs="decimal ram",
        spelling="HMS+",
    ),
    EntryPoint(
        0x1045,
        "HMS_MINUS",
        "Is the function HMS-.",
        _TIMES,
        _ON_THE_STACK,
        ENDED,
        needs="decimal ram",
        spelling="HMS-",
    ),
    EntryPoint(
        0x18EC,
        "XFT100",
        "Takes the factorial of a whole number.",
        C10,
        {"c": "the result, with its exponent unchecked"},
        "a b pt",
        "decimal",
        "a b",
    ),
    EntryPoint(
        0x1F79,
        "TOOCT",
        "Turns a whole number into octal, or back.",
        C10 | {"n": "the same", "S4": "set for the way back"},
        {"c": "the result"},
        "a b m p q qsel",
        "decimal P clear=S5",
        "m",
    ),
    EntryPoint(
        0x1FB3,
        "TODEC",
        "Turns a whole number from octal into decimal.",
        {"n": "a number", "c.2-1": "the first two digits of its exponent"},
        {"c": "the result"},
        "a b pt",
        "decimal",
    ),
]
