"""How an M-code function gives the machine back: which endings are served, and what follows each."""

from hp41.builtin.entry_points import handover, polling
from hp41.builtin.entry_points.execution import not_served, refusal, waiting
from hp41.builtin.entry_points.routines import ENDS, SLEEPS, require_conditions
from hp41.builtin.entry_points.sequels import KEY_NAMES, SEQUELS, SERVED_UNDER_SST, Sequel, is_plain
from hp41.builtin.entry_points.service import NotServedError
from hp41.builtin.kernel import screen
from hp41.builtin.kernel.core import Activity, Core, Wait
from hp41.isa.entry_points import ADDRESSES
from hp41.isa.lines import Shape, shape_of
from hp41.memory import status
from hp41.memory.status import D

_WITH_LIFT, _LIFT_AS_LEFT = ADDRESSES["NFRPU"], ADDRESSES["NFRC"]
_OFF, _AS_IF_KEYED = ADDRESSES["OFF"], ADDRESSES["RAK70"]
_MODES = status.ALPHA_MODE | status.PROGRAM_MODE
_POLLING_SLEEPS = ADDRESSES["LSWKUP"], ADDRESSES["WKUP10"]
_RESTING, _RESTING_UNDER_A_MESSAGE = 341, 95
"""The cycles from a function's end until the firmware looks whether a key is still down."""


def check(core: Core, who: str, stepping: bool) -> Activity:
    """Refuse an ending that is not served. Sleep is as it should be until the key that ends it."""
    cpu = core.machine.cpu
    is_in_program = cpu.st & status.ST_RUNNING or (stepping and not is_plain(core, _key_down(core)))
    if (_dozes(core) or _passes_a_key(core)) and (is_in_program or core.ram[D] & status.PARTIAL_KEY):
        if not _key_down(core):
            yield from waiting(core, Wait())
        raise refusal(
            who, "sleeps in the middle of a program or a prompt, from which only HP's firmware wakes"
        )
    if _passes_a_key(core) and (cpu.st ^ core.ram[D]) & _MODES:
        raise refusal(who, "passes a key to the system without flags 48-55 in S7-0")
    if _passes_a_key(core) and (cpu.peripheral or cpu.ram_addr > status.E):
        raise refusal(who, "passes a key to the system without the status registers selected")
    if cpu.pc in ENDS and core.ram[D] & status.PARTIAL_KEY:
        raise refusal(who, "ends with its prompt unfinished, to which HP's firmware would give the next key")
    if cpu.pc == _AS_IF_KEYED and (stepping or shape_of(_keyed_code(core)) is not Shape.XROM):
        raise refusal(who, "calls RAK70 under SST or for no XROM, which the built-in system does not serve")


def sequel_of(core: Core, who: str, stepping: bool) -> Sequel | None:
    address = core.machine.cpu.pc
    if address not in SEQUELS:
        return None
    try:
        if stepping and address not in SERVED_UNDER_SST:
            raise NotServedError("under SST")
        require_conditions(address, core.machine)
        return SEQUELS[address](core)
    except NotServedError as error:
        raise not_served(who, address, error) from None


def _dozes(core: Core) -> bool:
    """Whether it waits for the next key with its own display, in place of ending."""
    cpu = core.machine.cpu
    return core.machine.lcd.on and (cpu.pc in SLEEPS or not cpu.awake)


def _passes_a_key(core: Core) -> bool:
    return core.machine.cpu.pc in SLEEPS and _key_down(core) is not None


def _key_down(core: Core) -> str | None:
    machine = core.machine
    return KEY_NAMES.get(machine.cpu.key) if machine.keyboard.check(machine.cycles, machine.cpu.pc) else None


def _key_for_the_system(core: Core) -> str | None:
    """A key that the function has left. On its way to rest, the system forgets one that is up again."""
    machine, cpu = core.machine, core.machine.cpu
    resting = _RESTING_UNDER_A_MESSAGE if core.ram[D] & status.MESSAGE else _RESTING
    comes_to_rest = cpu.pc in ENDS and not cpu.st & status.ST_RUNNING
    return (
        None if comes_to_rest and not machine.keyboard.is_down(machine.cycles + resting) else _key_down(core)
    )


def _keyed_code(core: Core) -> bytes:
    return (core.machine.cpu.c & 0xFFFF).to_bytes(2)


def finish(core: Core, before: list[int], sequel: Sequel | None) -> None:
    """What the function hands to the system is no line of a program, even if SST began it."""
    stepping, core.stepping = core.stepping, False
    try:
        _take_over(core, before)
        if sequel:
            sequel()
    finally:
        core.stepping = stepping


def _take_over(core: Core, before: list[int]) -> None:
    machine, cpu = core.machine, core.machine.cpu
    if cpu.pc == _WITH_LIFT:
        cpu.st |= status.ST_LIFT
    elif cpu.pc == _LIFT_AS_LEFT:
        machine.cycles -= 1  # NFRC is the instruction after NFRPU, from which the caller counts.
    key, was_running = _key_for_the_system(core), cpu.st & status.ST_RUNNING
    if cpu.pc not in (*ENDS, *SEQUELS):
        cpu.st &= ~status.ST_RUNNING
    machine.lcd.on |= bool(key) and cpu.pc in SLEEPS  # With a key down it does not get to sleep.
    handover.take_back(core, before)
    if cpu.pc == _OFF:
        polling.go_dark(core)
    elif cpu.pc == _AS_IF_KEYED:
        core.prompts_in_program = bool(was_running)
        core.on_assigned_key(_keyed_code(core))
    elif key and machine.lcd.on and cpu.pc not in SEQUELS:
        if cpu.pc in ENDS and not (core.running or core.ram[D] & status.MESSAGE):
            machine.lcd.show(screen.default_cells(core))
        core.on_key(key)
    elif _dozes(core):
        core.keeps_display = True
        if cpu.pc in _POLLING_SLEEPS and cpu.awake:
            polling.poll(core, polling.BEFORE_SLEEP)
        machine.rom.reset_banks()
