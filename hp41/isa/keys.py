"""The 39 keys: their names, codes and legends."""

from typing import NamedTuple

from hp41.errors import InputError


class Key(NamedTuple):
    """One physical key. Legends are function names, single characters, or "" where there is none."""

    name: str
    scan: int
    """What the CPU reads from the keyboard."""
    row: int
    """1-8, or 0 for the four mode keys."""
    column: int
    """Counted from 1, as in the key codes that ASN shows."""
    function: str
    shifted: str
    alpha: str
    shifted_alpha: str


# name, scan code, function, shifted function, ALPHA, shifted ALPHA
_ROWS = (
    (
        ("ON", 0x18, "", "", "", ""),
        ("USER", 0xC6, "", "", "", ""),
        ("PRGM", 0xC5, "", "", "", ""),
        ("ALPHA", 0xC4, "", "", "", ""),
    ),
    (
        ("Σ+", 0x10, "Σ+", "Σ-", "A", "a"),
        ("1/X", 0x30, "1/X", "Y^X", "B", "b"),
        ("SQRT", 0x70, "SQRT", "X^2", "C", "c"),
        ("LOG", 0x80, "LOG", "10^X", "D", "d"),
        ("LN", 0xC0, "LN", "E^X", "E", "e"),
    ),
    (
        ("X<>Y", 0x11, "X<>Y", "CLΣ", "F", "Σ"),
        ("RDN", 0x31, "RDN", "%", "G", "%"),
        ("SIN", 0x71, "SIN", "ASIN", "H", "≠"),
        ("COS", 0x81, "COS", "ACOS", "I", "<"),
        ("TAN", 0xC1, "TAN", "ATAN", "J", ">"),
    ),
    (
        ("SHIFT", 0x12, "", "", "", ""),
        ("XEQ", 0x32, "XEQ", "ASN", "K", "APPEND"),
        ("STO", 0x72, "STO", "LBL", "L", "ASTO"),
        ("RCL", 0x82, "RCL", "GTO", "M", "ARCL"),
        ("SST", 0xC2, "SST", "BST", "SST", "BST"),
    ),
    (
        ("ENTER", 0x13, "ENTER^", "CAT", "N", "^"),
        ("CHS", 0x73, "CHS", "ISG", "O", "∠"),
        ("EEX", 0x83, "EEX", "RTN", "P", "$"),
        ("BS", 0xC3, "", "CLX", "", "CLA"),
    ),
    (
        ("-", 0x14, "-", "X=Y?", "Q", "-"),
        ("7", 0x34, "7", "SF", "R", "7"),
        ("8", 0x74, "8", "CF", "S", "8"),
        ("9", 0x84, "9", "FS?", "T", "9"),
    ),
    (
        ("+", 0x15, "+", "X<=Y?", "U", "+"),
        ("4", 0x35, "4", "BEEP", "V", "4"),
        ("5", 0x75, "5", "P-R", "W", "5"),
        ("6", 0x85, "6", "R-P", "X", "6"),
    ),
    (
        ("*", 0x16, "*", "X>Y?", "Y", "*"),
        ("1", 0x36, "1", "FIX", "Z", "1"),
        ("2", 0x76, "2", "SCI", "=", "2"),
        ("3", 0x86, "3", "ENG", "?", "3"),
    ),
    (
        ("/", 0x17, "/", "X=0?", ":", "/"),
        ("0", 0x37, "0", "PI", " ", "0"),
        (".", 0x77, ".", "LASTX", ",", "."),
        ("R/S", 0x87, "R/S", "VIEW", "R/S", "AVIEW"),
    ),
)

ROWS: tuple[tuple[Key, ...], ...] = tuple(
    tuple(Key(name, scan, row, column, *legends) for column, (name, scan, *legends) in enumerate(keys, 1))
    for row, keys in enumerate(_ROWS)
)
KEYS: dict[str, Key] = {key.name: key for row in ROWS for key in row}
_KEY_NAMES = {name.upper(): name for name in KEYS} | {
    **dict.fromkeys(("S+", "SIGMA+", "∑+"), "Σ+"),
    **dict.fromkeys(("ENTER^", "ENTER↑"), "ENTER"),
    **dict.fromkeys(("<-", "←", "BACKSPACE"), "BS"),
    "R↓": "RDN",
    "√X": "SQRT",
    "×": "*",
    "÷": "/",
    ",": ".",
}


def key_named(name: str) -> str:
    """The key with this name, in any case. InputError gives the nearest name."""
    if name in KEYS:
        return name
    if name.upper() not in _KEY_NAMES:
        from difflib import get_close_matches

        nearest = get_close_matches(name.upper()[:20], KEYS, 1, 0.5)
        advice = f"did you mean {nearest[0]}?" if nearest else f"the keys are {' '.join(KEYS)}"
        raise InputError(f"unknown key {ascii(name[:20])[1:-1]}; {advice}")
    return _KEY_NAMES[name.upper()]
