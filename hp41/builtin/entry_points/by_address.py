"""The released table of served routines. Importing it loads them all, so hp41 itself uses `routine_at`."""

from hp41.builtin.entry_points.routines import SERVED, routine_at

ROUTINES = {address: routine_at(address) for address in SERVED}
