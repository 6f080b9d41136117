"""Benchmarks, calibration and comparisons with the firmware."""
