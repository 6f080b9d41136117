"""The chain of labels and ENDs, searches, and the calls and returns of programs."""

from hp41.isa.charset import from_text
from hp41.isa.entry_points.function_addresses import MAINFRAME_ADDRESSES, XROM_ADDRESSES
from hp41.isa.lines import xrom_code
from hp41.memory import status
from hp41.memory.code import chain
from hp41.memory.status import REGISTER
from tools.conformance.entry_points.cases import CALLER, Case, Setup
from tools.conformance.entry_points.memories import (
    LOCAL_LABELS,
    XROM,
    any_line,
    any_name,
    byte_in_programs,
    line_in_ram,
    module,
    module_functions,
    programs,
    put_address,
    put_digits,
)


def element(setup: Setup) -> None:
    programs(setup)
    position, line = setup.random.choice(list(chain(setup.ram)))
    put_address(setup, position)
    setup.cpu.c = setup.cpu.c & ~0xFFFF | int.from_bytes(line[:2])


def element_at_c(setup: Setup) -> None:
    element(setup)
    setup.cpu.a, setup.cpu.c = setup.cpu.c, setup.cpu.a


def register_c(setup: Setup) -> None:
    programs(setup)
    setup.cpu.c = setup.ram[status.C]


def name(setup: Setup) -> None:
    programs(setup)
    setup.cpu.m = setup.ram[status.Q] = any_name(setup.random)


def two_names(setup: Setup) -> None:
    """Modules often leave register Q as it is, and may take an empty name, or text with its sign."""
    programs(setup)
    random = setup.random
    setup.cpu.m = any_name(random) * bool(random.randrange(4))
    setup.ram[status.Q] = random.choice([0, setup.ram[status.Q], any_name(random), any_name(random)])
    if not random.randrange(3):
        setup.cpu.m, setup.ram[status.Q] = (name | 1 << 52 for name in (setup.cpu.m, setup.ram[status.Q]))


def system_name(setup: Setup) -> None:
    programs(setup)
    text = setup.random.choice([it for it in MAINFRAME_ADDRESSES | XROM_ADDRESSES if len(it) <= 7])
    setup.cpu.m = setup.ram[status.Q] = int.from_bytes(from_text(text), "little")


def xrom_number(setup: Setup) -> None:
    random = setup.random
    xrom, count = random.choice([(XROM, 7), (XROM, 7), (XROM + 1, 7), (25, 64), (26, 40)])
    setup.cpu.c = setup.cpu.c & ~0xFFF | xrom << 6 | random.randrange(count)


def local_label(setup: Setup) -> None:
    any_line(setup)
    setup.cpu.a = setup.cpu.a & ~0xFFF | setup.random.choice(LOCAL_LABELS)
    setup.cpu.st &= ~(1 << 6)


def name_at_the_left(setup: Setup) -> None:
    setup.cpu.c = setup.cpu.c << 8 * setup.random.randrange(7) & REGISTER


def in_a_program(setup: Setup) -> None:
    """Running, being stepped or at rest, and with or without a pending return."""
    ram, random = setup.ram, setup.random
    any_line(setup)
    back = random.choice(
        [0, module_functions()[1].address + 9, status.curtain(ram) - 1 | random.randrange(7) << 9]
    )
    status.set_digits(ram, status.B, 4, 4, back)
    ram[status.D] |= status.SINGLE_STEP * random.randrange(2)
    put_digits(setup, "b", 0, 4, setup.cpu.a)


def label_in_rom(setup: Setup) -> None:
    in_a_program(setup)
    for register in "ac":
        put_address(setup, setup.random.choice(module_functions()[1:4]).address, register)


def xrom_line(setup: Setup) -> None:
    in_a_program(setup)
    setup.cpu.g, second = xrom_code(XROM, setup.random.randrange(6))
    for register in "c", "st":
        put_digits(setup, register, 0, 2, second)
    setup.cpu.p = 2


def some_mcode(setup: Setup) -> None:
    for register in "ac":
        put_address(setup, CALLER + setup.random.randrange(0x1000), register)


CASES = [
    Case("GTFEND GTFEND_2 GTFEN1 FSTIN", register_c),
    Case("GTLINK UPLINK CPGM10 CPGMHD FLINKA", element),
    Case("GTLNKA FLINK", element_at_c),
    Case("FLINKA", byte_in_programs),
    Case("FLINKP", line_in_ram),
    Case("ASRCH SAROM", name, slack=0.2, words=module),
    Case("ASRCH SAROM", two_names, slack=0.2, words=module, may_refuse=True, trials=48),
    Case("ASRCH", system_name, slack=0.1, words=module),
    Case("GTRMAD", xrom_number, words=module, trials=48),
    Case("SEARCH DOSRCH", local_label, slack=15, words=module, trials=48),
    Case("RTJLBL", name_at_the_left),
    Case("XRM10 XGI57", label_in_rom, words=module),
    Case("XGI07 XEQC01 CLRSB2 CLRSB3", in_a_program, words=module),
    Case("XROM_12 XROM_13", some_mcode),
    Case("XRTN RTN XEND RTN10 RTN30", in_a_program, slack=2, words=module),
    Case("RTN30_5", in_a_program, slack=2, words=module, may_refuse=True),
    Case("XROM", xrom_line, words=module),
]
