"""Starts the `hp41` program."""

import os
import sys
from collections.abc import Sequence

from hp41.cli.process import as_a_program, reporting_failures


def launch(program_name: str | None = None) -> None:
    """Importing click takes a third of a short run's time and memory, so a bare `run` does without it."""
    if scripts := bare_run(sys.argv[1:]):
        from hp41.cli.running import run_scripts
        from hp41.cli.setup import Setup

        with as_a_program(), reporting_failures():
            run_scripts(*scripts, Setup(firmware=os.environ.get("HP41_FIRMWARE")))
    else:
        from hp41.cli.commands import main

        main(prog_name=program_name)


def bare_run(arguments: Sequence[str]) -> tuple[list[str], list[str]] | None:
    """The files and the texts of a `run` that has some, and no option but -e. None for any other command."""
    files, texts, words = list[str](), list[str](), iter(arguments)
    if next(words, None) != "run":
        return None
    for word in words:
        if word == "-e" and (text := next(words, None)) is not None:
            texts.append(text)
        elif word.startswith("-"):
            return None
        else:
            files.append(word)
    return (files, texts) if files or texts else None
