"""The module's worked examples, which are ordinary scripts in rom/examples."""

import os
from typing import NamedTuple

from hp41.toolchain.files import read_file
from hp41.toolchain.shipped import shipped_folder
from hp41.toolchain.text import decode

MANUAL_INDEX = "manual.txt"


class Example(NamedTuple):
    file: str
    script: str

    @property
    def title(self) -> str:
        """What its first line, a remark, says before any colon."""
        return self.script.partition("\n")[0].lstrip("; ").partition(":")[0]


def _text(file: str) -> str:
    path = os.path.join(shipped_folder(), "examples", file)
    return decode(read_file(path, "script"), path)


def example(file: str) -> Example:
    return Example(file, _text(file))


def manual_examples() -> list[Example]:
    """The examples of the published manual, in its order."""
    return [example(line) for line in _text(MANUAL_INDEX).splitlines() if line and not line.startswith(";")]
