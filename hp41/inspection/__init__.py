"""Watching a calculator work: traces, profiles, the debugger and lockstep. All use the slow path."""
