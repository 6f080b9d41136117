"""How each kind of line is written into a stretch.

A rule takes the same arguments as the function that does the line, with a Draft in place of the Core.
Functions that only move numbers about are their own rules. A function that has no rule ends the stretch.
"""

from collections.abc import Callable
from typing import TypeVar

from hp41.builtin.functions import compare, control, flags, math, registers, stack, transcendental
from hp41.builtin.interpreter.stretches.draft import Draft, UntranslatableError
from hp41.builtin.interpreter.stretches.registers import Value
from hp41.builtin.kernel import flow
from hp41.builtin.kernel.core import IN_ROM
from hp41.builtin.timing import costs
from hp41.memory.status import MESSAGE, TAIL, D, L, Q, T, X, Y, Z, flag
from hp41.numbers import algebra, arithmetic, parts, unpacked
from hp41.numbers.bcd import MAGNITUDE
from hp41.numbers.counter import step_counter
from hp41.numbers.entry import NumberLine
from hp41.numbers.fallback import proper_only
from hp41.numbers.wide import Result

Rule = Callable[..., int]
_R = TypeVar("_R", bound=Rule)

_PENDING_RETURNS = 6
_MOVES: tuple[Rule, ...] = (
    *(stack.enter, stack.clear_x, stack.clear_stack, stack.exchange, stack.roll_down, stack.roll_up),
    *(stack.last_x, math.pi, registers.recall, registers.store, registers.exchange),
)
RULES: dict[Callable[..., int], Rule] = {move: move for move in _MOVES}


def _rule_for(function: Callable[..., int]) -> Callable[[_R], _R]:
    def register(rule: _R) -> _R:
        RULES[function] = rule
        return rule

    return register


@_rule_for(stack.number_line)
def _number(draft: Draft, number: NumberLine) -> int:
    draft.ram[Q], draft.ram.marks = number.buffer, number.marks
    return draft.push(number.value)


# Arithmetic

_ON_UNPACKED: dict[Callable[..., Result], Callable[..., unpacked.Outcome]] = {
    arithmetic.add: unpacked.add,
    arithmetic.subtract: unpacked.subtract,
    arithmetic.multiply: unpacked.multiply,
    arithmetic.divide: unpacked.divide,
    algebra.square: unpacked.square,
    algebra.reciprocal: unpacked.reciprocal,
    parts.negate: unpacked.negate,
    parts.absolute: unpacked.absolute,
    algebra.square_root: unpacked.square_root,
}


def _calculate(draft: Draft, operation: Callable[..., Result], *operands: Value) -> Value:
    """The line may be given up here, so it stores only afterwards."""
    if operation in _ON_UNPACKED:
        numbers = map(draft.ram.unpacked, operands)
        result = draft.ordinary(_ON_UNPACKED[operation], *numbers, most_cycles=unpacked.MOST_CYCLES)
        if operation is parts.absolute and operands[0].raw:  # Dropping the sign is quicker than packing.
            return Value(f"({operands[0].raw} & {MAGNITUDE})", result)
        return Value(unpacked=result)
    result, cycles = draft.results(2, proper_only(operation), *map(draft.ram.raw, operands))
    draft.spend_any(cycles, result)
    return Value(result)


@_rule_for(math.replace_x)
def _replace_x(_on_proper: math.Unary, operation: math.Unary, draft: Draft) -> int:
    ram = draft.ram
    ram[L], ram[X] = ram[X], _calculate(draft, operation, ram[X])
    return 0


@_rule_for(math.replace_y_and_x)
def _replace_y_and_x(_on_proper: math.Binary, operation: math.Binary, draft: Draft) -> int:
    ram = draft.ram
    ram[L], ram[X], ram[Y], ram[Z] = ram[X], _calculate(draft, operation, ram[Y], ram[X]), ram[Z], ram[T]
    return 0


@_rule_for(math.change_sign)
def _change_sign(draft: Draft) -> int:
    draft.ram[X] = _calculate(draft, parts.negate, draft.ram[X])
    return 0


@_rule_for(registers.combine)
def _combine(_operator: str, operation: math.Binary, draft: Draft, postfix: int) -> int:
    ram, address = draft.ram, draft.address(postfix)
    ram[address] = _calculate(draft, operation, ram[address], ram[X])
    return 0


def _in_angular_mode(draft: Draft, operation: Callable[..., object], *places: int) -> int:
    """A function that has a result for each operand, and leaves a number in the scratch registers."""
    ram, mode = draft.ram, draft.source.call(transcendental.angular_mode, "ram")
    operands = [ram.raw(ram[place]) for place in places]
    *results, cycles, scratch = draft.results(len(places) + 2, proper_only(operation), *operands, mode)
    draft.spend_any(cycles, *results)
    ram.let_go(Q)
    draft.write(draft.source.call(math.leave_scratch, "ram", scratch))
    ram[L] = ram[X]
    for place, result in zip(places, results, strict=True):
        ram[place] = Value(result)
    return 0


@_rule_for(transcendental.on_angle)
def _on_angle(operation: transcendental.Angular, draft: Draft) -> int:
    return _in_angular_mode(draft, operation, X)


@_rule_for(transcendental.on_coordinates)
def _on_coordinates(operation: transcendental.Coordinates, draft: Draft) -> int:
    return _in_angular_mode(draft, operation, Y, X)


# Tests


@_rule_for(compare.ask_if_same)
def _ask_if_same(wanted: bool, draft: Draft) -> int:
    draft.prepare_skip()
    ram = draft.ram
    draft.branch(f"{ram.raw(ram[X])} {'==' if wanted else '!='} {ram.raw(ram[Y])}")
    return 0


@_rule_for(compare.ask_against_y)
def _ask_against_y(answers: compare.Answers, draft: Draft) -> int:
    draft.prepare_skip()
    y, x = (draft.ram.unpacked(draft.ram[place]) for place in (Y, X))
    excess = draft.ordinary(unpacked.difference, y, x, most_cycles=unpacked.MOST_CYCLES)
    return _answer(draft, excess, *reversed(answers))


@_rule_for(compare.ask_against_zero)
def _ask_against_zero(answers: compare.Answers, draft: Draft) -> int:
    draft.prepare_skip()
    return _answer(draft, draft.ram.unpacked(draft.ram[X]), *answers)


def _answer(draft: Draft, number: str, *answers: compare.Answer) -> int:
    """End a test whose answers are for a number that is negative, 0 or positive."""
    negative, zero, positive = answers
    passed, cycles = draft.source.variable("passed"), draft.source.variable("deciding")
    draft.write(f"{passed}, {cycles} = {negative} if {number}[0] else {positive} if {number}[1] else {zero}")
    draft.spend(cycles, max(most for _, most in answers))
    draft.branch(passed)
    return 0


@_rule_for(registers.count)
def _count(direction: int, draft: Draft, postfix: int) -> int:
    draft.prepare_skip()
    ram, address = draft.ram, draft.address(postfix)
    counter, skips, cycles = draft.results(3, step_counter, ram.raw(ram[address]), direction)
    draft.spend_any(cycles)
    ram[address] = Value(counter)
    draft.branch(f"not {skips}")
    return 0


# Flags


def _flag(postfix: int, last: int) -> int:
    """The mask of a flag that is named directly."""
    if postfix > last:
        raise UntranslatableError
    return flag(postfix)


@_rule_for(flags.ask_about_flag)
def _ask_about_flag(wanted: bool, draft: Draft, postfix: int) -> int:
    mask = _flag(postfix, flags.LAST_FLAG)
    draft.prepare_skip()
    draft.spend(str(costs.FLAGS[postfix]), costs.FLAGS[postfix])
    draft.branch(f"ram[{D}] & {mask} {'!=' if wanted else '=='} 0")
    return 0


@_rule_for(flags.choose_mode)
def _change_flags(mask: int, bits: int, draft: Draft) -> int:
    draft.ram.note_format()
    draft.write(draft.source.call(flags.change, "core", mask, bits))
    return 0


@_rule_for(flags.set_flag)
def _set_flag(draft: Draft, postfix: int) -> int:
    mask = _flag(postfix, flags.LAST_USER_FLAG)
    return _change_flags(mask, mask, draft) + costs.FLAGS[postfix]


@_rule_for(flags.clear_flag)
def _clear_flag(draft: Draft, postfix: int) -> int:
    return _change_flags(_flag(postfix, flags.LAST_USER_FLAG), 0, draft) + costs.FLAGS[postfix]


# Labels, jumps and calls


@_rule_for(control.label)
def _label(draft: Draft) -> int:
    cells = draft.source.name(draft.core.machine.lcd.cells)
    moving = f"{cells}.insert(0, {cells}.pop()) or {costs.MOVED_GOOSE}"
    draft.spend(f"(0 if ram[{D}] & {MESSAGE} else {moving})", costs.MOVED_GOOSE)
    return 0


@_rule_for(flow.go_to)
def _go_to(draft: Draft, position: int) -> int:
    draft.jump(position)
    return 0


@_rule_for(flow.call)
def _call(draft: Draft, position: int) -> int:
    if len(draft.returns) == _PENDING_RETURNS:
        raise UntranslatableError
    back = flow.return_address(draft.key)
    draft.write(f"ram[{TAIL}] = ram[{TAIL}] & ~0xFFFF | {back}")
    draft.write(draft.source.call(flow.push_return, "ram", back))
    draft.returns.append(draft.key)
    draft.jump(position)
    return 0


@_rule_for(control.back)
def _back(draft: Draft) -> int:
    """Only from a call that this stretch has made is it known where RTN leads."""
    if not draft.returns:
        raise UntranslatableError
    draft.write(draft.source.call(flow.drop_return, "ram"))
    draft.key = draft.returns.pop()
    return 0 if draft.key >= IN_ROM else costs.RAM_RETURN


@_rule_for(flow.end_of_program)
def _end(draft: Draft, _start: int) -> int:
    return _back(draft)
