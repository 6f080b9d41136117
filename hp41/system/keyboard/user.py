"""Keys in USER mode."""

from hp41.isa.keys import Key
from hp41.memory import assignments, status
from hp41.memory.status import D, Q
from hp41.system import flow
from hp41.system.core import Core, Fault
from hp41.system.keyboard import functions, modes, timing

_FIRST_LETTER, _FIRST_SMALL_LETTER = 102, 123


def press(s: Core, key: Key, shifted: bool) -> bool:
    """Do what the key is assigned to, or else its local label A-J or a-e. False if there is neither."""
    byte = assignments.key_byte(key.row, key.column, shifted)
    if assignments.is_assigned(s.ram, byte):
        s.machine.cycles += timing.ASSIGNMENT_SEARCH
        found = assignments.look_up(s.ram, byte)
        if isinstance(found, int):
            name = s.code.line_after(found - 1)[1][4:]
            s.ram[Q] = int.from_bytes(name[:7], "little")
            _call_label(s, found, name)
        elif found:
            start(s, found)
        return found is not None
    if key.row > 2 - shifted or s.ram[D] & status.PROGRAM_MODE:
        return False
    label = (_FIRST_SMALL_LETTER if shifted else _FIRST_LETTER) + 5 * (key.row - 1) + key.column - 1
    try:
        flow.find_local(s, label)
    except Fault as missing:
        s.machine.cycles += missing.cycles
        return False
    modes.note_function(s, bytes([functions.XEQ]))
    functions.perform(s, functions.with_postfix(functions.XEQ, label))
    return True


def _call_label(s: Core, start: int, name: bytes) -> None:
    """The label that holds the key runs, even if a later one has the same name."""
    modes.note_function(s, b"\x1e")
    if s.ram[D] & status.PROGRAM_MODE:
        functions.perform(s, functions.named(functions.XEQ, name))
        return
    modes.end_sequence(s)
    s.machine.cycles += timing.FUNCTION_KEY
    flow.call(s, start - 1)
    s.lift = True


def start(s: Core, code: bytes) -> None:
    """The two bytes of an assignment: a filler and a function, an XROM, or a whole synthetic line."""
    if code[0] < 0x10:
        functions.start(s, code[1])
    elif 0xA0 <= code[0] <= 0xA7:
        functions.start_xrom(s, code)
    else:
        modes.note_function(s, code)
        functions.perform(s, _synthetic(code))


def _synthetic(code: bytes) -> bytes:
    first = code[0]
    if first < 0x90:
        return code[:1]
    if first < 0xC0 or first in (0xCE, 0xCF):
        return functions.with_postfix(first, code[1])
    return bytes([first, 0, code[1]])
