"""Continuous memory on disk: one versioned format for both systems."""

from __future__ import annotations

import json
import os
import sys
import time
import zlib
from typing import TYPE_CHECKING, BinaryIO, Self

from hp41.errors import InputError
from hp41.machine.machine import CYCLE_SECONDS
from hp41.memory import status
from hp41.memory.code import ram_position
from hp41.toolchain.files import StrPath, read_file, write_file

if TYPE_CHECKING:
    from hp41.console import Console

FORMAT = "hp41-state"
VERSION = 1
_LONGEST_ABSENCE = 200 * 365 * 86400
_MOST_SLOTS = 99


class StateInUseError(InputError):
    """Another process has the state file open."""


def _checksum(content: object) -> str:
    return f"{zlib.crc32(json.dumps(content, sort_keys=True, separators=(',', ':')).encode()):08X}"


def _modules(calculator: Console) -> list[object]:
    """Enough to tell whether an address in ROM still means what it did."""
    return [
        [pages, _checksum([page.words[:130] for page in image.pages])]
        for image, pages in calculator.machine.rom.modules
        if min(pages, default=0) > 3
    ]


def write_state(path: StrPath, calculator: Console) -> None:
    """Save in one step: a crash leaves either the old file or the new."""
    content = {
        "clock_at": calculator.machine.clock.host_time(),
        "modules": _modules(calculator),
        "machine": calculator.machine.snapshot(),
    }
    document = {"format": FORMAT, "version": VERSION, "checksum": _checksum(content), "content": content}
    write_file(path, json.dumps(document, indent=1).encode() + b"\n")


def _read_content(path: StrPath) -> dict[str, object]:
    data = read_file(path, "state")
    try:
        document = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"it is damaged or no state file ({error})") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise ValueError("it is not a state file of hp41")
    version, content = document.get("version"), document.get("content")
    if isinstance(version, int) and version > VERSION:
        raise ValueError(f"it has format {version}, from a newer hp41; this one reads format {VERSION}")
    if version != VERSION or not isinstance(content, dict) or document.get("checksum") != _checksum(content):
        raise ValueError("it is damaged (its checksum is wrong)")
    return content


def read_state(path: StrPath, calculator: Console) -> None:
    """Restore a calculator, or raise InputError and leave it as it was."""
    machine = calculator.machine
    try:
        content = _read_content(path)
        clock_at = content.get("clock_at")
        if not isinstance(clock_at, int | float) or not 0 <= clock_at < 1e12:
            raise ValueError("it is damaged (its time is wrong)")
        if calculator.busy:
            calculator.halt()
        machine.restore(content.get("machine"))
    except InputError:
        raise
    except ValueError as error:
        raise InputError(
            f"cannot open this state: {error}; the file is left as it is", os.fspath(path)
        ) from None
    # The clock has gone on while the calculator was away. One that fast runs put ahead waits for the host.
    absence = min(max(time.time() - clock_at, 0), _LONGEST_ABSENCE)
    machine.clock.pass_time(round(absence / CYCLE_SECONDS))
    machine.clock.anchor(clock_at + absence)
    if bool(machine.ram[status.D] & status.PRINTER_PRESENT) != calculator.has_printer:
        # A printer is plugged in or out while the calculator is off, and switching on notices.
        both = status.PRINTER_PRESENT | status.PRINTER_ENABLED
        machine.ram[status.D] = machine.ram[status.D] & ~both | both * calculator.has_printer
    calculator.system.resume()
    if machine.cpu.st & status.ST_ROM and content.get("modules") != _modules(calculator):
        calculator.go_to(ram_position(status.curtain(machine.ram), 0), line=0)


class StateFile:
    """A state file that this process has to itself until `close`. StateInUseError if another has it."""

    def __init__(self, path: StrPath) -> None:
        self.path = os.fspath(path)
        folder, name = os.path.split(os.path.realpath(self.path))
        try:
            self._lock = open(os.path.join(folder, f".{name}.lock"), "ab")  # noqa: SIM115
        except OSError as error:
            raise InputError(f"cannot keep a state here: {error.strerror}", self.path) from None
        if not _locked(self._lock):
            self._lock.close()
            raise StateInUseError("another hp41 is using this state file", self.path)

    def load(self, calculator: Console) -> bool:
        """Restore the calculator if the file exists, and say whether it does."""
        exists = os.path.exists(self.path)
        if exists:
            read_state(self.path, calculator)
        return exists

    def save(self, calculator: Console) -> None:
        write_state(self.path, calculator)

    def close(self) -> None:
        self._lock.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _locked(stream: BinaryIO) -> bool:
    """Take a lock that the operating system frees when the process ends, however it ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(stream.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


def default_path() -> str:
    """Where the interactive calculator keeps its memory."""
    from platformdirs import user_data_dir

    try:
        return os.path.join(user_data_dir("hp41", ensure_exists=True), "state.json")
    except OSError as error:
        raise InputError(f"cannot keep a state here: {error.strerror}", error.filename) from None


def open_free_state(path: StrPath, calculator: Console) -> tuple[StateFile, list[str]]:
    """Restore from `path`, or else from the first of NAME-2, NAME-3... that is neither in use nor unreadable.

    Also returns what the user should be told. Files that were passed over are left as they are.
    """
    stem, extension = os.path.splitext(os.fspath(path))
    notices = []
    for slot in range(1, _MOST_SLOTS + 1):
        candidate = f"{stem}-{slot}{extension}" if slot > 1 else os.fspath(path)
        try:
            state = StateFile(candidate)
        except StateInUseError as error:
            notices.append(str(error))
            continue
        try:
            state.load(calculator)
        except InputError as error:
            state.close()
            notices.append(str(error))
            continue
        return state, [*notices, f"This calculator's memory is kept in {candidate}"] if notices else []
    raise InputError(f"{_MOST_SLOTS} state files are in use or unreadable", os.fspath(path))
