"""GETKEY and GETKEYX: a program reads the keyboard."""

from hp41.builtin.functions.extended.call import ExtendedCall, extended
from hp41.builtin.functions.extended.operands import fields
from hp41.builtin.functions.extended.waiting import KEY_CYCLES, show_shift
from hp41.builtin.kernel.core import Activity, Core, Fault, Wait
from hp41.isa.charset import APPEND, from_text
from hp41.isa.keys import KEYS
from hp41.memory import status
from hp41.memory.status import D, L, T, X, Y, Z
from hp41.numbers.bcd import from_int
from hp41.numbers.errors import DATA_ERROR

_GETKEY_CYCLES = 65_625
_TENTH_CYCLES = 641
_START_CYCLES = 150
_DOWN_CYCLES = 180
"""To take a key without waiting for its release."""


def key_code(key: str | None) -> int:
    """Row and column; 0 for no key."""
    return 10 * KEYS[key].row + KEYS[key].column if key else 0


def character_of(key: str, shifted: bool, alpha_mode: bool, flags: int) -> int | None:
    """The character that a key stands for. Outside ALPHA mode only the keys of digit entry have one."""
    if alpha_mode:
        legend = KEYS[key].shifted_alpha if shifted else KEYS[key].alpha
    elif shifted or not (key.isdigit() or key in (".", "CHS")):
        legend = ""
    else:
        legend = {"CHS": "-", ".": "." if flags & status.POINT else ","}.get(key, key)
    return APPEND if legend == "APPEND" else from_text(legend)[0] if len(legend) == 1 else None


def _clear_display(core: Core) -> None:
    """From the keyboard, the function's name has gone and nothing has taken its place."""
    if not core.running and not core.ram[D] & status.MESSAGE:
        core.machine.lcd.show([])


@extended("GETKEY", waits=True)
def get_key(call: ExtendedCall) -> None:
    call.core.begin(_plain_key(call.core))


def _plain_key(core: Core) -> Activity:
    _clear_display(core)
    key = yield Wait(_GETKEY_CYCLES, awake=True)
    core.machine.cycles += core.push(from_int(key_code(key))) + KEY_CYCLES * (key is not None)
    core.lift = True


@extended("GETKEYX", waits=True)
def get_key_in_time(call: ExtendedCall) -> None:
    seconds, tenths = fields(call, 1)
    if seconds > 99:
        raise Fault(DATA_ERROR)
    call.cycles += _START_CYCLES
    call.core.begin(_timed_key(call.core, _TENTH_CYCLES * (10 * seconds + tenths)))


def _timed_key(core: Core, cycles: int) -> Activity:
    """The key's code goes to Y, negative if shifted, and its character to X. SHIFT starts the wait again."""
    ram = core.ram
    key, shifted = None, False
    _clear_display(core)
    while cycles and (key := (yield Wait(cycles, awake=True))) == "SHIFT":
        shifted = not shifted
        show_shift(core, shifted)
        core.machine.cycles += KEY_CYCLES
    show_shift(core, False)
    character = None
    if key is not None:
        character = character_of(key, shifted, bool(ram[D] & status.ALPHA_MODE), ram[D])
        core.machine.cycles += _DOWN_CYCLES if ram[X] >> 52 else KEY_CYCLES
    ram[L], ram[T], ram[Z] = ram[X], ram[Z], ram[Y]
    ram[Y], ram[X] = from_int(-key_code(key) if shifted else key_code(key)), from_int(character or 0)
    core.lift = True
    # A negative time does not wait for the key's release, so a running program sees the key as well.
    if key and core.running and ram[L] >> 52:
        core.on_key(key)
