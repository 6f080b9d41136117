"""Programs that were written against the released code keep working."""

from importlib import import_module

import pytest

import hp41
from hp41.released import MODULES, NAMES
from tests import ROOT

LINES = (ROOT / "tests" / "released-names.txt").read_text(encoding="utf-8").splitlines()
RELEASED = {line.split()[0]: line.split()[1:] for line in LINES if not line.startswith("#")}
CALCULATOR = """
    advance alpha annunciators busy cycles deadline directory display end_entry execute flags formatted
    go_to halt has_printer last_cycles last_seconds load load_listing load_programs machine on_line on_print
    on_show perform places plug position_of press programs raw restore run run_cycles run_seconds save
    seconds settle size start stopping_cleanly system take_error tap tape time_limit wait warn where
    work_to_next_line xroms
"""


def test_every_released_module_imports_with_its_names():
    modules = {path: import_module(path) for path in RELEASED}
    lost = [
        (path, name) for path, names in RELEASED.items() for name in names if not hasattr(modules[path], name)
    ]
    assert len(modules) > 200 and lost == []


def test_an_old_path_is_the_same_module_as_the_new():
    for old, new in MODULES.items():
        assert import_module(f"hp41.{old}") is import_module(f"hp41.{new}")


def test_every_forwarded_name_leads_somewhere():
    for path, names in NAMES.items():
        module = import_module(f"hp41.{path}")
        assert [name for name in names if not hasattr(module, name)] == []


def test_old_spellings_of_an_import():
    import hp41.machine.lcd
    from hp41.console import Console
    from hp41.system import interpreter

    assert isinstance(hp41.Calculator(), Console)
    assert hp41.machine.lcd.CELLS == 12
    assert interpreter.__name__ == "hp41.builtin.interpreter.running"


def test_what_never_was_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("hp41.system.nothing")
    assert not hasattr(import_module("hp41.isa.focal"), "nothing")


def test_a_calculator_has_every_released_attribute():
    calculator = hp41.Calculator()
    assert [name for name in CALCULATOR.split() if not hasattr(calculator, name)] == []


def test_the_workbench_still_takes_what_is_entered():
    from hp41.tui.keymap import Keymap
    from hp41.tui.workbench import Workbench

    bench = Workbench(hp41.Calculator(), Keymap())
    bench.enter('LBL "OLD"\n7\nEND', lambda _: None)
    bench.driver.work()
    assert bench.calculator.position_of(b"OLD") is not None


def test_served_routines_are_still_found_by_address():
    from hp41.system.mcode.service import ROUTINES

    from hp41.builtin.entry_points.routines import routine_at

    assert ROUTINES[0x1807] is routine_at(0x1807)
