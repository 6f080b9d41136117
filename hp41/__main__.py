"""`python -m hp41`."""

from hp41.cli import main

main(prog_name="hp41")
