"""Decides what a key means in the calculator's present mode."""

from hp41.system import interpreter, screen
from hp41.system.core import Core


class Keyboard:
    def __init__(self, s: Core) -> None:
        self.s = s

    def press(self, key: str, plain: bool) -> None:
        raise NotImplementedError

    def execute(self, line: bytes) -> None:
        """Do a function as a key assigned to it would."""
        interpreter.execute(self.s, line)

    def end_entry(self) -> None:
        """Finish a number or text that is being keyed in."""

    def resting_cells(self) -> list[int]:
        """What the display shows when no message is up."""
        return screen.default_cells(self.s)

    def redraw(self) -> list[int]:
        """Show the resting cells as after a key, scrolling and counting cycles; return them."""
        cells = self.resting_cells()
        screen.show_cells(self.s, cells)
        return cells
