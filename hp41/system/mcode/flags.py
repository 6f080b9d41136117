"""Entry points that select chips, keep register d and the status bits in step, and wait for the keyboard."""

from hp41.memory import status
from hp41.memory.status import D
from hp41.system.mcode.service import BYTE, EXPONENT, Call, merged, rotated, serves

# The CPU's status bits. The low eight normally hold flags 48-55.
ALPHA_BIT, STEPPING_BIT = 7, 4
PRINT_BIT, KEY_RELEASED_BIT, ROM_BIT, LIFT_BIT, PRIVATE_BIT, RUNNING_BIT = range(8, 14)

ENTRY_FLAGS = status.CATALOGUE | status.DATA_ENTRY | status.SHIFTED | status.MESSAGE
SEQUENCE_FLAGS = ENTRY_FLAGS | status.PARTIAL_KEY | status.PAUSED


def load_flags(k: Call, clearing: int = 0, setting: int = 0) -> None:
    """Change register d, and leave it in C with its low byte in the status bits."""
    k.cpu.c = k.read(D) & ~clearing | setting
    k.write(D, k.cpu.c)
    k.set_status_byte(k.cpu.c)


def count_down(k: Call) -> None:
    """A delay loop ends with a borrow in C.X."""
    k.cpu.c = merged(k.cpu.c, 0x999 if k.cpu.dec else 0xFFF, EXPONENT)


@serves("ENCP00")
def select_status_registers(k: Call) -> int:
    k.select_status_registers()
    k.cpu.c &= ~EXPONENT
    return k.back(4)


@serves("LDSST0")
def load_status(k: Call) -> int:
    k.select_status_registers()
    load_flags(k)
    return k.back(6)


@serves("STOST0")
def store_status(k: Call) -> int:
    load_flags(k, BYTE, k.cpu.st & BYTE)
    return k.back(4)


@serves("STMSGF")
def set_message_flag(k: Call) -> int:
    k.select(0)
    load_flags(k, setting=status.MESSAGE)
    return k.back(9)


@serves("RSTSQ")
def reset_sequences(k: Call) -> int:
    load_flags(k, SEQUENCE_FLAGS)
    return k.back(23)


@serves("RSTSEQ")
def stop_and_reset_sequences(k: Call) -> int:
    k.set_status(RUNNING_BIT, False)
    return reset_sequences(k) + 1


@serves("RSTMS1")
def end_entry(k: Call) -> int:
    load_flags(k, ENTRY_FLAGS)
    return k.back(16)


@serves("RSTMS0")
def select_and_end_entry(k: Call) -> int:
    k.select_status_registers()
    load_flags(k, ENTRY_FLAGS)
    return k.back(22, levels=1)


@serves("ERRSUB")
def begin_error(k: Call) -> int:
    cpu = k.cpu
    k.select_status_registers()
    load_flags(k, ENTRY_FLAGS)
    cpu.dec = 0
    k.set_status(PRINT_BIT, True)
    flags = cpu.c
    k.set_status_byte((flags & ~status.IGNORE_ERROR) >> 28)
    if flags & status.IGNORE_ERROR:
        cpu.c = k.ram[D] = flags & ~status.IGNORE_ERROR
        return k.jump("NFRKB", 41, levels=2)
    cpu.c = rotated(flags, 7)
    return k.back(30, levels=2)


@serves("STOPS")
def stop_program(k: Call) -> int:
    load_flags(k, status.PAUSED)
    k.set_status(RUNNING_BIT, False)
    return k.back(11, levels=1)


def tone_cycles(k: Call) -> int:
    """How long TONE 7 takes. There is no sound, but the time passes if flag 26 allows it."""
    return 1635 if k.ram[D] & status.AUDIO else 8


@serves("TONEB")
@serves("TONE7X")
def tone(k: Call) -> int:
    k.select(D)
    return k.back(tone_cycles(k), levels=1)


def wait_for_release(k: Call) -> int:
    """The cycles until the key is up, looked at every third cycle, and then the debounce time."""
    keyboard = k.machine.keyboard
    held = max(keyboard.release_at - k.machine.cycles, 0)
    keyboard.clear()
    count_down(k)
    return 42 + -(-held // 3) * 3


@serves("RSTKB")
def reset_keyboard(k: Call) -> int:
    return k.back(wait_for_release(k))


@serves("RST05")
def debounce(k: Call) -> int:
    count_down(k)
    return k.back(39)
