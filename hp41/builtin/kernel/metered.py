"""One call of a module's function, which counts its cycles as it goes."""

from collections.abc import Callable, Sequence

from hp41.builtin.kernel.core import Core, Fault
from hp41.builtin.timing.meter import Meter
from hp41.numbers.errors import MathError


class MeteredCall(Meter):
    """What the body of a function is given. Each module has a subclass, which names its `family` of terms."""

    @classmethod
    def unknown_scratch(cls, name: str) -> Sequence[int]:
        """The registers in which HP's function leaves scratch digits that ours does not."""
        return ()

    def __init__(self, core: Core) -> None:
        super().__init__()
        self.core = core
        self.ram = core.ram

    def push(self, value: int) -> None:
        self.cycles += self.core.push(value)

    @classmethod
    def metered(cls, name: str, body: Callable[..., None]) -> Callable[..., int]:
        """Turn the body of the function `name` into a callable that takes the Core and returns the cycles.

        The body takes a call and then the function's operand, if it has one. It raises Fault to fail.
        """

        unknown = cls.unknown_scratch(name)

        def run(core: Core, *operand: int | bytes) -> int:
            call = cls(core)
            try:
                call.do(name, body, *operand)
            except MathError as error:
                call.spend_case("failure", name, error.message)
                raise Fault(error.message, call.cycles + error.cycles) from None
            finally:
                core.unknown_scratch.mark(name, *unknown)
            return call.cycles

        return run

    def do(self, name: str, body: Callable[..., None], *operand: int | bytes) -> None:
        body(self, *operand)
        self.spend_case("function", name)
