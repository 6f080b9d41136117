"""Reading files within a size limit, and writing them whole or not at all."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, TextIO

from hp41.errors import InputError

StrPath = str | os.PathLike[str]

MIB = 1 << 20
LIMITS: dict[str, int] = {
    "listing": 1 * MIB,
    "program": 1 * MIB,
    "source": 1 * MIB,
    "manifest": 1 * MIB,
    "module": 4 * MIB,
    "script": 4 * MIB,
    "state": 16 * MIB,
    "volume": 32 * MIB,
    "any": 32 * MIB,
    "table": 256 * MIB,
}
"""The most bytes accepted for each kind of input."""
DEFAULT_LIMIT = 4 * MIB


def check_size(size: int, kind: str, source: str) -> None:
    """Refuses more than the limit for `kind`."""
    limit = LIMITS.get(kind, DEFAULT_LIMIT)
    if size > limit:
        what = "any file" if kind == "any" else f"a {kind} file"
        raise InputError(f"too large: the limit for {what} is {limit // MIB} MiB", source)


def read_stream(stream: BinaryIO, kind: str, source: str) -> bytes:
    """All of a stream such as standard input, but never more than the limit for `kind`."""
    data = stream.read(LIMITS.get(kind, DEFAULT_LIMIT) + 1)
    check_size(len(data), kind, source)
    return data


def read_file(path: StrPath, kind: str) -> bytes:
    """The content of a file. `kind` is a key of LIMITS."""
    source = os.fspath(path)
    try:
        with open(path, "rb") as stream:
            check_size(os.fstat(stream.fileno()).st_size, kind, source)
            return read_stream(stream, kind, source)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {_reason(error)}", source) from None


def write_file(path: StrPath, data: bytes) -> None:
    """Replaces a file in one step, so that a failure or a crash leaves the old content."""
    write_files([(path, data)])


def write_files(files: Iterable[tuple[StrPath, bytes]]) -> None:
    """Like write_file, but replaces no file until the content of all is on the disk."""
    pending: list[tuple[StrPath, str, str]] = []
    path: StrPath = ""
    try:
        for path, data in files:
            if _is_stream(path):
                with open(path, "wb") as stream:
                    stream.write(data)
                continue
            temporary, target = _beside(path)
            pending.append((path, temporary, target))
            _write_new(temporary, data, target)
        for path, temporary, target in pending:  # noqa: B007 - the message below names the path
            os.replace(temporary, target)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be written: {_reason(error)}", os.fspath(path)) from None
    finally:
        for _, temporary, _ in pending:
            with suppress(OSError):
                os.unlink(temporary)


@contextmanager
def replacing(path: StrPath) -> Iterator[TextIO]:
    """A stream for UTF-8 text too long to hold. It takes the file's place only once it is complete."""
    temporary, target = _beside(path)
    try:
        direct = _is_stream(path)
        with open(path if direct else temporary, "w", encoding="utf-8", newline="") as stream:
            yield stream
        if not direct:
            os.replace(temporary, target)
    except OSError as error:
        raise InputError(f"cannot be written: {_reason(error)}", os.fspath(path)) from None
    finally:
        with suppress(OSError):
            os.unlink(temporary)


def _beside(path: StrPath) -> tuple[str, str]:
    """A new name in the folder of the file that `path` leads to, and that file."""
    target = os.path.realpath(path)
    return os.path.join(os.path.dirname(target), f".hp41-{os.urandom(6).hex()}.tmp"), target


def same_file(first: StrPath, second: StrPath) -> bool:
    """Whether two paths lead to one file, through links too."""
    try:
        return os.path.samefile(first, second)
    except (OSError, ValueError):
        return False


def _is_stream(path: StrPath) -> bool:
    """A device or a pipe is written to, not replaced. A folder fails that way before anything changes."""
    try:
        return not stat.S_ISREG(os.stat(path).st_mode)
    except FileNotFoundError:
        return False


def _write_new(temporary: str, data: bytes, target: str) -> None:
    with open(temporary, "xb") as stream:
        with suppress(OSError):
            os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


def _reason(error: Exception) -> str:
    reason = getattr(error, "strerror", None) or str(error)
    return reason[:1].lower() + reason[1:]
