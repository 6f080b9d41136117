"""How each Nut instruction passes doubts on. Most of that is worked out from its declared effect."""

import re
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import NamedTuple

from hp41.builtin.entry_points.guard.doubts import UNKNOWN_RETURN, Doubts, Place
from hp41.builtin.entry_points.service import BYTE
from hp41.isa import nut
from hp41.machine.chips import lcd
from hp41.machine.machine import Machine
from hp41.machine.translate.effects import GLOBALS, NAME
from hp41.memory.status import REGISTER

Step = Callable[[Doubts, Machine], None]

_REGISTERS = {"a", "b", "c", "m", "n", "g", "st", "fo", "key", "pt", "other"}
_ADDRESS, _WORD, _CHIP = 0xFFFF000, 0xFFF, 0x3F0
_FIXED_FIELDS = {"X": 0xFFF, "W": REGISTER, "XS": 0xF00, "M": 0x0FFFFFFFFFF000, "S": 0xF << 52}
_LOOKING_AT_VALUES = re.compile(r"\[pt\]|qsel|[|&]= a")
"""In an effect: it goes by a pointer, or combines two registers."""
_TIMER_REGISTERS = range(6)
"""A write to any other is a command, for which the timer does not look at C."""


class Rule(NamedTuple):
    concerns: Mapping[Place, int]
    """Unless one of these bits is in doubt, there is nothing to do. "ram" stands for all of RAM,
    and "stack" for the return stack, whose doubts are not kept as bits."""
    follow: Step
    """To be called just before the instruction."""
    overwrites: tuple[Place, int] | None = None
    """Bits that it sets without looking at them. They are not among its concerns."""
    only_moves: bool = False
    """Whether it sets, copies or exchanges fixed bits, so that values make no difference to the doubts."""


@cache
def rule_for(word: int) -> Rule:
    """The rule for the instruction that starts with this word."""
    instruction, operand = nut.decode(lambda _: word, 0) or (nut.INSTRUCTIONS["NOP"], 0)
    if instruction.operand is nut.Operand.FIELD:
        field, (target, *terms) = nut.FIELDS[operand], instruction.effect.split()
        used: dict[Place, int] = {
            name: _FIXED_FIELDS.get(field, REGISTER) for name in (target, *terms) if name in _REGISTERS
        }
        pointers = [] if field in _FIXED_FIELDS else ["pt", "other"] if field == "PQ" else ["pt"]
        overwrites = None
        if not pointers and terms[0] == "=" and target not in terms:
            overwrites = target, used.pop(target)
        step = partial(_on_field, field, pointers, target, terms)
        only_moves = not pointers and len(terms) == 2 and terms[0] in ("=", "<>")
        return Rule({**used, **dict.fromkeys(pointers, -1)}, step, overwrites, only_moves)
    if instruction.mnemonic in _TOUCHING_THE_BUS:
        reached, on_bus = _TOUCHING_THE_BUS[instruction.mnemonic]
        overwrites = ("c", REGISTER) if on_bus is _read else None
        return Rule(dict.fromkeys(reached.split(), -1), partial(on_bus, operand), overwrites)
    # What an effect does to a chip, such as sounding the beeper, is left out.
    moves = "; ".join(statement for statement in instruction.effect.split("; ") if "." not in statement)
    effect, carry = (text.format(n=operand, pc=0, now=0) for text in (moves, instruction.carry))
    names = sorted(_REGISTERS.intersection(NAME.findall(re.sub(r"0x\w+", "", f"{effect} {carry}"))))
    concerns: dict[Place, int] = dict.fromkeys(names, -1)
    if names == ["st"] and instruction.operand is nut.Operand.DIGIT:
        concerns["st"] = 1 << operand
    elif "st" in names:
        concerns["st"] = BYTE  # No other instruction reaches beyond S7.
    step = partial(_on_registers, names, f"{effect}\ncarry = 1 if {carry} else 0")
    return Rule(concerns, step, only_moves=carry == "0" and not _LOOKING_AT_VALUES.search(effect))


def follow(doubts: Doubts, machine: Machine) -> bool:
    """Pass the doubts through the instruction that the CPU is about to do, and say if they concern it."""
    bits, word = doubts.bits, machine.rom.word(machine.cpu.pc)
    if "carry" in bits:
        decoded = nut.decode(machine.rom.word, machine.cpu.pc)
        if decoded and decoded[0].when is not None:
            doubts.require("carry")
        del bits["carry"]
    if passes_by(doubts, word):
        return False
    rule_for(word).follow(doubts, machine)
    return True


def passes_by(doubts: Doubts, word: int) -> bool:
    """Whether an instruction looks at no doubtful bit. If so, the doubts that it overwrites are dropped.

    This needs nothing of the CPU's state, so the CPU can ask as it goes. The carry must not be in doubt.
    """
    bits = doubts.bits
    concerns, _, overwrites, _ = rule_for(word)
    for place in concerns:
        if place in bits:
            if bits[place] & concerns[place]:
                return False
        elif place == "stack" or (place == "ram" and doubts.in_ram):
            return False
    if overwrites:
        doubts.forget(*overwrites)
    return True


def is_plain(instruction: nut.Instruction) -> bool:
    """Whether the ways on from it can be told beforehand, and it leaves the ROM as it is."""
    plain_flows = nut.Flow.NEXT, nut.Flow.JUMP, nut.Flow.CALL, nut.Flow.RETURN
    return instruction.flow in plain_flows and not instruction.changes_rom


def ignores_values(doubts: Doubts, word: int) -> bool:
    """Whether what an instruction does to the doubts is the same whatever the registers hold."""
    return "carry" not in doubts.bits and (rule_for(word).only_moves or passes_by(doubts.copy(), word))


# Instructions that only move bits about


def _on_registers(names: list[str], statements: str, doubts: Doubts, machine: Machine) -> None:
    """Do the effect with the doubtful bits all 0, and with them all 1. What then differs is in doubt."""
    cpu, bits = machine.cpu, doubts.bits
    if "c" in names or "carry = 1 if 0" not in statements:
        for pointer in {"pt", "other"}.intersection(names):
            doubts.require(pointer)
    low = {"qsel": cpu.qsel}
    high = dict(low)
    for name in names:
        if name in ("pt", "other"):
            low[name], high[name] = (0, 13) if name in bits else [_pointer(machine, name)] * 2
        else:
            value, doubt = getattr(cpu, name), bits.get(name, 0)
            low[name], high[name] = value & ~doubt, value | doubt
    for values in low, high:
        exec(_compiled(statements), GLOBALS, values)
    doubts.move({name: low[name] ^ high[name] for name in (*names, "carry")})


_compiled = cache(partial(compile, filename="<nut>", mode="exec"))


def _pointer(machine: Machine, name: str) -> int:
    cpu = machine.cpu
    return cpu.q if bool(cpu.qsel) == (name == "pt") else cpu.p


# Arithmetic


def _on_field(
    field: str, pointers: list[str], target: str, terms: list[str], doubts: Doubts, machine: Machine
) -> None:
    cpu, bits = machine.cpu, doubts.bits
    if unknown := [pointer for pointer in pointers if pointer in bits]:
        _on_any_field(unknown[0], target, terms, doubts)
        return
    place = cpu.p * 14 + cpu.q if field == "PQ" else _pointer(machine, "pt")
    mask = _FIXED_FIELDS.get(field) or GLOBALS[f"{field}_MASK"][place]

    def operand(term: str) -> tuple[int, int]:
        """Its certain bits, and its doubtful ones."""
        if term not in _REGISTERS:
            return int(term) * (mask & -mask) & mask, 0
        doubt = bits.get(term, 0) & mask
        return getattr(cpu, term) & mask & ~doubt, doubt

    results = {name: operand(name)[1] for name in (target, *terms) if name in _REGISTERS}
    carry = 0
    match terms:
        case ["=", source]:
            results[target] = operand(source)[1]
            doubts.forget(target, mask)
        case ["<>", source]:
            results[target], results[source] = results[source], results[target]
        case [">>" | "<<" as direction, _]:
            results[target] = results[target] >> 4 if direction == ">>" else results[target] << 4
        case ["!=", other]:
            (first, doubt), (second, more) = operand(target), operand(other)
            carry = bool(doubt | more) and not (first ^ second) & ~(doubt | more)
        case ["<", other]:
            carry = _sum(operand(target), "-", operand(other), decimal=False) > mask
        case ["=", left, sign, right]:
            doubled = left == right and not cpu.dec
            spread = (
                results[target] << 1 if doubled else _sum(operand(left), sign, operand(right), bool(cpu.dec))
            )
            results[target], carry = spread, spread > mask
    kept: dict[Place, int] = {
        name: bits.get(name, 0) & ~mask | result & mask for name, result in results.items()
    }
    doubts.move({**kept, "carry": int(carry)})


def _on_any_field(pointer: str, target: str, terms: list[str], doubts: Doubts) -> None:
    """With its field in doubt, so is all that an instruction may change."""
    changed = {"<": [], "!=": [], "<>": [target, terms[1]]}.get(terms[0], [target])
    may_carry = not {"<", "!=", "+", "-"}.isdisjoint(terms)
    doubts.move(
        {**dict.fromkeys(changed, REGISTER), "carry": may_carry, pointer: doubts.bits[pointer]}, [pointer]
    )


def _sum(left: tuple[int, int], sign: str, right: tuple[int, int], decimal: bool) -> int:
    """The doubtful bits of a sum or difference. They go on above the field if its carry is in doubt."""
    (first, doubt), (second, more) = left, right
    either, every = doubt | more, (1 << 57) - 1
    if decimal and either:
        lowest_digit = ((either & -either).bit_length() - 1) // 4
        return every >> 4 * lowest_digit << 4 * lowest_digit
    if sign == "+":
        return (first + second ^ first + doubt + second + more) | either
    return (first - second - more ^ first + doubt - second) & every | either


# Instructions that reach beyond the CPU


def _uses(place: str, mask: int, _operand: int, doubts: Doubts, _machine: Machine) -> None:
    doubts.require(place, mask)


def _pop(_operand: int, doubts: Doubts, machine: Machine) -> None:
    doubts.forget("c", _ADDRESS)
    if machine.cpu.stack[0] == UNKNOWN_RETURN:
        doubts.add("c.6-3", "the system", "the return stack")
    else:
        doubts.take_back("c", machine.cpu.stack[0])


def _push(_operand: int, doubts: Doubts, machine: Machine) -> None:
    """Modules keep data on the return stack. It is taken that they do not return to it."""
    doubts.put_aside("c", _ADDRESS, (machine.cpu.c & _ADDRESS) >> 12)


def _read_rom(_operand: int, doubts: Doubts, _machine: Machine) -> None:
    doubts.require("c", _ADDRESS)
    doubts.forget("c", _WORD)


def _select(_operand: int, doubts: Doubts, _machine: Machine) -> None:
    doubts.move({"ram_addr": doubts.bits.get("c", 0) & 0x3FF, "c": doubts.bits.get("c", 0)})


def _address(register: int | None, doubts: Doubts, machine: Machine) -> int:
    """Of the register with this number in the selected chip, or else of the selected register."""
    doubts.require("ram_addr", -1 if register is None else _CHIP)
    doubts.forget("ram_addr")
    return machine.cpu.ram_addr if register is None else machine.cpu.ram_addr & _CHIP | register


def _read(register: int, doubts: Doubts, machine: Machine) -> None:
    address = _address(register or None, doubts, machine)
    doubts.forget("c")
    doubts.move(dict.fromkeys(("c", address), doubts.bits.get(address, 0)))


def _write(register: int | None, doubts: Doubts, machine: Machine) -> None:
    address, doubt = _address(register, doubts, machine), doubts.bits.get("c", 0)
    if machine.ram_exists(address):
        doubts.forget(address)
        doubts.move({address: doubt, "c": doubt})
    if doubt and machine.cpu.peripheral == lcd.ADDRESS:
        doubts.require("c", _WORD if register is None else _shown_bits(register))
    elif machine.cpu.peripheral == machine.clock.address and register in _TIMER_REGISTERS:
        doubts.require("c")


@cache
def _shown_bits(register: int) -> int:
    """The bits of C that a write to the display takes."""

    def cells(value: int) -> list[int]:
        display = lcd.Lcd()
        display.write(register, value)
        return display.cells

    return sum(1 << bit for bit in range(56) if cells(1 << bit) != cells(0))


_TOUCHING_THE_BUS: dict[str, tuple[str, Callable[[int, Doubts, Machine], None]]] = {
    "GOTOC": ("c", partial(_uses, "c", _ADDRESS)),
    "STK=C": ("c", _push),
    "C=STK": ("stack", _pop),
    "WMLDL": ("c", partial(_uses, "c", _ADDRESS | 0x3FF)),
    "PFAD=C": ("c", partial(_uses, "c", 0xFF)),
    "GOKEYS": ("key", partial(_uses, "key", -1)),
    "CXISA": ("c", _read_rom),
    "DADD=C": ("c ram_addr", _select),
    "C=DATA": ("ram_addr ram", _read),
    "C=REGN": ("ram_addr ram", _read),
    "REGN=C": ("c ram_addr ram", _write),
    "DATA=C": ("c ram_addr ram", lambda _, doubts, machine: _write(None, doubts, machine)),
}
"""For each, the places that it concerns, and its step, which also gets the operand."""
