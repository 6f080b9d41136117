"""The calculator's two character sets, and how both are spelt in Unicode.

ALPHA, text lines and labels hold ASCII-like bytes. The display holds nine-bit LCD codes: six bits of
character, two of punctuation, and bit 8 for the sixteen special characters.
"""

from collections.abc import Iterable

APPEND = 0x7F
STARBURST = 0x03A
RIGHT_GOOSE = 0x02E
PUNCTUATION_BITS = 0x0C0

PUNCTUATION: dict[int, int] = {0x2E: 0x040, 0x3A: 0x080, 0x2C: 0x0C0}
"""Point, colon and comma take no cell of their own: they add these bits to the cell before."""

STATUS_NAMES = "TZYXLMNOPQ⊢abcde"

# Bytes 00-7F. Those that the display shows as a starburst are spelt as the 82143A prints them.
_CHARACTERS = (
    "‾×ẋ←αβΓ↓Δσ♦λµ∠τΦΘΩδÅåÄäÖöÜüÆæ≠£▒"
    " !\"#$%&'()*+,-./0123456789:;<=>?"
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_"
    "ᵀabcdefghijklmnopqrstuvwxyzπ|→Σ⊢"
)
_PRINTABLE = _CHARACTERS.ljust(0x100, "▒")
_BYTES = {character: byte for byte, character in enumerate(_CHARACTERS)}
# ASCII's own characters at these codes, and look-alikes that other tools write.
_BYTES.update({"`": 0x60, "{": 0x7B, "}": 0x7D, "~": 0x7E, "∑": 0x7E, "↑": 0x5E, "μ": 0x0C, "¯": 0x00})
_BYTES.update({"⊀": 0x0D, "∡": 0x0D, "├": APPEND, "⊦": APPEND, "Ⱶ": APPEND, "⊤": 0x60})

PLAIN_BYTES = range(0x20, 0x60)
"""The ALPHA bytes whose low six bits are their LCD codes."""
SPECIAL_BYTES = b"\x7fabcde\x00\x60\x06\x04\x05\x01\x0c\x1d\x7e\x0d"
"""The ALPHA bytes of LCD codes 100-10F."""

_CELLS = "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_ !\"#$%&'()*+◄-►/0123456789▒;<=>?"
_SPECIAL_CELLS = "⊢abcde‾ᵀ┌┬╤╥µ≠Σ∠"  # 108-10B are the hangman figures
_MARKS = ("", ".", ":", ",")


def to_text(data: bytes) -> str:
    """One printable character for each byte. Bytes above 7F all become ▒."""
    return bytes(data).decode("latin-1").translate(_PRINTABLE)


def from_text(text: str) -> bytes:
    """The bytes of `text`. Raises ValueError for a character that the calculator does not have."""
    try:
        return bytes(_BYTES[character] for character in text)
    except KeyError as error:
        character = error.args[0]
        raise ValueError(f"the HP-41 has no character {character!r} (U+{ord(character):04X})") from None


def lcd_code(byte: int) -> int:
    """The cell that shows an ALPHA byte. Punctuation gives a blank cell that carries its mark."""
    if byte in PUNCTUATION:
        return 0x020 | PUNCTUATION[byte]
    if byte in PLAIN_BYTES:
        return byte & 0x3F
    special = SPECIAL_BYTES.find(byte)
    return STARBURST if special < 0 else 0x100 + special


_LCD_CODES = [lcd_code(byte) for byte in range(0x100)]
_MARK_BYTES = frozenset(PUNCTUATION)


def lcd_byte(code: int) -> int:
    """The ALPHA byte of an LCD code, punctuation bits aside."""
    if code & 0x100:
        return SPECIAL_BYTES[code & 0x0F]
    code &= 0x3F
    return code + 0x40 if code < 0x20 else code


def lcd_text(cells: Iterable[int]) -> str:
    """What the display shows: a character for each cell, followed by its punctuation."""
    return "".join(_glyph(cell) + _MARKS[cell >> 6 & 3] for cell in cells)


_CELL_OF = {character: _CELLS.index(character) for character in _CELLS if character not in _MARKS}


def cells_showing(text: str) -> list[int]:
    """The opposite of `lcd_text`, for text without special characters."""
    cells: list[int] = []
    for character in text:
        if character in _CELL_OF:
            cells.append(_CELL_OF[character])
        else:
            cells[-1] |= _MARKS.index(character) << 6
    return cells


def _glyph(cell: int) -> str:
    if not cell & 0x100:
        return _CELLS[cell & 0x3F]
    return " " if cell & 0x30 else _SPECIAL_CELLS[cell & 0x0F]


def lcd_cells(text: bytes) -> list[int]:
    """LCD cells for text of any length. Punctuation joins the cell before it, if that has none yet."""
    if _MARK_BYTES.isdisjoint(text):
        return [*map(_LCD_CODES.__getitem__, text)]
    cells: list[int] = []
    for byte in text:
        if byte in PUNCTUATION and cells and not cells[-1] & PUNCTUATION_BITS:
            cells[-1] |= PUNCTUATION[byte]
        else:
            cells.append(lcd_code(byte))
    return cells
