"""What each step of the time functions takes. tools/calibrate_time.py fits and writes this table."""

CYCLES: dict[str, float] = {}
