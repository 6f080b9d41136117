"""Assigning keys from a program."""

from hp41.builtin.directory import Entry
from hp41.builtin.functions.extended import lookup
from hp41.builtin.functions.extended.call import KEYCODE_ERR, ExtendedCall, extended
from hp41.builtin.kernel import editor
from hp41.builtin.kernel.core import Fault
from hp41.builtin.kernel.names import find_function
from hp41.isa.lines import is_end, xrom_code
from hp41.memory import assignments, buffers, status
from hp41.memory.code import chain
from hp41.memory.programs import free_registers
from hp41.memory.status import TAIL, Q, X
from hp41.numbers.bcd import to_int


@extended("PASN")
def assign(call: ExtendedCall) -> None:
    value = call.ram[X]
    name = lookup.first_name(call)[0]
    call.ram[Q] = int.from_bytes(name, "little")
    is_code = value >> 52 in (0, 9) and value & 0xFFF == 1
    key = assignments.key_from_code(-to_int(value) if value >> 52 else to_int(value)) if is_code else None
    if key is None:
        raise Fault(KEYCODE_ERR)
    core = call.core
    call.spend("PASN old key", assignments.is_assigned(call.ram, key))
    if not name:
        assignments.clear(call.ram, key)
        return
    status.set_digits(call.ram, TAIL, 0, 2, key)
    target = find_function(core, name)
    call.spend("PASN name")
    core.unknown_scratch.mark("PASN", Q)
    if isinstance(target, int):
        assignments.assign_label(call.ram, key, target + 1)
        return
    call.spend("PASN function")
    if all(slot & 0xFF not in (0, key) for _, _, slot in assignments.slots(call.ram)):
        call.spend("PASN new register")
        call.spend("PASN free register", free_registers(call.ram))
    code = xrom_code(target.fat.xrom, target.fat.number) if isinstance(target, Entry) else target.code
    with editor.needing_room(core):
        assignments.assign_function(call.ram, key, code)


@extended("CLKEYS")
def clear_keys(call: ExtendedCall) -> None:
    for _, element in chain(call.ram):
        call.spend("CLKEYS END" if is_end(element) else "CLKEYS label")
    call.spend("CLKEYS assignment", sum(1 for _ in assignments.slots(call.ram)))
    assignments.clear_all(call.ram)
    buffers.pack(call.ram)
