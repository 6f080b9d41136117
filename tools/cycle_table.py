"""Writes a fitted table of cycles back into its module."""

from collections.abc import Mapping
from pathlib import Path
from types import ModuleType


def write(module: ModuleType, table: Mapping[str, float]) -> None:
    """Replace the rows of the module's CYCLES, and keep what stands above them."""
    path = Path(str(module.__file__))
    head, opening, _ = path.read_text(encoding="utf-8").partition(" = {\n")
    rows = "".join(f'    "{name}": {value},\n' for name, value in table.items())
    path.write_text(f"{head}{opening}{rows}}}\n", encoding="utf-8")
