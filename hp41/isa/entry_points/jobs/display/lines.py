"""Program lines in the display."""

from hp41.isa.entry_points.declaration import EntryPoint
from hp41.isa.entry_points.jobs.display.scrolling import PACE

_LABEL = {"a.3-0": "the address of the label's first byte, as GETPC gives one", "S2": "set if that is in ROM"}
_SCRATCH, _INEXACT = "a b g pt S9-8 register", "a b g pt S9"
_FINISHED = {"c": "register d", "S7-0": "flags 48-55", "peripheral chip": "the status registers"}


def _line(address: int, name: str, does: str, needs: str = "hex") -> EntryPoint:
    return EntryPoint(
        address,
        name,
        does,
        takes={"reg:b.3-0 S10": "the program counter", "reg:e.x": "the line's number", "S9": PACE["S9"]},
        gives={"cells": "the line", **_FINISHED},
        destroys=_SCRATCH,
        needs=needs,
        inexact=_INEXACT,
    )


ENTRY_POINTS = [
    EntryPoint(
        0x22DD,
        "SSTBST",
        "Prepare for SST or BST: do RSTSEQ, ANNOUT and LINNUM.",
        takes={"reg:b.3-0 S10": "the program counter"},
        gives={
            "c": "register e",
            "reg:e.x": "the line's number",
            "reg:d": "the flags, with those of a key sequence clear",
        },
        destroys="a b.3-0 m n S8-0 p q qsel S13-12 chip register annunciators reg:b.3-0",
        needs="hex P status",
        inexact="a.13-3",
    ),
    EntryPoint(
        0x0FC7,
        "DSPLN_",
        "Clear the display, and shift in the number of the next program line.",
        takes={"S4": "clear for no number", "S12": "set in a private program, whose lines are all 00"},
        gives={"cells": "the number and a blank", "peripheral chip": "the display"},
        destroys="a b.s b.x c pt",
        needs="hex status",
        inexact="b.x c.s c.m",
        spelling="DSPLN+",
    ),
    _line(0x0563, "DFILLF", "Show the program line after the counter, as PRGM mode does.", "hex clear=S8"),
    _line(0x0562, "DFRST8", "Clear S8, which would ask for a cursor, and do as DFILLF."),
    _line(0x0561, "DFRST9", "Clear S9, and do as DFRST8."),
    EntryPoint(
        0x0571,
        "DF030",
        "Do as DFILLF, with any line number, and in a private program too.",
        takes={"a.x b.x": "the number", "reg:b.3-0 S10": "the program counter", "S9": PACE["S9"]},
        gives={"cells": "the line", **_FINISHED},
        destroys=_SCRATCH,
        needs="hex clear=S8 clear=S2-0",
        inexact=_INEXACT,
    ),
    EntryPoint(
        0x058D,
        "DF100",
        "Shift in the line after any address, without a number, and end as DF150 does.",
        takes={"a.3-0 S10": "the address, as GETPC gives one", "S9": PACE["S9"]},
        gives={"cells": "with the line added", **_FINISHED},
        destroys=_SCRATCH,
        needs="hex ram pt=3 clear=S8 clear=S2-0",
        inexact=_INEXACT,
    ),
    EntryPoint(
        0x2FC7,
        "TXTLBL",
        "Shift in the name of a global label, and end as DF150 does.",
        takes={**_LABEL, "S4": "clear to blank the display first"},
        gives={"cells": "with the name added", **_FINISHED},
        destroys="a b pt S9-8 register",
        needs="hex",
        inexact="a b pt",
    ),
    EntryPoint(
        0x2FC6,
        "TXTLB1",
        "Blank the display, and do as TXTLBL.",
        takes=_LABEL,
        gives={"cells": "the name", **_FINISHED},
        destroys="a b pt S9-8 register",
        needs="hex",
        inexact="a b pt",
    ),
    EntryPoint(
        0x0482,
        "DF150",
        "Move the text to the left unless the display is full, and do as DF160.",
        takes={"S1": "set if it is full"},
        gives=_FINISHED,
        destroys="a.x pt register",
        needs="display",
    ),
    EntryPoint(
        0x0485,
        "DF160",
        "Go back from the display to the status registers and the flags.",
        gives=_FINISHED,
        destroys="register",
    ),
    EntryPoint(
        0x2F52,
        "XECROM_8",
        "Shift in the name of an XROM, and end as DF150 does.",
        takes={"c.x": "the last three digits of its code"},
        gives={"cells": "with the name added", **_FINISHED},
        destroys=_SCRATCH,
        needs="hex",
        inexact="a b g pt S9-8",
    ),
]
