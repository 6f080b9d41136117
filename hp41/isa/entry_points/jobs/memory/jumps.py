"""Calls and returns of FOCAL programs."""

from hp41.isa.entry_points.declaration import EntryPoint
from hp41.isa.entry_points.jobs.memory._words import BYTE, COUNTER, MEDIUM, PRIVATE

_RUNNING = {"S13": "set if a program is running"}
_STEPPING = {"S4": "flag 51, which is set during SST"}
_RETURN = {"reg:⊢.3-0": "the return address, from SAVRTN"} | _RUNNING
_LABEL = "the first word of a global label in ROM"
_MOVED = {"reg:b": "the program counter and the latest returns", "reg:a": "the older returns"}
_CALLING = "S10 S13 reg:d reg:e.x cells annunciators"
_SCRATCH = "a b.3-0 c m register"
_RETURNING = f"{_SCRATCH} pt S13-12 S10-9 S7-0 reg:e.x"
_AT_REST = "hex status"

ENTRY_POINTS = [
    EntryPoint(
        0x2FBE,
        "XRM10",
        "End the function by calling a FOCAL program in ROM.",
        takes={"a.3-0": _LABEL} | COUNTER | _RUNNING,
        gives=_MOVED,
        destroys=f"{_CALLING} reg:⊢.3-0",
        needs="hex ram",
    ),
    EntryPoint(
        0x24C1,
        "XGI57",
        "XRM10 for the address in C, after SAVRTN.",
        takes={"c.3-0": _LABEL} | _RETURN,
        gives=_MOVED,
        destroys=_CALLING,
        needs="hex ram",
    ),
    EntryPoint(
        0x24DA,
        "XGI07",
        "End the function by calling the FOCAL line after a byte, after SAVRTN.",
        takes={"a.3-0": BYTE} | MEDIUM | _RETURN,
        gives=_MOVED,
        destroys=_CALLING,
        needs="hex pt=3 ram",
    ),
    EntryPoint(
        0x2FBB,
        "XROM_12",
        "Exchange A and C, and jump to the M-code that A pointed at.",
        takes={"a.3-0": "the address"},
        destroys="a c",
    ),
    EntryPoint(0x2FBC, "XROM_13", "Jump to M-code.", takes={"c.3-0": "the address"}, destroys="c"),
    EntryPoint(
        0x2703,
        "XRTN",
        "Return to the caller, or stop; from the keyboard, RTN30.",
        takes=COUNTER | _RUNNING | _STEPPING,
        gives=_MOVED,
        destroys=_RETURNING,
        needs=_AT_REST,
    ),
    EntryPoint(
        0x125C,
        "RTN",
        "The function RTN.",
        takes=COUNTER | _RUNNING | _STEPPING,
        gives=_MOVED,
        destroys=_RETURNING,
        needs=_AT_REST,
    ),
    EntryPoint(
        0x2728,
        "XEND",
        "Return to the caller, or stop with RTN30.",
        takes=COUNTER | _RUNNING | _STEPPING,
        gives=_MOVED,
        destroys=_RETURNING,
        needs=f"{_AT_REST} pt=3",
    ),
    EntryPoint(
        0x272F,
        "RTN30",
        "Go to line 00 of the current program, and drop the pending returns.",
        takes=COUNTER,
        gives=_MOVED | PRIVATE | {"c": "register d", "S7-0": "flags 48-55"},
        destroys="a.3-0 b.3-0 m S9 reg:e.x register",
        needs="hex status",
    ),
    EntryPoint(
        0x2734,
        "RTN30_5",
        "Do as RTN30 in main memory, but leave the line's number as it is.",
        takes=COUNTER,
        gives=_MOVED | PRIVATE | {"c": "register d", "S7-0": "flags 48-55"},
        destroys="a.3-0 b.3-0 m S9 register",
        needs="hex status clear=S10",
    ),
    EntryPoint(
        0x24EA,
        "XEQC01",
        "XGI07 for the address in B.",
        takes={"b.3-0": BYTE} | MEDIUM | _RETURN,
        gives=_MOVED,
        destroys=_CALLING,
        needs="hex pt=3 status",
    ),
    EntryPoint(
        0x0C00,
        "CLRSB2",
        "Drop the pending returns, and exchange A and B for PUTPCX.",
        takes={"b.3-0": BYTE} | MEDIUM | _RUNNING,
        gives=_MOVED | {"a.3-0": "the address"},
        destroys="b.3-0 c reg:e.x register",
        needs="hex pt=3 status",
    ),
    EntryPoint(
        0x0C02,
        "CLRSB3",
        "CLRSB2, but keep register a and take the latest returns from C.",
        takes={"b.3-0": BYTE, "c.13-4": "the returns"} | MEDIUM | _RUNNING,
        gives=_MOVED | {"a.3-0": "the address"},
        destroys="b.3-0 c reg:e.x register",
        needs="hex pt=3 status",
    ),
    EntryPoint(
        0x2FAF,
        "XROM",
        "Jump to an XROM, or end the function by calling it if it is FOCAL.",
        takes={
            "g": "the first byte of its code",
            "c.1-0": "the second",
            "S7-0": "the second too",
            "b.x": "its operand, if it prompts",
        },
        destroys=f"a b c n pt S7-0 register {_CALLING} reg:⊢.3-0 reg:a reg:b",
        needs="hex pt=2 status",
    ),
    EntryPoint(
        0x2709,
        "RTN10",
        "Return to the caller or stop, as XRTN and XEND do in a program.",
        takes=COUNTER | _RUNNING | {"S9": "set to stop at the top, as END does"},
        gives=_MOVED,
        destroys=_RETURNING,
        needs=f"{_AT_REST} pt=3",
    ),
]
