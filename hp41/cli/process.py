"""What every command has around it: safe streams, and a message and an exit status for each failure."""

import atexit
import errno
import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from hp41.cli.streams import discard_unwritten_output, echo, prepare_streams
from hp41.errors import Hp41Error, InputError
from hp41.toolchain.text import printable

FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130
_OBJECTS_BETWEEN_COLLECTIONS = 5000


@contextmanager
def as_a_program() -> Iterator[None]:
    """Prepare the process, and report a file or a stream that fails."""
    prepare_streams()
    _spare_the_collector()
    try:
        yield
    except BrokenPipeError:
        sys.exit(FAILED)  # The reader has had enough.
    except OSError as error:
        discard_unwritten_output()
        cause = "it is closed" if error.errno == errno.EBADF else (error.strerror or str(error)).lower()
        _say(f"{error.filename or 'the output cannot be written'}: {cause}")
        sys.exit(BAD_INPUT)
    finally:
        discard_unwritten_output()


@contextmanager
def reporting_failures(leave: Callable[[int], object] = sys.exit) -> Iterator[None]:
    """Turn each foreseen failure of a command into a message, and give `leave` the exit status."""
    try:
        yield
        sys.stdout.flush()
    except Hp41Error as error:
        _say(str(error))
        leave(BAD_INPUT if isinstance(error, InputError) else FAILED)
    except KeyboardInterrupt as interrupt:
        _say(f"interrupted by {str(interrupt) or 'Ctrl-C'}")
        leave(getattr(interrupt, "exit_status", INTERRUPTED))


def _spare_the_collector() -> None:
    """Nearly all that a command makes lives until it ends. Searching it often for garbage is a waste."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)


def _say(message: str) -> None:
    """Report a failure, if standard error can still take it. Indented lines of the message stay lines."""
    with suppress(OSError):
        echo("hp41: " + "\n  ".join(map(printable, message.split("\n  "))), err=True)
