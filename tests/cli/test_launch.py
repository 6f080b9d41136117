"""A bare `hp41 run` starts without click, and does just what it would do with it."""

import subprocess
import sys

import pytest

from hp41.cli.commands import SUMMARIES, main
from hp41.cli.launch import bare_run


@pytest.mark.parametrize(
    "arguments", ["-e 1", "a.txt", "-e -5 a.txt -e -e b.txt", "-e --json", "run -e run", "-e  -e 2"]
)
def test_a_bare_run_is_read_as_click_reads_it(arguments):
    words = arguments.split(" ")
    read = main.get_command(None, "run").make_context("run", words[:]).params
    assert bare_run(["run", *words]) == (list(read["files"]), list(read["texts"]))


@pytest.mark.parametrize(
    "arguments",
    ["", "run", "run -", "run -e", "run -e 1 --json", "run -e1", "run -- a", "-m a run -e 1", "help"],
)
def test_all_else_is_left_to_click(arguments):
    assert bare_run(arguments.split()) is None


@pytest.mark.parametrize("script", ["2 ENTER^ 3 + VIEW X", "0 1/X", "SQRRT", "1 expect X 2"])
def test_it_gives_the_same_output_and_status_without_loading_click(hp41, script):
    command = [sys.executable, "-X", "importtime", "-m", "hp41", "run", "-e", script]
    bare, full = subprocess.run(command, capture_output=True, text=True), hp41("run", "-e", script)
    imports = [line for line in bare.stderr.splitlines(keepends=True) if line.startswith("import time")]
    messages = "".join(line for line in bare.stderr.splitlines(keepends=True) if line not in imports)
    assert (bare.returncode, bare.stdout, messages) == (full.exit_code, full.stdout, full.stderr)
    assert imports and not any("click" in line for line in imports)


def test_help_lists_each_command_with_a_whole_line(hp41):
    lines = [
        line.split(maxsplit=1) for line in hp41("--help").stdout.partition("Commands:\n")[2].splitlines()
    ]
    assert dict(lines) == SUMMARIES and all(main.get_command(None, name).name == name for name in SUMMARIES)
