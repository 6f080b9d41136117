"""The program counter, and the bytes and lines at it."""

from hp41.builtin.entry_points.memory import addresses
from hp41.builtin.entry_points.service import rotated
from hp41.memory import status
from hp41.memory.code import pointer, ram_position
from tools.conformance.entry_points.cases import CALLER, Case, Setup
from tools.conformance.entry_points.conditions import flags_at_hand
from tools.conformance.entry_points.memories import (
    any_line,
    byte_in_programs,
    is_in_rom,
    line_in_ram,
    line_in_rom,
    module,
    put_address,
    put_digits,
)


def ram_byte(setup: Setup) -> None:
    """A points at a byte, and so do B and C."""
    setup.ram[0x14F:0x152] = (setup.random.getrandbits(56) for _ in range(3))
    for register in "abc":
        put_address(setup, ram_position(0x150, setup.random.randrange(7)), register)
    setup.cpu.p = 3


def two_bytes(setup: Setup) -> None:
    ram_byte(setup)
    put_address(setup, ram_position(setup.random.randrange(0xC0, 0x150), setup.random.randrange(7)), "c")
    setup.cpu.b = setup.cpu.c


def byte_at_either_end(setup: Setup) -> None:
    setup.cpu.a, setup.cpu.p = setup.cpu.a & ~0xFFFF | setup.random.choice([0x0000, 0xCFFF]), 3


def rom_word(setup: Setup) -> None:
    setup.cpu.p = 3
    for register in "ab":
        put_address(setup, CALLER + setup.random.randrange(0x100), register)


def any_byte(setup: Setup) -> None:
    (rom_word if is_in_rom(setup) else ram_byte)(setup)


def words_at_a_and_b(setup: Setup) -> None:
    for address in setup.cpu.a & 0xFFFF, setup.cpu.b & 0xFFFF:
        if address >= CALLER and is_in_rom(setup):
            setup.write(address, setup.random.choices(range(0x400), k=2))


def in_rom(setup: Setup) -> None:
    setup.cpu.st |= status.ST_ROM
    rom_word(setup)


def any_counter(setup: Setup) -> None:
    """Synthetic programs and modules store any four digits there."""
    setup.cpu.p = 3


def any_place(setup: Setup) -> None:
    """The counter may be in the middle of a line, and the line's number need not fit it."""
    byte_in_programs(setup)
    status.set_digits(setup.ram, status.B, 0, 4, pointer(addresses.ram_position(setup.cpu.a)))
    status.set_digits(setup.ram, status.E, 0, 3, setup.random.choice([0, 1, 2, 9, status.UNKNOWN_LINE]))


def line_and_pointer_q(setup: Setup) -> None:
    any_line(setup)
    setup.cpu.p, setup.cpu.qsel = setup.random.randrange(14), 1


def line_in_rom_at_c(setup: Setup) -> None:
    line_in_rom(setup)
    setup.cpu.c = setup.cpu.c & ~0xFFFF | setup.cpu.a & 0xFFFF
    setup.cpu.st |= 1 << 5


def line_with_its_register(setup: Setup) -> None:
    line_in_ram(setup)
    cpu = setup.cpu
    cpu.ram_addr = cpu.a & 0xFFF
    cpu.c = rotated(setup.ram[cpu.ram_addr], (cpu.a >> 12 & 15) - 2)
    cpu.st &= ~(1 << 7 | 1 << 6)


def line_number(setup: Setup) -> None:
    any_line(setup)
    flags_at_hand(setup)
    put_digits(setup, "a", 0, 3, setup.random.choice([0, 1, 2, 3, 5, 50]))


CASES = [
    Case("INCADA INCADP INCAD2 DECADA GTBYTA NXBYTA NXBYT3 PTBYTA PTBYTM PTLINK", ram_byte, trials=14),
    Case("CALDSP CNTBY7", two_bytes, trials=14),
    Case(
        "INCAD DECAD GTBYT NXTBYT NXTBYT_1 NBYTAB NBYTA0 PUTPCD", any_byte, words=words_at_a_and_b, trials=14
    ),
    Case("GTBYTO NXBYTO", in_rom, words=words_at_a_and_b, trials=14),
    Case("GETPC GETPCA PUTPC PUTPCA PUTPCF PUTPCX PUTPCL GETLIN SAVRTN", any_counter, trials=14),
    Case("SKPLIN SKP NOSKP DOSKP", any_line, slack=8, words=module),
    Case("SKPROM_1 ROMH05 ROMHED", line_in_rom_at_c, words=module),
    Case("MEMCHK", any_line, words=module, trials=12),
    Case("NXLSST", any_line, slack=40, words=module),
    Case("LINNUM LINNM1", any_line, slack=300, words=module),
    Case("BSTEP", line_and_pointer_q, slack=0.6, words=module, may_refuse=True),
    Case("SSTBST", any_line, slack=300, words=module, may_refuse=True),
    Case("SKPLIN LINNM1 BSTEP", any_place, slack=900, may_refuse=True),
    Case("BSTEP", any_line, slack=0.6, words=module, may_refuse=True),
    Case("INCADA DECADA", byte_at_either_end, trials=6),
    Case("NXLIN", line_with_its_register, slack=8, may_refuse=True, trials=48),
    Case("GTONN", line_number, slack=300, words=module, may_refuse=True, trials=48),
    Case("GT3DBT", line_in_ram),
]
