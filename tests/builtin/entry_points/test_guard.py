"""Values that the built-in system cannot reproduce may be moved about, but never become a result."""

import random

import pytest

from hp41 import Calculator
from hp41.builtin.entry_points.guard import legs
from hp41.builtin.entry_points.guard.doubts import DoubtError, Doubts
from hp41.builtin.entry_points.guard.instructions import follow
from hp41.errors import UnsupportedError
from hp41.isa import nut
from hp41.machine.machine import Machine
from hp41.machine.pages.image import PAGE_WORDS, ModuleImage, PageImage
from tests.builtin.entry_points.probes import function
from tools.conformance.state import state_of

LONG_LOOP = "C=0 W/LDI 0x3FF/again: C=C-1 X/GONC again"


def run(body, firmware=None):
    calc = Calculator([function(body)], firmware, "stopped")
    calc.run("5 ENTER^ 7 FN")
    return calc


@pytest.mark.parametrize(
    "body",
    [
        "C=M/REGN=C X/RTN",
        "C=M/RCR 7/A=C X/?A#0 X/RTNC/RTN",
        "C=M/DADD=C/C=DATA/RTN",
        "C=M/RCR 7/STK=C/C=0 W/C=STK/REGN=C X/RTN",
        "C=M/BCEX W/GOLONG RCL",
        "C=M/GOSUB CHK_NO_S/RTN",
        "C=M/A=C W/C=REGN X/SETDEC/GOSUB DV2_10/GOSUB OVFL10/REGN=C X/RTN",
        "GOSUB ENLCD/C=M/REGN=C 15/GOLONG ENCP00",
        f"{LONG_LOOP}/C=M/REGN=C X/RTN",
    ],
)
def test_a_use_of_what_the_system_left_is_refused(body):
    with pytest.raises(UnsupportedError, match='"FN" depends on what the system leaves in the CPU\'s M'):
        run(body)


def test_the_firmware_s_own_return_addresses_are_not_known():
    with pytest.raises(UnsupportedError, match="in the return stack"):
        run("SPOPND/C=0 W/C=STK/REGN=C X/GOLONG NFRPU")


@pytest.mark.parametrize(
    "body",
    [
        "C=M/REGN=C Q/C=REGN Y/REGN=C X/RTN",
        "C=M/REGN=C X/C=REGN Y/REGN=C X/RTN",
        "C=REGN Y/MCEX/A=C W/C=M/REGN=C X/RTN",
        "C=M/RCR 7/STK=C/C=STK/A=0 PQ/C=REGN Y/REGN=C X/RTN",
        "C=M/C=0 X/DADD=C/C=REGN Y/REGN=C X/RTN",
        "C=M/LDI 1/?C#0 W/RTNNC/C=REGN Y/REGN=C X/RTN",
        f"{LONG_LOOP}/C=REGN Y/M=C/{LONG_LOOP.replace('again', 'more')}/C=M/REGN=C X/RTN",
    ],
)
def test_what_does_not_depend_on_it_runs(firmware_or_none, body):
    assert run(body, firmware_or_none)["X"] == 5


def test_a_program_that_reads_them_from_the_scratch_space_is_warned():
    warnings = []
    calc = Calculator([function("C=M/REGN=C Q/RTN")], clock="stopped", warn=warnings.append)
    calc.load_listing("FN\nRCL Q\nEND")
    calc.press("R/S")
    assert 'register Q is read after "FN"' in warnings[0]


def test_a_routine_that_once_failed_is_judged_afresh(firmware_or_none):
    """FLSHAC leaves N as it was if there is no such file, and otherwise puts the file's header there."""
    calc = Calculator(
        [function("B=0 W/GOSUB FLSHAC/C=0 W/DADD=C/C=N/C=0 M/C=0 S/REGN=C L/RTN")], firmware_or_none
    )
    calc.run('"F" SF 25 FN 5 CRFLD FN')
    assert calc.raw["L"] == 5


def harmless_words():
    """Every instruction that does not leave the straight line."""
    decoded = ((word, nut.decode(lambda _, word=word: word, 0)) for word in range(0x400))
    return [
        word
        for word, found in decoded
        if found
        and found[0].flow is nut.Flow.NEXT
        and found[0].length == 1
        and "STK" not in found[0].mnemonic
    ]


def test_a_bit_that_is_not_in_doubt_is_the_same_whatever_the_doubtful_ones_were():
    words, followed = harmless_words(), 0
    for seed in range(150):
        rng = random.Random(seed)
        page = PageImage((*rng.choices(words, k=40), *[0] * (PAGE_WORDS - 40)), position=8)
        one, other = machines = Machine("stopped"), Machine("stopped")
        doubts = Doubts(one.cpu)
        doubts.add("a.m b.x c.6-3 m.s n g S3 q", "the test")
        for name, width in {**dict.fromkeys("abcmn", 56), "g": 8, "st": 14}.items():
            value = rng.getrandbits(width)
            setattr(one.cpu, name, value)
            setattr(other.cpu, name, value ^ rng.getrandbits(width) & doubts.bits[name])
        other.cpu.q = rng.randrange(14)
        for machine in machines:
            machine.rom.plug(ModuleImage((page,)))
            machine.cpu.pc = 0x8000
        for _ in range(40):
            try:
                follow(doubts, one)
            except DoubtError:
                break
            for machine in machines:
                machine.cpu.step()
            followed += 1
            for name in "a", "b", "c", "m", "n", "g", "st", "fo", "carry", "ram_addr":
                differing = getattr(one.cpu, name) ^ getattr(other.cpu, name)
                assert not differing & ~doubts.bits.get(name, 0), (seed, name)
        for address, (first, second) in enumerate(zip(one.ram, other.ram, strict=True)):
            assert not (first ^ second) & ~doubts.bits.get(address, 0)
        assert state_of(one).get("cells") == state_of(other).get("cells")
    assert followed > 3000


def branching_body(rng):
    """Moves of doubtful registers and uses of them, on ways that X chooses, some with loops and calls."""
    moves = ["A=C X", "A=C W", "BCEX W", "ACEX M", "C=B S", "B=A XS", "C=0 W", "C=REGN Y", "A=0 W", "NOP"]
    moves += ["SETHEX/GOSUB 0xE000", "N=C", "NCEX", "LDI 5", "RCR 7/RCR 7"]
    uses = ["?A#0 X", "C=A+C M", "REGN=C Z", "RCR 3", "C=M", "C=REGN Y/GOSUB CHK_NO_S/SETHEX"]
    lines = []
    for number in range(4):
        lines += ["C=REGN X", f"PT= {12 - number}", "?C#0 PT", f"GONC past{number}"]
        lines += rng.choices(moves, k=3) + rng.choices([*uses, *["NOP"] * 6])
        lines += [f"NOP/LDI 2/loop{number}: C=C-1 X/GONC loop{number}"] * (rng.random() < 0.2)
        lines += [f"past{number}: {rng.choice(moves)}"]
    return "/".join([*lines, "NOP", rng.choice(["RTN", "GOLONG RDN", "GOLONG RCL"])])


@pytest.mark.parametrize("seed", range(8))
def test_legs_that_are_worked_out_beforehand_end_as_those_that_are_followed(seed, monkeypatch):
    def history(visits):
        monkeypatch.setattr(legs, "_VISITS_BEFORE_LOOKING", visits)
        rng = random.Random(seed)
        calc, endings = Calculator([function(branching_body(rng))], clock="stopped"), []
        for _ in range(24):
            calc["X"], calc["Y"] = int("1" + "".join(rng.choices("01", k=3))), 7
            try:
                calc.run("FN")
                endings.append((calc.machine.ram[:], calc.cycles))
            except UnsupportedError:
                endings.append(("refused", calc.cycles))
        return endings, any(calc.system.core.part(legs.Legs)._legs.values())

    (followed, none), (worked_out, some) = history(0), history(1)
    assert worked_out == followed and some and not none
