import json
import subprocess
import sys

import pytest

RF = '4 ENTER^ 3 ENTER^ 2 XEQ "RF"'


def test_prints_the_stack_and_the_time(hp41):
    result = hp41("run", "-e", RF + " FIX 9")
    assert result.exit_code == 0
    assert " 0.58408284" in result.stdout and "for the last program run" in result.stdout


def test_json_from_standard_input_with_a_loaded_program(hp41, tmp_path):
    (tmp_path / "p.txt").write_text('LBL "P"\n"[b]"\nAVIEW\nSTO 03')
    result = hp41("--load", tmp_path / "p.txt", "run", "--json", "-", stdin='1.5 XEQ "P"'.encode("utf-16"))
    found = json.loads(result.stdout)
    assert (found["stack"]["X"], found["registers"], found["shown"]) == (1.5, {"03": 1.5}, ["[b]"])
    assert 0 < found["run_seconds"] < found["seconds"] and found["error"] is None


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["-e", "0 1/X"], 1, "-e, line 1: DATA ERROR"),
        (["-e", "1 expect X 2"], 1, "expected X 2, got 1"),
        (["-e", RF, "--module", "none"], 1, "NONEXISTENT"),
        (["-e", RF, "--time-limit", "3"], 1, "time limit of 3 s"),
        (["-e", "SNI"], 2, "line 1, column 1: unknown instruction SNI; did you mean SIN?"),
        (["no\x1b[31msuch"], 2, "no\\x1b[31msuch: cannot be read"),
        (["-e", "1", "--module", __file__], 2, "test_run_command.py"),
        (["-e", "1", "--compare"], 2, "needs --firmware"),
        (["-e", "1", "--time-limit", "soon"], 2, "give a positive time"),
    ],
)
def test_exit_status_and_message(hp41, arguments, status, message):
    result = hp41("run", *arguments)
    assert result.exit_code == status and message in result.stderr


def test_profile_accounts_for_the_run(hp41, firmware_or_none):
    found = json.loads(
        hp41("run", "-e", RF, "--profile", "--json", "--firmware", firmware_or_none or "").stdout
    )
    lines, labels = found["profile"]["lines"], found["profile"]["labels"]
    assert sum(row["cycles"] for row in lines) == sum(row["cycles"] for row in labels)
    assert 0.8 < sum(row["cycles"] for row in lines) / found["run_cycles"] < 1
    assert {row["calls"] for row in labels if 'LBL "RF"' in row["name"]} == {1}
    assert "█" in hp41("run", "-e", RF, "--profile").stdout


def test_trace_shows_lines_and_mcode_with_their_effects(hp41, firmware_or_none, tmp_path):
    (tmp_path / "p.txt").write_text('LBL "P"\nGX7\nSTO 03\nSF 01')
    result = hp41(
        "run",
        "-e",
        '1 XEQ "P"',
        "--trace",
        "--load",
        tmp_path / "p.txt",
        "--firmware",
        firmware_or_none or "",
    )
    rows = [" ".join(row.split()) for row in result.stdout.splitlines()]
    assert any(row.startswith("P 003 STO 03") and row.endswith("R03=0.4058451514") for row in rows)
    assert any("LC 4" in row and "C=04" in row for row in rows)


def test_compare(hp41, firmware):
    result = hp41("run", "-e", RF, "--compare", "--firmware", firmware)
    assert result.exit_code == 0 and "The two systems agree" in result.stdout


def test_a_small_run_imports_nothing_heavy():
    code = (
        "import sys; from hp41.cli.commands import main;"
        "main(['run', '-e', '2 ENTER^ 3 +'], standalone_mode=False); print(*sys.modules)"
    )
    output = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "X  5.0000" in output
    assert not {
        "textual",
        "rich",
        "numpy",
        "decimal",
        "filelock",
        "hp41.firmware",
        "hp41.calculator.state",
    } & set(output.split())


def test_the_commands_are_listed_each_time(hp41):
    assert [" state " in hp41("--help").stdout for _ in range(2)] == [True, True]


def test_help(hp41):
    assert "21,13  DGT2" in hp41("help").stdout
    assert 'XEQ "DGT2"' in hp41("help", "dgt2").stdout
    assert "Square root" in hp41("help", "SQRT").stdout
    assert "did you mean DGT" in hp41("help", "DGT4").stderr
