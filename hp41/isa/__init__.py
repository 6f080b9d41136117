"""The tables that define the machine: Nut and FOCAL instructions, characters and keys."""
