"""Holding Ctrl-C back until the CPU is between two instructions.

Raised inside translated code, KeyboardInterrupt would leave the registers ahead of the program counter, and
the firmware could not finish the function that it was in. Half a PACK is lost memory.
"""

import signal
import threading
from contextlib import suppress
from types import FrameType


class HeldInterrupt:
    """Inside, Ctrl-C only sets `pending`; leaving raises it. A handler of the caller's own is left alone."""

    def __init__(self) -> None:
        self.pending = False
        self._holding = False

    def __enter__(self) -> "HeldInterrupt":
        in_main_thread = threading.current_thread() is threading.main_thread()
        if in_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            with suppress(ValueError):  # a sub-interpreter takes no signals
                signal.signal(signal.SIGINT, self._note)
                self._holding = True
        return self

    def __exit__(self, *exception: object) -> None:
        if self._holding:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        if self.pending:
            raise KeyboardInterrupt

    def _note(self, number: int, frame: FrameType | None) -> None:
        self.pending = True
