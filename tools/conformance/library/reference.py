"""What the firmware does with a module. It is asked once, and its answers are kept in a file."""

import hashlib
import pickle
import zlib
from functools import cached_property
from pathlib import Path
from typing import Any

from hp41 import Calculator
from hp41.memory.function_table import FatEntry
from tools.conformance.library.modules import Module
from tools.conformance.library.running import PATIENCE, Outcome, Run
from tools.conformance.library.trials import SITUATIONS, Snapshot, Trial

_EDITION = 2
"""Raise it when a change to `running` makes the kept answers stale."""
_DELAYS = 700, 2300, 5900, 11_000, 19_000
"""In cycles: from a tenth of a second to three."""


class Reference:
    def __init__(self, module: Module, firmware: str, cache: Path) -> None:
        self._module, self._firmware = module, firmware
        depends_on = _EDITION, module.contents(), Path(firmware).read_bytes(), SITUATIONS
        self._path = cache / hashlib.sha256(repr(depends_on).encode()).hexdigest()[:24]
        self._kept: dict[object, Any] = {}
        if self._path.exists():
            self._kept = pickle.loads(zlib.decompress(self._path.read_bytes()))
        self._saved = len(self._kept)

    @cached_property
    def calculator(self) -> Calculator:
        calc = self._module.calculator(self._firmware)
        self._kept.setdefault("cold", calc.machine.snapshot())
        return calc

    @property
    def cold(self) -> Snapshot:
        """The machine after a cold start."""
        if "cold" not in self._kept:
            self._kept["cold"] = self.calculator.machine.snapshot()
        return dict(self._kept["cold"])

    def start(self, situation: str) -> Snapshot:
        """The machine from which both systems begin a trial, keyed in with the module unplugged."""
        if situation not in self._kept:
            bare = Module("", []).calculator(self._firmware)
            bare.machine.restore(self.cold)
            bare.system.resume()
            self._kept[situation] = SITUATIONS[situation].snapshot(bare)
        return dict(self._kept[situation])

    def outcome(self, function: FatEntry, trial: Trial, delay: int = 0) -> Outcome:
        key = function.xrom, function.number, f"{trial}{delay or ''}"
        if key not in self._kept:
            start = self.start(trial.situation)
            self._kept[key] = tuple(Run(self.calculator, function, trial).outcome(start, delay))
        return Outcome(*self._kept[key])

    def depends_on_timing(self, function: FatEntry, trial: Trial) -> bool:
        """Whether it ends otherwise when the keys that it is given while it works come a little later."""
        usual = self.outcome(function, trial)
        delayed = (self.outcome(function, trial, delay) for delay in _DELAYS)
        return usual.longest >= PATIENCE and any(it.state != usual.state for it in delayed)

    def save(self) -> None:
        if len(self._kept) > self._saved:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            draft = self._path.with_suffix(".new")
            draft.write_bytes(zlib.compress(pickle.dumps(self._kept)))
            draft.replace(self._path)
