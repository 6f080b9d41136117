"""The manual's examples, from the built image."""

from decimal import Decimal
from math import prod

import pytest

from hp41 import Calculator
from hp41.manual import manual_examples, routines
from hp41.toolchain.compiler import compile_listing
from hp41.toolchain.linker import link_programs
from hp41.toolchain.modfile import module_bytes
from tests.vectors import cases


def test_values_and_times(system):
    ratios = []
    for example in cases("manual"):
        calc = Calculator(firmware=system, clock="stopped")
        for step in example["steps"]:
            calc.run(step["script"])
            for name, printed in step["printed"].items():
                assert abs(calc[name] - Decimal(printed)) <= Decimal(str(step["tolerance"][name])), (
                    example["name"],
                    name,
                )
            if step["documented_seconds"]:
                ratios.append(calc.last_cycles / step["original_cycles"])
                assert ratios[-1] <= 1.05, example["name"]
    assert prod(ratios) ** (1 / len(ratios)) <= 0.7


def test_verify_passes_every_example(hp41, system):
    result = hp41("verify", "--firmware", system or "")
    assert result.exit_code == 0 and "26 of 26 examples pass" in result.stdout
    assert [example.title for example in manual_examples()] == [
        example["name"] for example in cases("manual")
    ]


@pytest.mark.parametrize(
    ("body", "verdict", "status"),
    [
        (".58", "WRONG", 1),
        ("BEEP\n" * 7 + ".584082842", "over", 0),
        ("BEEP\n" * 10 + ".584082842", "TOO SLOW", 1),
        ("0\n/", "DATA ERROR", 1),
    ],
)
def test_verify_judges_another_copy(hp41, tmp_path, body, verdict, status):
    (tmp_path / "own.mod").write_bytes(
        module_bytes(link_programs(compile_listing('LBL "RF"\n' + body)), "mod1")
    )
    result = hp41("verify", "RF", "--module", tmp_path / "own.mod")
    assert result.exit_code == status and verdict in result.stdout


def test_every_routine_is_described_and_its_example_holds():
    assert [it.xrom for it in routines() if it.xrom[0] == 21] == [(21, number) for number in range(1, 25)]
    assert [it.name for it in routines() if it.xrom[0] == 31] == ["MARC1", "MARC2", "MARC3"]
    for routine in routines():
        assert "expect" in routine.example.script
        Calculator().run(routine.example.script, routine.example.file)
