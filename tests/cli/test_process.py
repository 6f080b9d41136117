"""`hp41` as a process of its own: signals, and output that cannot be written."""

import os
import signal
import subprocess
import sys

import click
import pytest

from hp41 import Calculator
from hp41.cli.commands import main

HP41 = [sys.executable, "-m", "hp41"]
needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and a shell")


def in_shell(command):
    return subprocess.run(["sh", "-c", f'"$@" {command}', "sh", *HP41], capture_output=True, text=True)


@needs_posix
@pytest.mark.parametrize(
    ("name", "cause"), [("SIGINT", "Ctrl-C"), ("SIGTERM", "SIGTERM"), ("SIGHUP", "SIGHUP")]
)
def test_a_signal_saves_the_state(tmp_path, firmware_or_none, name, cause):
    number = getattr(signal, name)
    (tmp_path / "p.txt").write_text('LBL "P"\nVIEW 05\nLBL 01\nGTO 01')
    arguments = [
        "run",
        "--state",
        "s.json",
        "-l",
        "p.txt",
        "--firmware",
        firmware_or_none or "",
        "--time-limit",
        "inf",
    ]
    with subprocess.Popen(
        [*HP41, *arguments, "-e", '42 STO 05 XEQ "P"'],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline() == "42.0000\n"
        process.send_signal(number)
        assert process.stderr.read() == f"hp41: interrupted by {cause}\n"
    calc = Calculator()
    calc.restore(tmp_path / "s.json")
    assert (process.returncode, calc[5]) == (128 + number, 42) and '"P"' in calc.where()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("command", ["run -e 1", "--help", "list --help", "help SIN"])
@pytest.mark.parametrize(
    ("output", "cause"), [(">/dev/full", "no space left on device"), (">&-", "it is closed")]
)
def test_output_that_cannot_be_written(command, output, cause):
    done = in_shell(f"{command} {output}")
    assert (done.returncode, done.stderr) == (2, f"hp41: the output cannot be written: {cause}\n")


@needs_posix
def test_closed_input_and_errors_keep_the_exit_status():
    assert in_shell("run -e '0 1/X' <&- 2>&-").returncode == 1


def test_redirected_output_is_utf_8(hp41, tmp_path):
    (tmp_path / "p.txt").write_text('LBL "S"\n"ΣX="\nX≠0?\nΣ+\nEND', encoding="utf-8")
    hp41("convert", tmp_path / "p.txt", tmp_path / "a.raw")
    windows = os.environ | {"PYTHONIOENCODING": "cp1252"}
    listed = subprocess.run([*HP41, "list", tmp_path / "a.raw"], capture_output=True, env=windows).stdout
    (tmp_path / "b.txt").write_bytes(listed)
    hp41("convert", tmp_path / "b.txt", tmp_path / "b.raw")
    assert (
        "X≠0?".encode() in listed and (tmp_path / "a.raw").read_bytes() == (tmp_path / "b.raw").read_bytes()
    )


def test_a_star_is_no_pattern_on_windows(monkeypatch, capsys):
    class Windows:
        name = "nt"

        def __getattr__(self, name):
            return getattr(os, name)

    monkeypatch.setattr(click.core, "os", Windows())
    monkeypatch.setattr(sys, "argv", ["hp41", "run", "-e", "6 ENTER^ 7", "-e", "*"])
    main(standalone_mode=False)
    assert "X  42.0000" in capsys.readouterr().out


@pytest.mark.parametrize(
    "arguments", ["{}", "--{}", "run --{}", "run --clock {}", "state list {}", "state {}"]
)
def test_click_echoes_no_escapes(hp41, arguments):
    result = hp41(*arguments.format("\x1b]0;title\a").split())
    assert result.exit_code == 2 and "\\x1b" in result.stderr and "\x1b" not in result.stderr
