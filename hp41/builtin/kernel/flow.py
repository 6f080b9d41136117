"""Where a program goes next: label searches, jumps, calls and returns."""

from hp41.builtin.directory import Entry
from hp41.builtin.kernel import screen
from hp41.builtin.kernel.core import IN_ROM, NONEXISTENT, Core, Fault
from hp41.builtin.timing import costs, key_costs, lookups, walks
from hp41.isa.lines import is_end, label_name, local_label
from hp41.memory import status
from hp41.memory.code import chain, pointer, ram_position
from hp41.memory.status import REGISTER, TAIL, A, B, D, E
from hp41.numbers.errors import EndlessError

_CACHED_SEARCHES = 4096
_SERVICE, _ENDING_AN_ENTRY, _SHOWING_THE_GOOSE = 172, 20, 31
"""Cycles, counted on the firmware."""


def find_local(core: Core, label: int) -> tuple[int, int]:
    """The position before the next such label, going round from the END to the top, and the cycles."""
    key = core.key, label
    found = core.labels.get(key)
    if found is None:
        found = _search_local(core, label)
        if core.is_stable(core.pc, core.pc) and len(core.labels) < _CACHED_SEARCHES:
            core.labels[key] = found
    position, cycles = found
    if position is None:
        raise Fault(NONEXISTENT, cycles)
    return position, cycles


def _search_local(core: Core, label: int) -> tuple[int | None, int]:
    cycles = 0
    for position in (core.pc, core.code.top(core.pc)):
        passed = []
        for start, line in core.lines_after(position):
            passed.append((start, line))
            if local_label(line[:2]) == label:
                return start - 1, cycles + walks.searching(position, passed) + walks.finding(start, line)
        if position <= 0 and not (passed and is_end(passed[-1][1])):
            raise EndlessError  # With a lowered curtain it can miss every END, and run off the end of memory.
        if passed and not cycles:
            cycles += walks.going_round(core.code, core.pc, passed[-1][0])
        cycles += walks.searching(position, passed)
    return None, cycles


def find_name(core: Core, name: bytes) -> tuple[int | Entry | None, int]:
    """The position before a global label in RAM, or else an XROM, or None; and the cycles."""
    found = core.names.get(name)
    if found is None:
        found = _search_name(core, name)
        if len(core.names) < _CACHED_SEARCHES:
            core.names[name] = found
    return found


def _search_name(core: Core, name: bytes) -> tuple[int | Entry | None, int]:
    passed = []
    for start, element in chain(core.ram):
        passed.append((start, element))
        if label_name(element) == name:
            return start - 1, lookups.searching_chain(name, passed)
    entry = core.directory.by_name(name)
    return entry, lookups.searching_chain(name, passed) + lookups.searching_pages(name, core.directory, entry)


def start(core: Core) -> None:
    """Run from the program counter."""
    core.running = True
    core.starts += 1
    core.machine.cycles += key_costs.STARTING
    core.ram[E] |= status.UNKNOWN_LINE
    if not core.ram[D] & status.MESSAGE:
        screen.show_goose(core)
    screen.update_annunciators(core)


def go_on_after_service(core: Core) -> None:
    """The time module answers flag 53 by starting the program anew, which tidies flags that STO d has set."""
    ram, cycles = core.ram, _SERVICE
    if ram[D] & status.DATA_ENTRY:
        ram[D] &= ~status.ENTRY_FLAGS
        cycles += _ENDING_AN_ENTRY
    ram[D] &= ~status.PAUSED
    if not ram[D] & status.MESSAGE:
        screen.show_goose(core)
        cycles += _SHOWING_THE_GOOSE
    core.machine.cycles += cycles


def start_if_asked(core: Core) -> None:
    """Flag 11 starts the program when the calculator comes on, once."""
    if core.ram[D] & status.AUTO_RUN:
        core.ram[D] ^= status.AUTO_RUN
        start(core)


def go_to(core: Core, position: int) -> int:
    """GTO."""
    core.pc = position
    if not core.running:
        core.ram[E] |= status.UNKNOWN_LINE
    return 0


def return_address(key: int) -> int:
    """A return into RAM is packed into three digits, so that a zero fourth digit tells it from ROM."""
    return key & 0xFFFF if key >= IN_ROM else key >> 3 & 0xE00 | key & 0x1FF


def note_return(core: Core) -> int:
    """The return address for a call from here. Every XEQ leaves it in register ⊢, even one that fails."""
    back = return_address(core.key)
    core.ram[TAIL] = core.ram[TAIL] & ~0xFFFF | back
    return back


def push_return(ram: list[int], back: int) -> None:
    """The oldest of the six is lost. The program counter is left at 0."""
    b = ram[B]
    ram[A] = (ram[A] << 16 | b >> 40) & REGISTER
    ram[B] = (b >> 16 << 32 | back << 16) & REGISTER


def drop_return(ram: list[int]) -> None:
    """Here too the program counter is left at 0."""
    ram[B] = (ram[A] & 0xFFFF) << 40 | ram[B] >> 32 << 16
    ram[A] >>= 16


def call(core: Core, position: int) -> int:
    """XEQ. In a program it stacks a return address; from the keyboard it starts a program afresh."""
    return call_returning_to(core, position, note_return(core))


def call_returning_to(core: Core, position: int, back: int) -> int:
    ram = core.ram
    if core.running or core.stepping:
        push_return(ram, back)
        ram[B] |= pointer(position)
        core.in_rom = position > 0
        if core.stepping:
            ram[E] |= status.UNKNOWN_LINE
        return 0
    go_to(core, position)
    clear_returns(core)
    start(core)
    return 0


def go_back(core: Core) -> bool:
    """Return to the latest caller; False if there is none."""
    ram = core.ram
    back = ram[B] >> 16 & 0xFFFF
    if not back:
        return False
    core.in_rom = back > 0xFFF
    if not core.in_rom:
        back = back >> 9 << 12 | back & 0x1FF
    drop_return(ram)
    ram[B] |= back
    if core.stepping:
        ram[E] |= status.UNKNOWN_LINE
    return True


def clear_returns(core: Core) -> None:
    core.ram[A] = 0
    core.ram[B] &= 0xFFFF


def go_to_top(core: Core) -> None:
    """Go to line 00 of the current program."""
    core.pc = core.code.top(core.pc)
    core.ram[E] &= ~0xFFF


def leave_empty_page(core: Core) -> None:
    """Before it rests, the calculator moves a counter that is in no module to the top of main memory."""
    page = core.pc >> 12
    if core.in_rom and page not in core.directory.stood_in_pages and not core.machine.rom.word(page << 12):
        go_to(core, ram_position(status.curtain(core.ram), 0))


def end_of_program(core: Core, start: int) -> int:
    """END, whose first byte is at `start`: return, or else stop at the top of the program."""
    if go_back(core):
        return 0 if core.in_rom else costs.RAM_RETURN
    core.stop()
    clear_returns(core)
    top, cycles = core.ends.get(start) or (core.code.top(start - 1), walks.stopping_at_end(core.code, start))
    if core.is_stable(top, start + 2):
        core.ends[start] = top, cycles
    core.pc = top
    core.ram[E] &= ~0xFFF
    return cycles
