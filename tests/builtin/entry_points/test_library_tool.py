"""The tool that runs published modules, with a second built-in system in place of the firmware."""

import pytest
from click.testing import CliRunner

from hp41.toolchain.formats.modfile import module_bytes
from tests.builtin.entry_points.probes import module_of
from tools.conformance.library.commands import library
from tools.conformance.library.modules import Module
from tools.conformance.library.results import judge
from tools.conformance.library.running import PATIENCE, Outcome

SOURCE = '.name "ZERO"\nC=0 W\nREGN=C X\nRTN\n.name "WILD"\nGOLONG {}'


@pytest.fixture
def tool(tmp_path, monkeypatch):
    """On the stand-in, WILD ends properly, and ZERO clears Y."""
    ours, theirs = SOURCE.format("0x0123"), SOURCE.format("NFRPU").replace("REGN=C X", "REGN=C Y")
    for name, source in ("ours.mod", ours), ("theirs.mod", theirs):
        (tmp_path / name).write_bytes(module_bytes(module_of(source)))
    (tmp_path / "all.tsv").write_text("module\tfiles\nProbe\tours.mod\n")
    make = Module.calculator

    def calculator(module, firmware):
        return make(Module("", [firmware] * len(module.files)) if firmware else module, None)

    monkeypatch.setattr(Module, "calculator", calculator)
    monkeypatch.chdir(tmp_path)
    common = ["all.tsv", "--firmware", "theirs.mod", "--cache", "cache"]
    return lambda command, *more: CliRunner().invoke(library, [command, *common, *more])


def test_differences_and_refusals_are_reported_and_can_be_run_again(tool):
    result = tool("run", "--results", "results")
    assert result.exit_code == 1
    assert "1 functions in  1 modules: calls address 0123" in result.output
    assert "Probe | 09,00 ZERO | program-small: reg:Y" in result.output
    assert (
        "2 M-code functions: 0 same (0.0%), 0 endless (0.0%), 0 timed (0.0%), 1 refused (50.0%), 1 differs"
        in result.output
    )
    again = tool("run", "--results", "results", "--again", "0123")
    assert (
        again.exit_code == 0
        and "8 runs of them: 0 same (0.0%), 0 endless (0.0%), 0 timed (0.0%), 8 refused" in again.output
    )


def test_explain_names_the_line(tool):
    assert "(ZERO)\nafter that line: reg:X" in tool("explain", "Probe", "ZERO", "program-small").output


@pytest.mark.parametrize(
    ("built_in", "firmware", "verdict"),
    [
        (Outcome({"a": 1}), Outcome({"a": 1}), "same"),
        (Outcome({"a": 1}, "a warning"), Outcome({"a": 2}), "refused"),
        (Outcome({"a": 1}), Outcome({}, longest=PATIENCE), "differs"),
        (Outcome({"a": 1}, longest=PATIENCE), Outcome({}, longest=PATIENCE), "differs"),
        (Outcome({}, longest=PATIENCE), Outcome({}, longest=PATIENCE), "endless"),
    ],
)
def test_verdicts(built_in, firmware, verdict):
    assert judge(built_in, firmware)[0] == verdict
