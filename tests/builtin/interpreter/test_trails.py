"""M-code on a trail is held to the same code under the guard, in every register and cycle."""

from contextlib import suppress
from random import Random

import pytest

from hp41 import Calculator
from hp41.builtin.entry_points import endings
from hp41.builtin.entry_points.guard.doubts import Doubts
from hp41.builtin.entry_points.guard.rehearsal import rehearsed
from hp41.builtin.entry_points.routines import ENDS, is_confined, routine_at
from hp41.builtin.entry_points.service import EntryCall, NotServedError
from hp41.builtin.interpreter import running
from hp41.builtin.kernel.core import Core
from hp41.errors import UnsupportedError
from hp41.isa.entry_points import ENTRY_POINTS
from hp41.isa.entry_points.parts import masks
from hp41.memory import status
from hp41.numbers.bcd import from_decimal, from_text
from hp41.numbers.errors import MathError
from tests.builtin.entry_points.probes import function
from tests.builtin.entry_points.test_recorded import recorded
from tools.conformance.entry_points import answers

NEVER = 0
LOOP = 'LBL "T"\nLBL 00\nRCL 00\nRCL 01\nX<> 02\nSTO 01\nSF 25\nFN\nENTER^\nFN\nSTO 03\nGTO 00\nEND'
USUAL = (
    "A=C X; A=C W; BCEX W; ACEX M; C=0 W; C=REGN Y; A=0 W; RCR 3; REGN=C Z; C=C+1 PT; SETDEC/C=C+C M",
    "SELQ/PT= 5; SELP; LC 7; N=C; G=C; ST=1 4; CSTEX/CSTEX; ST=0 11; C=0 X/DADD=C",
    "C=REGN X/A=C W/C=REGN Y/SETDEC/GOSUB MP2_10/SETHEX; SETHEX/GOSUB 0xE000; GOSUB R_SUB",
    "C=0 W/PT= 6/LC 8/CXISA/REGN=C L; C=REGN Y/GOSUB CHK_NO_S/SETHEX",
)
RARE = (
    "C=M/REGN=C T; C=B W/?C#0 X/RTNC; C=REGN X/DADD=C/DATA=C/C=0 W/DADD=C; C=0 W/CXISA",
    "ST=0 13; DISTOG/DISTOG",
    "C=REGN d/C=C+1 XS/REGN=C d; C=REGN c/SETHEX/C=C+1 M/REGN=C c; GOLONG ERRDE",
)
ENDINGS = "RTN; GOLONG RDN; SETHEX/GOLONG SKP; GOLONG NOSKP; GOLONG NFRC; C=REGN Y/GOLONG NFRX; GOLONG NFRENT"


def body(random):
    """The digits of X choose among its ways."""
    usual, rare, endings = ("; ".join(it).split("; ") for it in (USUAL, RARE, [ENDINGS]))
    lines = ["A=0 W/B=0 W"] * (random.random() < 0.7)  # Otherwise they are in doubt.
    for number in range(3):
        lines += ["C=REGN X", f"PT= {12 - number}", "?C#0 PT", f"GONC past{number}"]
        lines += random.choices(usual, k=4) + random.choices([*rare, *endings, *["NOP"] * 16])
        lines += ["NOP", f"past{number}: NOP"]
    return "/".join([*lines, random.choice(endings)]).replace("/GO", "/NOP/GO").replace("NOP/GONC", "GONC")


def content(random):
    number = from_decimal(f"{random.choice('+-')}{''.join(random.choices('0019', k=4))}")
    return random.choices([number, from_text(b"A"), random.getrandbits(56)], [12, 1, 1])[0]


def history(seed, hot, monkeypatch):
    """The whole state after each of many slices, and how many calls needed the guard."""
    monkeypatch.setattr(running, "HOT", hot)
    monkeypatch.setattr(running, "LINES_BEFORE_TRANSLATING", 0)
    guarded, real = [], endings.finish
    monkeypatch.setattr(endings, "finish", lambda *arguments: (guarded.append(1), real(*arguments)))
    random = Random(seed)
    calc = Calculator([function(body(random))], clock="stopped", warn=lambda _: None)
    calc.load_listing(LOOP)
    start, machine, states = calc.position_of(b"T"), calc.machine, []
    cold = machine.ram[status.C]
    for _ in range(120):
        refusal = ""
        try:
            if not calc.running:
                calc.halt()
                calc.go_to(start)
                calc.tap("R/S")
            calc.advance(random.choice((300, 2000, 9000)))
        except UnsupportedError as error:
            refusal = error.message
        lasting = machine.cpu.st & (status.ST_ROM | status.ST_LIFT | status.ST_RUNNING)
        states.append((machine.ram[:], machine.cycles, lasting, calc.display, calc.system.error, refusal))
        machine.ram[status.C] = cold
        for register in range(3):
            machine.ram[status.curtain(machine.ram) + register] = content(random)
    monkeypatch.undo()
    return states, len(guarded)


def test_random_functions_end_exactly_as_they_do_under_the_guard(monkeypatch):
    spared = 0
    for seed in range(30):
        (plain, always), (along_trails, seldom) = (history(seed, hot, monkeypatch) for hot in (NEVER, 2))
        for number, (expected, found) in enumerate(zip(plain, along_trails, strict=True)):
            assert found == expected, f"seed {seed}, after slice {number}"
        spared += seldom < always / 2
    assert spared >= 15


@pytest.mark.parametrize("job", answers.JOBS)
def test_a_confined_routine_changes_nothing_beyond_the_status_registers_and_never_waits(job):
    def beyond():
        return machine.ram[16:], machine.lcd.snapshot(), machine.clock.snapshot(), machine.cpu.peripheral

    for case in recorded(job):
        if is_confined(case.entry.state["pc"]):
            machine = case.entry.machine()
            cpu = machine.cpu
            cpu.st, cpu.ram_addr, cpu.peripheral = cpu.st | status.ST_RUNNING, cpu.ram_addr & 15, 0
            before = beyond()
            with suppress(MathError, NotServedError):
                assert isinstance(routine_at(cpu.pc)(EntryCall(Core(machine))), int), case.name
            assert beyond() == before, case.name


def doubts_left(machine):
    """Of all that is no input, with how the routine ends. None if it fails, or depends on them."""
    cpu, core = machine.cpu, Core(machine)
    routine, doubts, call = ENTRY_POINTS[cpu.pc], Doubts(cpu), EntryCall(core)
    doubts.add(f"a b m n g {'p' if cpu.qsel else 'q'}", "the test")
    for name, mask in masks(" ".join(routine.takes)).items():
        doubts.forget("other" if name in "pq" else name, mask)
    passage = rehearsed(core, doubts.bits)
    if not (passage and passage.is_usual):
        return None
    routine_at(cpu.pc)(call)
    doubts.bits = dict(passage.left)
    doubts.add(" ".join([routine.inexact, *call.unknown]), "the test")
    return (cpu.pc if cpu.pc in ENTRY_POINTS else None, cpu.st, *call.unknown), doubts.bits


@pytest.mark.parametrize("job", answers.JOBS)
def test_a_confined_routine_passes_doubts_on_alike_whatever_its_operands(job):
    seen = {}
    for case in recorded(job):
        if is_confined(case.entry.state["pc"]) and not case.disturbance:
            machine = case.entry.machine()
            cpu = machine.cpu
            cpu.st &= status.ST_RUNNING | status.ST_ROM
            start = case.name, cpu.st, cpu.qsel
            if (found := doubts_left(machine)) and cpu.pc not in ENDS:
                ending, bits = found
                assert seen.setdefault((start, ending), bits) == bits, case.name
