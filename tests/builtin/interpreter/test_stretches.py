"""Translated stretches are held to the plain interpreter, in every register and cycle."""

from random import Random

import pytest

from hp41 import Calculator
from hp41.builtin.interpreter import running
from hp41.builtin.interpreter.stretches import rules
from hp41.errors import UnsupportedError
from hp41.memory import status
from hp41.numbers.bcd import from_decimal, from_text
from hp41.toolchain.listing.compiler import compile_listing
from tools.conformance import actions
from tools.conformance.scenarios import listings

NEVER = 0
LABELS = ("01", "02", "03", "20", "21")
STEERING = (
    "STO d",
    "X<> d",
    "RAD",
    "DEG",
    "RCL d",
    "RCL b",
    "X<> a",
    "RCL c",
    "X<> ⊢",
    "RCL e",
    "FIX 2",
    "ENG 5",
    "CF 28",
    "CLD",
)
OTHERS = (
    "P-R",
    "R-P",
    "ATAN",
    "ASIN",
    "X^2",
    "SQRT",
    "1/X",
    "INT",
    "FRC",
    "MOD",
    "PI",
    "CLST",
    "SIGN",
    "LN",
    "E^X",
    "SIN",
    "HMS",
    "Y^X",
    "NULL",
)


def register(random):
    name = random.choice([f"{random.randrange(8):02}"] * 3 + [random.choice("XYZTL"), random.choice("MNOPQ")])
    return random.choices([name, f"IND {name}", "99"], [40, 7, 0.3])[0]


def line(random):
    kinds = {
        listings.number(random): 2,
        str(random.randrange(9)): 4,
        random.choice(listings.COMMON): 9,
        random.choice(OTHERS): 2,
        f"{random.choice(('RCL', 'STO'))} {register(random)}": 8,
        f"{random.choice(('X<>', 'ST+', 'ST-', 'ST*', 'ST/', 'ISG', 'DSE'))} {register(random)}": 5,
        random.choice(listings.TESTS): 2,
        f"{random.choice(listings.FLAG_FUNCTIONS)} {random.choice(('01', '02', '24', 'IND 01'))}": 1.5,
        f"{random.choice(('GTO', 'XEQ', 'XEQ'))} {random.choice(LABELS)}": 1,
        random.choice(STEERING): 0.4,
        random.choice(('"AB"', "ASTO 03", "VIEW X", "RTN", "RTN")): 0.6,
        "SF 25": 1,
    }
    return random.choices(list(kinds), list(kinds.values()))[0]


def listing(random):
    """It goes round for ever. Labels divide it, some of them after a RTN."""
    lines = ['LBL "T"', "LBL 00", *(line(random) for _ in range(20)), "XEQ 01", "XEQ 20", "GTO 00"]
    for label in LABELS:
        lines += [f"LBL {label}", *(line(random) for _ in range(random.randrange(12)))]
        lines += ["RTN"] * random.randrange(2)
    return "\n".join([*lines, "END"])


def content(random):
    return random.choices(
        [
            from_decimal(random.randrange(9)),
            from_decimal(f"{random.uniform(-9, 9):.9f}E{random.choice((0, 0, 1, -3, 60, 99, -90))}"),
            from_decimal(f"{random.randrange(30)}.0{random.randrange(2000):04}"),
            from_text(b"ABC"),
            random.getrandbits(56),
            int(f"{random.randrange(10**9)}00{random.randrange(3)}", 16),
        ],
        [12, 8, 4, 1, 1, 1],
    )[0]


def history(seed, hot, monkeypatch):
    """The whole state after each of many slices of a random length. Registers change in between."""
    monkeypatch.setattr(running, "HOT", hot)
    monkeypatch.setattr(running, "LINES_BEFORE_TRANSLATING", 0)
    random = Random(seed)
    calc = Calculator([], clock="stopped")
    programs = [program.hex() for program in compile_listing(listing(random))]
    (actions.plug if seed % 2 else actions.load)(calc, *programs)
    machine, states, stretches = calc.machine, [], 0
    calc.time_limit = 1
    for key in ["XEQ", "ALPHA", "9", "ALPHA"]:
        calc.settle()
        calc.tap(key)
    for _ in range(80):
        try:
            if calc.system.core.activities:  # Some improper numbers keep it busy for ever.
                calc.halt()
            if not calc.busy:
                calc.tap("R/S")
            calc.advance(random.choice((300, 3000, 30_000)))
        except UnsupportedError:
            calc.halt()
        error = calc.system.error
        states.append((machine.ram[:], machine.cycles, machine.cpu.st, machine.lcd.cells[:], error))
        stretches = max(stretches, len(calc.system.core.stretches))
        for address in random.sample([*range(10), *range(412, 420)], 6):
            machine.ram[address] = content(random)
        machine.ram[status.D] |= status.IGNORE_ERROR * random.randrange(2)
    return states, stretches


@pytest.mark.parametrize("seed", range(30))
def test_random_programs_go_exactly_as_they_do_line_by_line(seed, monkeypatch):
    plain, none = history(seed, NEVER, monkeypatch)
    translated, some = history(seed, 1 + seed % 5, monkeypatch)
    assert none == 0 < some
    for number, (expected, found) in enumerate(zip(plain, translated, strict=True)):
        assert found == expected, f"after slice {number}"


def test_a_short_program_is_not_translated():
    calc = Calculator([])
    calc.load_listing('LBL "T"\n500\nLBL 01\nDSE X\nGTO 01\nEND')
    calc.run('XEQ "T"')
    assert calc["X"] == 0 and not calc.system.core.stretches


def test_a_changed_program_is_not_run_from_its_old_translation():
    calc = Calculator([])
    calc.load_listing('LBL "T"\n4000\nSTO 00\n0\nLBL 01\nPI\nINT\n+\nDSE 00\nGTO 01\nEND')
    calc.run('XEQ "T"')
    assert calc["X"] == 12_000 and calc.system.core.stretches
    calc.run('CLP "T"')
    calc.load_listing('LBL "T"\n4000\nSTO 00\n0\nLBL 01\nPI\nSIGN\n+\nDSE 00\nGTO 01\nEND')
    calc.run('XEQ "T"')
    assert calc["X"] == 4000


def test_ctrl_c_inside_a_stretch_leaves_the_registers_as_they_were_before_the_line(monkeypatch):
    def step_counter(value, direction):
        if value == from_decimal(40):
            raise KeyboardInterrupt
        return real(value, direction)

    real = rules.step_counter
    monkeypatch.setattr(rules, "step_counter", step_counter)
    calc = Calculator([])
    calc.load_listing('LBL "T"\n4000\nSTO 00\n0\nLBL 01\n1\n+\nDSE 00\nGTO 01\nEND')
    with pytest.raises(KeyboardInterrupt):
        calc.run('XEQ "T"')
    assert (calc["X"], calc[0]) == (3961, 40)
