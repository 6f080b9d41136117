"""Conversions, number lines and loop counters. The odd values are the firmware's."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hp41.numbers import bcd
from hp41.numbers.arithmetic import compare
from hp41.numbers.counter import step_counter
from hp41.numbers.display import Format, alpha_text, display_text
from hp41.numbers.entry import read_number

num = bcd.from_decimal
numbers = st.builds(bcd.pack, st.booleans(), st.integers(10**9, 10**10 - 1), st.integers(-99, 99)) | st.just(
    0
)


@given(numbers)
def test_decimal_round_trip(raw):
    assert num(bcd.to_decimal(raw)) == bcd.normalize(raw) == raw
    assert bcd.to_int(raw) == abs(int(bcd.to_decimal(raw)))


@given(numbers, numbers)
def test_compare_orders_as_the_values_do(y, x):
    excess, _ = compare(y, x)
    assert (excess > 0) - (excess < 0) == bcd.to_decimal(y).compare(bcd.to_decimal(x))


def test_values_are_rounded_to_ten_digits():
    assert num("-1.2345678905") == 0x91234567891000
    assert num(1.0000000005) == 0x01000000001000
    assert num(Decimal("0.099999999995")) == 0x01000000000999
    assert bcd.from_int(99999999995) == 0x01000000000011
    assert str(bcd.to_decimal(num(1200))) == "1200"


@pytest.mark.parametrize("value", ["1E100", "9.9999999995E99", "1E-100", "nan", float("inf"), "twelve"])
def test_what_no_register_holds_is_refused(value):
    with pytest.raises(ValueError):
        num(value)


def test_small_integers():
    assert [bcd.to_int(num(f"-{n}.9")) for n in range(1100)] == list(range(1100))


def test_text():
    assert bcd.from_text(b"ABCDEFG") == 0x10414243444546
    assert bcd.to_text(bcd.from_text(b"AB")) == b"AB"


@pytest.mark.parametrize(
    ("stored", "recalled"),
    [
        (0x00123456789005, 0),
        (0x90000000000000, 0),
        (0x0123456789A005, 0x01234567900005),
        (0x01234567890123, 0x01234567890923),
        (0x0A234567890005, 0x1A234567890005),
        (0x21234567890123, 0x11234567890123),
        (0x9F234567890005, 0x05234567890005),
    ],
)
def test_normalize(stored, recalled):
    assert bcd.normalize(stored) == recalled


@given(st.integers(0, 2**56 - 1), st.sampled_from(["FIX", "SCI", "ENG"]), st.integers(0, 15))
def test_any_bits_fill_twelve_cells(raw, mode, digits):
    fmt = Format(mode, digits)
    assert len(display_text(raw, fmt).replace(".", "").replace(",", "")) == 12
    assert alpha_text(raw, fmt)


@pytest.mark.parametrize(
    ("keys", "value", "buffer", "state"),
    [
        ("12.3", "12.3", 0x8123FFFFFFF0FF, 9),
        ("-.5E2", "-50", 0xA5FFFFFFFFF02F, 15),
        ("E-12", "1E-12", 0x91FFFFFFFFFD12, 10),
        (".", "0", 0xAFFFFFFFFFF0FF, 1),
        ("1.2.3", "1.23", 0x9123FFFFFFF0FF, 9),
        ("123456789E3", "1234567893", 0x012345678930FF, 8),
        ("99E99", "9.999999999E99", 0x899FFFFFFFF099, 10),
    ],
)
def test_number_lines(keys, value, buffer, state):
    code = bytes(0x10 + "0123456789.E-".index(key) for key in keys)
    line = read_number(code)
    assert (line.value, line.buffer, line.marks) == (num(value), buffer, state)


@pytest.mark.parametrize(
    ("before", "direction", "after", "skips"),
    [
        ("1.005", 1, "2.005", False),
        ("5.005", 1, "6.005", True),
        ("-1.005", 1, "0.005", False),
        ("12.03405", 1, "17.03405", False),
        ("1", -1, "0", True),
        ("7.00502", -1, "5.00502", True),
        ("9.123456789", 1, "54.12345678", False),
        ("1.23456789E-3", -1, "-23.00123456", True),
        ("1E12", -1, "1E12", False),
    ],
)
def test_counters(before, direction, after, skips):
    assert step_counter(num(before), direction)[:2] == (num(after), skips)
