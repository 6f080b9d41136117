"""Lets a short piece of M-code run translated, by working out its doubts beforehand for every way through it.

A *leg* is the code from some address until it enters HP's pages, goes round a loop, or comes to something
that the guard must watch. Where the CPU stops, and after how many cycles, tells which way it took.
"""

from collections import deque
from typing import NamedTuple

from hp41.builtin.entry_points.guard.doubts import Doubts
from hp41.builtin.entry_points.guard.instructions import is_plain, passes_by, rule_for
from hp41.isa import nut
from hp41.machine.machine import Machine

_MOST_INSTRUCTIONS = 400
"""Over all the ways through one leg."""
_VISITS_BEFORE_LOOKING = 6
_MOST_SITUATIONS = 4096


class Leg(NamedTuple):
    stops: frozenset[int]
    """Where it ends, beside HP's pages."""
    doubts: dict[tuple[int, int], Doubts]
    """By the address at which it has ended, and its cycles."""


class Legs:
    """What is known of one machine's code."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._version = machine.rom.version
        self._visits: dict[object, int] = {}
        self._legs: dict[object, Leg | None] = {}

    def ahead(self, doubts: Doubts) -> Leg | None:
        """The leg that the CPU is about to run, if it is often run and its ways can be told apart."""
        cpu, rom = self._machine.cpu, self._machine.rom
        if rom.version != self._version or len(self._visits) > _MOST_SITUATIONS:
            self._version, self._visits, self._legs = rom.version, {}, {}
        situation = cpu.pc, cpu.carry, cpu.lent, cpu.trap_below, *cpu.stack, *doubts.summary()
        if situation in self._legs:
            return self._legs[situation]
        self._visits[situation] = visits = self._visits.get(situation, 0) + 1
        if visits == _VISITS_BEFORE_LOOKING and not cpu.lent:
            self._legs[situation] = _explore(self._machine, doubts)
        return self._legs.get(situation)


class _Way(NamedTuple):
    """How far one way through a leg has come."""

    address: int
    may_carry: bool
    stack: tuple[int, ...]
    doubts: Doubts
    cycles: int = 0
    passed: frozenset[int] = frozenset()


def _explore(machine: Machine, doubts: Doubts) -> Leg | None:
    cpu = machine.cpu
    waiting = deque([_Way(cpu.pc, bool(cpu.carry), tuple(cpu.stack), doubts.copy())])
    ways: list[_Way] = []
    stops = set()
    while waiting:
        ways.append(way := waiting.popleft())
        if way.address >= cpu.trap_below:
            is_new = way.address not in way.passed and len(ways) < _MOST_INSTRUCTIONS
            if is_new and (onward := _onward(machine, way)):
                waiting += onward
            else:
                stops.add(way.address)
    leg = Leg(frozenset(stops), {})
    for way in ways:
        ends_here = way.address in stops or way.address < cpu.trap_below
        if ends_here and leg.doubts.setdefault((way.address, way.cycles), way.doubts).bits != way.doubts.bits:
            return None
    return None if cpu.pc in stops else leg


def _onward(machine: Machine, way: _Way) -> list[_Way]:
    """Where the next instruction may lead. Nowhere, if only a run can tell what it does to the doubts."""
    address, may_carry, stack, doubts = way.address, way.may_carry, way.stack, way.doubts.copy()
    word, decoded = machine.rom.pages[address >> 12][address & 0xFFF], nut.decode(machine.rom.word, address)
    if not (word and decoded):
        return []
    instruction, operand = decoded
    if not is_plain(instruction) or "s0" in instruction.effect:
        return []
    if not passes_by(doubts, word):
        if not rule_for(word).only_moves:
            return []
        rule_for(word).follow(doubts, machine)

    after = address + instruction.length & 0xFFFF
    onward = _Way(after, False, stack, doubts, way.cycles + instruction.cycles, way.passed | {address})
    match instruction.flow:
        case nut.Flow.NEXT:
            return [onward._replace(may_carry=instruction.may_set_carry)]
        case nut.Flow.RETURN:
            taken = onward._replace(address=stack[0], stack=(*stack[1:], 0))
        case nut.Flow.CALL:
            if operand >= machine.cpu.trap_below and not machine.rom.pages[operand >> 12][operand & 0xFFF]:
                return []  # The CPU returns at once from a call to a zero word.
            taken = onward._replace(address=operand, stack=(after, *stack[:3]))
        case _:
            taken = onward._replace(address=operand)
    if instruction.when is None:
        return [taken]
    return [taken, onward] if may_carry else [onward] if instruction.when else [taken]
