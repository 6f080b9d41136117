"""`python -m hp41`."""

from hp41.cli.launch import launch

launch("hp41")
