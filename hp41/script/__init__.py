"""Keystroke scripts: what a manual prints, carried out as if keyed in."""
