"""A long run shows its calculator time on a terminal, and nowhere else."""

import io
import sys

import pytest

from hp41.cli import progress
from hp41.cli.commands import main

LOOP = 'LBL "T"\n9000\nLBL 01\nDSE X\nGTO 01\n"DONE"\nAVIEW\nEND\n'


class Terminal(io.StringIO):
    def isatty(self):
        return True


def output(monkeypatch, stream, *arguments):
    """What a command writes when both of its outputs go to one stream."""
    monkeypatch.delenv("HP41_FIRMWARE", raising=False)
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setattr(sys, "stderr", stream)
    main(arguments, standalone_mode=False)
    return stream.getvalue()


@pytest.fixture
def long_run(tmp_path):
    (tmp_path / "loop.focal").write_text(LOOP)
    return "run", "--load", str(tmp_path / "loop.focal"), "-e", 'XEQ "T"'


def test_the_time_so_far_gives_way_to_what_the_program_shows(monkeypatch, long_run):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    shown, _, rest = output(monkeypatch, Terminal(), *long_run).partition("DONE\n")
    assert "of calculator time" in shown and shown.endswith(progress.CLEAR_LINE)
    assert "running" not in rest.rpartition(progress.CLEAR_LINE)[2]


def test_one_long_calculation_shows_its_time_too(monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    shown, _, answer = output(monkeypatch, Terminal(), "calc", "DGT2", "1", "2", "3", "4").rpartition(
        "\x1b[K"
    )
    assert "running: " in shown and "distance" in answer


def test_nothing_is_shown_in_a_file_or_for_a_short_run(monkeypatch, long_run):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    assert "\r" not in output(monkeypatch, io.StringIO(), *long_run)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 3600)
    assert "\r" not in output(monkeypatch, Terminal(), *long_run)
