"""A calculator's memory and equipment at one moment, to go back to."""

from typing import NamedTuple

from hp41.builtin.kernel.scratch import SCRATCH_DIGITS
from hp41.calculator.calculator import Calculator
from hp41.calculator.equipment import Equipment
from hp41.calculator.state.document import Content
from hp41.calculator.state.memory import adopt, capture
from hp41.calculator.state.modules import module_members


class Checkpoint(NamedTuple):
    equipment: Equipment
    content: Content
    registers: list[int]
    """Without the scratch digits, which any key may change, even one that does nothing."""
    entering: bool
    """A number or a text was being keyed in."""

    @classmethod
    def of(cls, calculator: Calculator) -> "Checkpoint":
        machine = calculator.machine
        registers = machine.ram[:]
        for address, digits in SCRATCH_DIGITS.items():
            registers[address] &= ~digits
        return cls(calculator.equipment, capture(machine), registers, calculator.modes.entering)

    def is_like(self, other: "Checkpoint") -> bool:
        """Whether going from one to the other would change nothing for the user."""
        ours, theirs = ((it.registers, it.content["machine"]["pages"], it.equipment) for it in (self, other))
        return ours == theirs

    def restore(self, calculator: Calculator) -> None:
        """The clock keeps the time that has passed since. InputError if the firmware's file has gone."""
        if calculator.equipment != self.equipment:
            calculator.refit(self.equipment)
        adopt(module_members(calculator.machine.rom) | self.content, calculator, "")
