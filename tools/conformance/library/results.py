"""How each trial came out, and the file that keeps that between runs."""

import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from tools.conformance.library.running import Outcome
from tools.conformance.state import differences

SAME, ENDLESS, TIMED, REFUSED, DIFFERS = VERDICTS = "same", "endless", "timed", "refused", "differs"
"""From best to worst. What is endless was given up on both systems.

What is timed differs, but so do the firmware's own results when a key comes a moment later.
"""
_AROUND_THE_CAUSE = re.compile(
    r'^(".*?"|the code that page . runs) |, which the built-in.*|; use --firmware.*'
)


class Result(NamedTuple):
    module: str
    function: str
    """Its XROM number and its name."""
    is_program: bool
    trial: str
    verdict: str
    detail: str = ""
    cycles: tuple[int, int] = 0, 0
    """On the built-in system and on the firmware, where both were timed."""

    @property
    def key(self) -> tuple[str, str, str]:
        return self.module, self.function, self.trial

    @property
    def cause(self) -> str:
        """A refusal without the function's name, the advice, and any address in an empty page."""
        return re.sub(r"jumps to \w+, in", "jumps into", _AROUND_THE_CAUSE.sub("", self.detail))


def judge(built_in: Outcome, firmware: Outcome) -> tuple[str, str]:
    """The verdict, and its detail."""
    both_ended, found = built_in.state and firmware.state, differences(built_in.state, firmware.state)
    if both_ended and not found:
        return SAME, ""
    if built_in.refusal:
        return REFUSED, built_in.refusal
    if both_ended:
        return DIFFERS, "; ".join(found)
    if not (built_in.state or firmware.state):
        return ENDLESS, ""
    return DIFFERS, f"only the {'built-in system' if built_in.state else 'firmware'} comes to an end"


def read_results(path: Path) -> list[Result]:
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return [Result(*json.loads(line)) for line in lines]


def write_results(path: Path, results: Iterable[Result]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(json.dumps(it, ensure_ascii=False) + "\n" for it in results), encoding="utf-8")
