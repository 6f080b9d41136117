import pytest

from hp41.numbers.display import Format, alpha_text, display_text, round_to_format
from tests.vectors import cases, register


def test_every_format_vector():
    wrong = []
    for case in cases("formats"):
        mode, digits = case["format"].split()
        fmt = Format(mode, int(digits), 28 in case["flags"], 29 in case["flags"])
        x = register(case["x"])
        got = display_text(x, fmt), alpha_text(x, fmt).decode(), round_to_format(x, fmt)
        if got != (case["display"], case["arcl"], register(case["rnd"])):
            wrong.append((case, got))
    assert wrong[:5] == []


@pytest.mark.parametrize(
    ("raw", "fmt", "display", "appended"),
    [
        (0x01B34567891000, Format("FIX", 9), " 1.;34567891", b"1.;34567891"),
        (0x01B34567891000, Format("SCI", 9), " 2.1345678 00", b"2.134567891E0"),
        (0x0123456789A000, Format("FIX", 9), " 1.23456789▒", b"1.23456789:"),
        (0x0C234567891000, Format("FIX", 4), " 10.0000", b"10.0000"),
        (0x0123456789100F, Format("FIX", 4), " 1.2346    0?", b"1.2346E?"),
        (0x01234567891199, Format("FIX", 4), " 1.2346   -01", b"1.2346E-1"),
        (0x00000000000995, Format("FIX", 4), " 0.0000   -05", b"0.0000E-5"),
        (0x00001234567002, Format("FIX", 4), " 000.1235", b"000.1235"),
        (0x0FFFFFFFFFF099, Format("SCI", 2), " ?.??      99", b"?.??E99"),
    ],
)
def test_improper_numbers_show_as_on_the_firmware(raw, fmt, display, appended):
    assert (display_text(raw, fmt).rstrip(), alpha_text(raw, fmt)) == (display, appended)
