"""The LCD: twelve characters above the annunciators."""

from collections.abc import Sequence

from hp41.machine.lcd import ANNUNCIATORS, BLANK, CELLS, Lcd
from hp41.tui import segments
from hp41.tui.canvas import BODY, DIM, GHOST, GLASS, GOLD, INK, Canvas, Row, centred, spread

_PICTURE = CELLS * segments.WIDTH
_GAPS = {"RAD": 0, "1": 1, "2": 1, "3": 1, "4": 1}
"""Before the annunciators that belong to the one on their left."""


class Display(Canvas):
    """Falls back to one line of ordinary text where the segments do not fit."""

    ground = BODY

    def __init__(self, lcd: Lcd) -> None:
        super().__init__("display")
        self._lcd = lcd

    def draw(self, width: int, height: int) -> Sequence[Row]:
        lcd, ink = self._lcd, f"{INK} on {GLASS}"
        glass = min(width - 2, _PICTURE + 4)
        if width < _PICTURE + 2 or height <= segments.HEIGHT:
            rows: list[Row] = [[(lcd.text, f"bold {ink}")], [(" ".join(lcd.lit), ink)]]
        else:
            picture = segments.picture(lcd.cells if lcd.on else [BLANK] * CELLS)
            rows = [*([(" " + row, ink)] for row in picture), self._annunciators()]
        rows = [centred(row, glass, ink) for row in rows]
        if height >= len(rows) + 3:
            plate = spread([(" HP-41CX", f"bold {GOLD}")], [("continuous memory ", DIM)], glass)
            rows = [[], plate, [("▄" * glass, GLASS)], *rows, [("▀" * glass, GLASS)]][-height:]
        return [centred(row, width) for row in rows]

    def _annunciators(self) -> Row:
        lit = self._lcd.lit
        return [
            (
                " " * (_GAPS.get(name, 5) if index else 0) + name,
                f"bold {INK} on {GLASS}" if name in lit else f"{GHOST} on {GLASS}",
            )
            for index, name in enumerate(ANNUNCIATORS)
        ]
