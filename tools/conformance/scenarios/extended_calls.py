"""Random calls of the extended functions, with operands that suit the state of memory or just miss it."""

import re
from random import Random

from hp41.isa.xroms import XROM_FUNCTIONS
from hp41.memory import status
from hp41.memory.code import ram_position, read_bytes, write_bytes
from hp41.memory.extended import PROGRAM, TEXT, ExtendedMemory
from hp41.memory.programs import append_programs, free_registers, resize
from hp41.memory.status import MEMORY_TOP, A, B, D, L, T, X, Y, Z, flag
from hp41.memory.text_file import TextFile
from hp41.numbers.bcd import from_decimal, from_text
from hp41.toolchain.listing.compiler import compile_listing

CODES = {it.name: it.code for (xrom, _), it in XROM_FUNCTIONS.items() if xrom == 25 and it.summary}
DRIVER = bytes.fromhex("a641 7f 84 84")
"""The first program starts so: a slot for the function, a CLD that a test may skip, and STOP."""
WAITING = ("ED", "GETKEY", "GETKEYX", "EMDIR")
MIXES = {
    "plain": "ALENG ANUM ANUM AROT ATOX POSA XTOA RCLFLAG STOFLAG X<>F REGMOVE REGSWAP CLRGX SIZE? ΣREG? "
    "PSIZE X=NN? X≠NN? X<NN? X<=NN? X>NN? X>=NN?",
    "data": "CRFLD CRFLD CRFLAS CLFL PURFL FLSIZE RESZFL EMROOM EMDIRX RCLPT RCLPTA SEEKPT SEEKPTA SAVEX "
    "GETX SAVERX GETRX SAVER GETR SAVEAS GETAS ASROOM",
    "text": "CRFLAS SEEKPTA RESZFL RCLPT CLFL ASROOM"
    + " APPREC APPREC APPCHR INSCHR INSREC DELCHR DELREC GETREC ARCLREC POSFL SEEKPT" * 3,
    "long records": "APPCHR INSCHR " * 6 + "SEEKPT GETREC ARCLREC DELCHR POSFL RESZFL",
    "program": "SAVEP GETSUB PASN " * 3 + "GETP GETP PCLPS CLKEYS PSIZE PURFL CRFLD RCLPTA CLFL",
}
MIXES["all"] = " ".join(name for name in CODES if name not in WAITING)
_BY_NAME = [
    "CLFL",
    "PURFL",
    "FLSIZE",
    "RCLPTA",
    "SEEKPTA",
    "SAVER",
    "GETR",
    "GETP",
    "GETSUB",
    "GETAS",
    "SAVEAS",
]
_LABELS = [b"P", b"Q1", b"LONGEST", b"RR"]
_LINES = ["SIN", "12", "-1.5E3", "STO 20", "LBL 01", "GTO 01", "XEQ 01", '"TEXT"', "ALENG", "RTN"]
_END = b"\xc0\x00\x0d"


def fresh_memory(random: Random, ram: list[int], cold: list[int]) -> None:
    """A few programs after the driver, and data registers that are not all normal."""
    ram[:] = cold
    programs = [DRIVER + _END]
    for label in random.sample(_LABELS, random.randrange(5)):
        lines = random.choices(_LINES, k=random.choice([0, 3, 10, 40]))
        lines.insert(random.choice([0, 0, len(lines) // 2]), f'LBL "{label.decode()}"')
        if random.random() < 0.2:
            lines.append('LBL "TWO"')
        (code,) = compile_listing("\n".join([*lines, "END"]))
        if random.random() < 0.5:  # As after running and editing: stored jumps, nulls, another kind of END.
            code = code[:-3].replace(b"\xb2\x00", b"\xb2\x13") + bytes(random.choice([0, 2, 9])) + code[-3:-1]
            code = bytes(random.choice([0, 0, 8])) + code + bytes([random.choice([0x09, 0x0D, 0x0F, 0x49])])
        programs.append(code)
    append_programs(ram, programs)
    if len(programs) == 1 and random.random() < 0.7:
        ram[:] = cold
        top = status.curtain(ram)
        write_bytes(ram, ram_position(top, 0) + 1, DRIVER.ljust(11, b"\0") + b"\xc0\x00\x29")
        status.set_digits(ram, status.C, 0, 3, top - 2)
    resize(
        ram, random.choice([0, 5, 20, 20, 100, 100 + free_registers(ram) - random.randrange(4)]), in_rom=True
    )
    for address in range(status.curtain(ram), MEMORY_TOP):
        ram[address] = _value(random) if random.random() < 0.9 else 2 << 52 | address


def has_driver(ram: list[int]) -> bool:
    return read_bytes(ram, ram_position(status.curtain(ram), 0) + 3, 3) == DRIVER[2:]


def _text(random: Random, longest: int = 24, letters: bytes = b"AAABBC ,.\0") -> bytes:
    return bytes(random.choices(letters, k=random.choice([random.randrange(4), random.randint(0, longest)])))[
        :longest
    ]


def _value(random: Random) -> int:
    if random.random() < 0.25:
        return from_text(_text(random, 6))
    return from_decimal(
        random.choice([0, 1, -1, 2, random.randint(-300, 1100), random.uniform(-9, 9), 1e-9, -1e50])
    )


def _near(random: Random, *limits: int) -> int:
    return max(
        random.choice(
            [random.randrange(4), random.randint(0, limits[0]), random.choice(limits) + random.randint(-2, 1)]
        ),
        0,
    )


def _x(random: Random, ram: list[int], name: str) -> int | str:
    memory = ExtendedMemory(ram)
    files = list(memory)
    file = next((it for it in files if it.number == memory.working), None)
    size, registers = file.size if file else 3, status.size(ram)
    match name:
        case "CRFLD" | "CRFLAS":
            return random.choice(
                [random.randint(1, 12), random.randint(1, 60), _near(random, 250, 125, memory.unused() - 2)]
            )
        case "RESZFL":
            return random.choice(
                [_near(random, size), size + random.randrange(150), _near(random, size + memory.unused())]
            )
        case "SEEKPT" | "SEEKPTA" if file and file.kind == TEXT:
            records = TextFile(file).records
            number = _near(random, len(records))
            return f"{number}.{_near(random, len(records[number]) if number < len(records) else 0):03}"
        case "SEEKPT" | "SEEKPTA":
            return _near(random, size)
        case "EMDIRX":
            return _near(random, len(files))
        case "REGMOVE" | "REGSWAP" | "CLRGX" | "SAVERX" | "GETRX":
            return "{}.{:03}{:03}".format(*(_near(random, registers // 2, registers) for _ in range(3)))
        case "STOFLAG":
            return f"{_near(random, 44)}.{_near(random, 44):02}"
        case "PSIZE":
            return _near(random, registers + free_registers(ram), registers)
        case "PASN":
            return random.choice([11, 12, 13, 42, random.randrange(95)])
        case "POSA":
            return random.choice(b"ABC ,.\0Z")
    return _near(random, 30, 255)


def _alpha(random: Random, ram: list[int], name: str) -> bytes:
    names = [file.name.rstrip() for file in ExtendedMemory(ram)]
    new = _text(random, 9, b"ABCDEFG") or b"F"
    old = random.choice(names or [new])
    if name in ("CRFLD", "CRFLAS"):
        return random.choice([new, new, new, old])
    if name in _BY_NAME:
        return random.choice([old, old, old, old + b"," + new, b""])
    if name in ("SAVEP", "PCLPS", "PASN"):
        label = random.choice(
            [*_LABELS, b"TWO", b"", b"" if name != "PASN" else random.choice([b"SIN", b"ALENG", b"STO"])]
        )
        return label + random.choice([b"", b"", b"," + new, b"," + old])
    if name == "ANUM":
        text = _text(random, 24, random.choice([b"0123456789" * 2 + b"..,,--+EE A", b"01.,-+E A"]))
        return re.sub(rb"(E\D*)9", rb"\g<1>8", text)  # A number out of range would be refused.
    return _text(random, 3 if name == "POSFL" else 24)


def _spoil_a_program_file(random: Random, ram: list[int]) -> None:
    for file in ExtendedMemory(ram):
        if file.kind == PROGRAM:
            file.write(file.pointer, bytes([random.randrange(256)]))
            return


def random_call(random: Random, ram: list[int], mix: str) -> str:
    """Choose a function, and set the stack, ALPHA and flags for it."""
    name = random.choice(MIXES[mix].split())
    if mix in ("text", "long records") and not ExtendedMemory(ram).working:
        name = "CRFLAS"
    if mix == "program" and random.random() < 0.03:
        _spoil_a_program_file(random, ram)
    for register in (T, Z, Y, X, L):
        ram[register] = _value(random)
    if random.random() < 0.9 and "NN?" not in name:
        ram[X] = from_decimal(f"{'-' * (random.random() < 0.15)}{_x(random, ram, name)}")
    if "NN?" in name and random.random() < 0.8:
        ram[Y] = random.choice(
            [from_text(bytes([random.choice(b"XYZTLM")])), from_decimal(_near(random, status.size(ram)))]
        )
    if name == "STOFLAG":
        ram[random.choice([X, Y, Y, Y, Z])] = 0x1FF << 44 | random.getrandbits(44) & ~0x16F2 | 0x40
    if name == "CRFLAS" and mix == "long records":
        ram[X] = from_decimal(random.choice([37, 38, 60]))
    if name in ("POSA", "XTOA") and random.random() < 0.4:
        ram[X] = from_text(_text(random, 6))
    status.set_alpha(ram, _alpha(random, ram, name) if random.random() < 0.93 else _text(random))
    for number in (random.randrange(8), 17, 22, 25, 27, 28, 29):
        ram[D] = ram[D] & ~flag(number) | flag(number) * random.randrange(2)
    ram[D] &= ~status.PRINTER_ENABLED
    ram[A], ram[B] = (
        0,
        ram[B] & 0xFFFF | random.choice([0, 0x8123 << 32 | 0x400 + status.curtain(ram) - 1 << 16]),
    )
    return name
