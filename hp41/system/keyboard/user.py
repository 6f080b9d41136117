"""Keys in USER mode."""

from hp41.isa.focal import is_number
from hp41.isa.keys import Key
from hp41.memory import assignments, status
from hp41.memory.status import D, Q
from hp41.system import flow
from hp41.system.core import Core, Fault
from hp41.system.functions.alpha import text_line
from hp41.system.keyboard import functions, modes, timing
from hp41.system.keyboard.prompts import name_in_q

_FIRST_LETTER, _FIRST_SMALL_LETTER = 102, 123
_Q_LOADERS = range(0x10, 0x20)
_LABEL_FROM_Q = 0xCD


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
        if code[1] in _Q_LOADERS:
            start(s, code[::-1])
        else:
            functions.start(s, code[1])
    elif 0xA0 <= code[0] <= 0xA7:
        functions.start_xrom(s, code)
    else:
        modes.note_function(s, code)
        if code[0] >= 0xF0 and not s.ram[D] & status.PROGRAM_MODE:
            _jump_bytes(s)
        elif code[0] < 0x20 or code[0] == _LABEL_FROM_Q:
            _load_q(s, code[0])
        else:
            _synthetic(s, *code)


def _synthetic(s: Core, first: int, second: int) -> None:
    """Two bytes that no ASN gives. In a program a text byte gets a null before its second byte, and so
    swallows what follows: this is the byte grabber."""
    if first < 0x90:
        functions.perform(s, bytes([first]))
    elif first < 0xC0 or first in (0xCE, functions.LBL, functions.GTO):
        functions.perform(s, functions.with_postfix(first, second))
    elif first < _LABEL_FROM_Q:
        functions.start(s, functions.END)
    else:
        functions.perform(s, bytes([first, 0, second]))


def _load_q(s: Core, first: int) -> None:
    """The Q-loader and its kin: the byte is followed by the text in Q, like a GTO by its name."""
    name = name_in_q(s.ram)
    line = bytes([first, 0xF0 + len(name)]) + name
    if s.ram[D] & status.PROGRAM_MODE:
        functions.perform(s, functions.named(functions.LBL, name) if first == _LABEL_FROM_Q else line)
        s.ram[Q] = 0
    elif first == _LABEL_FROM_Q:
        functions.perform(s, functions.named(functions.LBL, name))
    else:
        functions.perform(s, line[:1] if is_number(first) else line)


def _jump_bytes(s: Core) -> None:
    """The byte jumper: the program's last byte gives the length of a text, which is read from the program."""
    modes.end_sequence(s)
    s.machine.cycles += timing.FUNCTION_KEY
    first, count = s.pc + 1, s.code.byte(s.pc) & 15
    if s.in_rom or first + count <= 0:
        text_line(s, bytes(map(s.code.byte, range(first, first + count))))
        s.pc += count
    s.lift = True
