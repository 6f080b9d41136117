"""The interactive calculator."""
