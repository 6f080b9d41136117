"""The declarations of entry points, and the routines that go with them."""

import subprocess
import sys
from collections import Counter

import pytest

from hp41.builtin.entry_points import conditions
from hp41.builtin.entry_points.routines import SERVED, routine_at
from hp41.builtin.entry_points.service import ROUTINES_BY_NAME
from hp41.isa.entry_points import ADDRESSES, ENTRY_POINTS, JOBS
from hp41.isa.entry_points.declaration import condition_text
from hp41.machine.machine import Machine
from tools import entry_point_list
from tools.conformance.parts import masks


def test_no_address_or_name_is_declared_twice():
    declared = [it for job in JOBS for it in job.entry_points]
    counts = Counter(key for it in declared for key in {it.address, it.name, it.spelling or it.name})
    assert [key for key, count in counts.items() if count > 1] == []


def test_what_is_declared_as_served_is_what_has_a_routine():
    for address in SERVED:
        routine_at(address)
    assert {ADDRESSES[name] for name in ROUTINES_BY_NAME} == SERVED.keys()


def test_declarations_name_real_parts_and_conditions():
    for it in ENTRY_POINTS.values():
        masks(" ".join([*it.takes, *it.gives, it.destroys, it.inexact]))
        assert all(map(condition_text, it.needs.split()))


@pytest.mark.parametrize(
    ("condition", "register", "good", "bad"),
    [
        ("hex", "dec", 0, 1),
        ("decimal", "dec", 1, 0),
        ("P", "qsel", 0, 1),
        ("pt=3", "p", 3, 4),
        ("status", "ram_addr", 15, 16),
        ("ram", "peripheral", 0, 0xFD),
        ("flags", "st", 0x100, 0x80),
        ("set=S5-4", "st", 0x31, 0x21),
        ("clear=S5-1", "st", 0x41, 0x02),
        ("digits=a.x", "a", 0xF999, 0xA00),
        ("digits=b", "b", 0x99999999999999, 0xA0000000000000),
        ("number=c", "c", 0x91000000000999, 0x00100000000000),
    ],
)
def test_conditions(condition, register, good, bad):
    machine, holds = Machine("stopped"), conditions.test_of(condition)
    for value in good, bad:
        setattr(machine.cpu, register, value)
        assert holds(machine) == (value == good)


def test_a_job_is_imported_only_when_it_is_called():
    code = "import sys, hp41.builtin.entry_points.runner; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert {job.name for job in JOBS if f"hp41.builtin.entry_points.{job.name}" in loaded.split()} <= {
        "flags"
    }


def test_the_manual_lists_what_is_served():
    assert entry_point_list.PAGE.read_text(encoding="utf-8") == entry_point_list.page(), "run make module"
