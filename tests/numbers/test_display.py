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
