"""Labels, stopping, pausing, sound and power."""

from hp41.builtin.entry_points import polling
from hp41.builtin.functions.flags import digit
from hp41.builtin.kernel import flow
from hp41.builtin.kernel.core import Core
from hp41.builtin.kernel.registry import announce, function
from hp41.builtin.kernel.sound import sound
from hp41.builtin.modules import Event
from hp41.builtin.timing import costs, tones
from hp41.memory import status
from hp41.memory.status import D


def label(core: Core) -> int:
    """Any LBL. It only moves the goose, the mark that crosses the display while a program runs."""
    if not core.ram[D] & status.MESSAGE:
        cells = core.machine.lcd.cells
        cells.insert(0, cells.pop())
        return costs.MOVED_GOOSE
    return 0


@function("RTN")
def back(core: Core) -> int:
    if not core.in_program:
        flow.clear_returns(core)
        flow.go_to_top(core)
    elif flow.go_back(core):
        return 0 if core.in_rom else costs.RAM_RETURN
    else:
        core.stop()
        return costs.term("stopping at RTN")
    return 0


@function("STOP")
def stop(core: Core) -> int:
    core.ram[D] &= ~status.PAUSED  # STO d may have set it.
    core.stop()
    return 0


@function("PSE")
def pause(core: Core) -> int:
    if core.running:
        core.stop()
        core.ram[D] |= status.PAUSED
        core.pause = costs.PAUSE
    return 0


@function("OFF", lift=None)
def switch_off(core: Core) -> int:
    polling.go_dark(core)
    return 0


@function("BEEP")
def beep(core: Core) -> int:
    return costs.term("BEEP sounding") if sound(core) else 0


@function("TONE")
def tone(core: Core, postfix: int) -> int:
    number = digit(core, postfix)
    return tones.CYCLES[number] if sound(core) else 0


@function("ADV")
def advance_paper(core: Core) -> int:
    return announce(core, Event.ADVANCE_PAPER)
