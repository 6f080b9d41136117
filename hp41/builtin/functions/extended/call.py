"""One call of an extended function: how it is declared, and the errors that it may end in."""

from collections.abc import Callable, Sequence

from hp41.builtin.kernel.metered import MeteredCall
from hp41.builtin.kernel.registry import function
from hp41.memory.status import TAIL, E, P, Q

CHKSUM_ERR = "CHKSUM ERR"
DUP_FL = "DUP FL"
END_OF_FL = "END OF FL"
END_OF_REC = "END OF REC"
FL_NOT_FOUND = "FL NOT FOUND"
FL_SIZE_ERR = "FL SIZE ERR"
FL_TYPE_ERR = "FL TYPE ERR"
KEYCODE_ERR = "KEYCODE ERR"
NAME_ERR = "NAME ERR"
NO_DRIVE = "NO DRIVE"
NO_ROOM = "NO ROOM"
REC_TOO_LONG = "REC TOO LONG"

_UNKNOWN_SCRATCH: dict[str, Sequence[int]] = {
    **dict.fromkeys(("CRFLAS", "CRFLD", "PURFL", "RESZFL", "SAVEP", "STOFLAG"), (Q,)),
    **dict.fromkeys(("GETP", "GETSUB", "PCLPS"), (Q, TAIL, E)),
    **dict.fromkeys(("ANUM", "PSIZE"), (Q, P)),
    "CLKEYS": (TAIL, E),
    "POSFL": (P,),
}


class ExtendedCall(MeteredCall):
    family = "extended"

    @classmethod
    def unknown_scratch(cls, name: str) -> Sequence[int]:
        return _UNKNOWN_SCRATCH.get(name, ())


Body = Callable[[ExtendedCall], None]


def extended(name: str, *, waits: bool = False) -> Callable[[Body], Body]:
    """Declare the body of an extended function. It raises Fault to fail.

    Stack lift is enabled afterwards. One that `waits` ends in an activity, and must enable it there.
    """

    def declare(body: Body) -> Body:
        function(name, lift=None if waits else True)(ExtendedCall.metered(name, body))
        return body

    return declare
