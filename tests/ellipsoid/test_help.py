"""Help by subject, and the shell's completion."""

import re

import pytest
from click.shell_completion import ShellComplete

from hp41.cli.commands import main


@pytest.mark.parametrize(
    ("words", "pattern"),
    [
        ("geodesic", "DGT2.*DGT3"),
        ("Geodesics", "DGT2.*DGT3"),
        ("gravity", "GRV3"),
        ("carlson", "RF.*RG.*RJ"),
        ("rhumb line", "LOX3"),
        ("Borchardt", "RJ"),
        ("square root", "SQRT"),
        ("mean", "MEAN.*ELKGM"),
        ("d.mmss", r"38\.55172.*--angles"),
        ("bodies", r"wgs84.*6378\.137"),
        ("completion", "bash_source"),
        ("RJ", "hp41 calc RJ x=… y=… z=… p=…\n.*fourth argument, above 0.*T = p"),
    ],
)
def test_help_finds(hp41, words, pattern):
    done = hp41("help", *words.split())
    assert done.exit_code == 0 and re.search(pattern, done.stdout, re.DOTALL)


def test_a_misspelt_subject(hp41):
    assert "did you mean gravity?" in hp41("help", "gravty").stderr


@pytest.mark.parametrize(
    ("before", "start", "offered"),
    [
        ("calc", "dg", ["DGT2", "DGT3"]),
        ("calc DGT2 lat1=3", "la", ["lat2="]),
        ("calc RF -1", "", ["x=", "y=", "z="]),
        ("calc nothing", "", []),
        ("calc SAE --body", "m", ["moon", "mars"]),
        ("help", "gra", ["gravity"]),
    ],
)
def test_completion(before, start, offered):
    items = ShellComplete(main, {}, "hp41", "").get_completions(before.split(), start)
    assert [item.value for item in items] == offered
