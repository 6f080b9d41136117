"""Standard input and output, made safe for every command."""

import io
import os
import sys
from contextlib import suppress


def prepare_streams() -> None:
    """Make redirected output UTF-8 on every platform, and put something in the place of a closed stream."""
    if sys.stdin is None:
        sys.stdin = open(os.devnull, encoding="utf-8")  # noqa: SIM115
    if sys.stdout is None:
        # Opened only for reading, it fails as the closed one would: results must not vanish unnoticed.
        sys.stdout = open(os.open(os.devnull, os.O_RDONLY), "w", encoding="utf-8")  # noqa: SIM115
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A terminal keeps its own encoding, and shows escapes if that lacks Σ or ≠.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


def echo(text: str, end: str = "\n", err: bool = False) -> None:
    """Write at once, so that standard output and standard error keep their order."""
    print(text, end=end, file=sys.stderr if err else sys.stdout, flush=True)


def discard_unwritten_output() -> None:
    """Drop what a stream cannot take, or else Python would try again as it exits, and complain."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
