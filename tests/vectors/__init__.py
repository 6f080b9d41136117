"""What a real HP-41CX does, and true values for the module. See README.md in this folder."""

import gzip
import json
from decimal import Decimal
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent


@cache
def cases(name):
    """The cases of one vector file."""
    if name == "manual":
        return json.loads((FOLDER / "manual.json").read_text(encoding="utf-8"))
    with gzip.open(FOLDER / f"{name}.jsonl.gz", "rt", encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def register(text):
    """The 56 bits of a register as the vectors write it: -1.234567890E+05, or # and 14 hex digits."""
    if text.startswith("#"):
        return int(text[1:], 16)
    value = Decimal(text)
    if not value:
        return 0
    digits = "".join(map(str, value.as_tuple().digits)).ljust(10, "0")
    return int(f"{9 if value < 0 else 0}{digits}{value.adjusted() % 1000:03}", 16)
