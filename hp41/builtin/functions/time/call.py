"""One call of a time function, and how such a function is declared."""

from collections.abc import Callable, Sequence

from hp41.builtin.kernel.core import Core
from hp41.builtin.kernel.metered import MeteredCall
from hp41.builtin.kernel.registry import function
from hp41.machine.chips.clock import Clock
from hp41.memory.status import Q


class TimeCall(MeteredCall):
    """A call of a time function. It has the timer chip at hand, brought up to date."""

    family = "time"

    @classmethod
    def unknown_scratch(cls, name: str) -> Sequence[int]:
        return [Q] if name in ("CORRECT", "XYZALM") else []

    def __init__(self, core: Core) -> None:
        super().__init__(core)
        self.chip: Clock = core.machine.clock
        self.chip.update()

    def show(self, name: str, text: bytes) -> None:
        """From the keyboard, a function also shows its result in words."""
        if not self.core.in_program:
            self.core.show_message(text)
            self.spend_case("result shown", name)


Body = Callable[[TimeCall], None]


def timed(name: str, *, lift: bool | None = True) -> Callable[[Body], Body]:
    """Declare the body of a time function. It raises Fault to fail."""

    def declare(body: Body) -> Body:
        function(name, lift=lift)(TimeCall.metered(name, body))
        return body

    return declare
