import csv
import io

import numpy as np
import pytest

from hp41 import InputError, tabulate

CLEAN = "place,a,b\nZürich,1234.5,2\nBern,-0.25,4\n"
SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r").encode(),
    "semicolons": "sep=;\nplace;a;b\nZürich;1.234,5;2\nBern;-0,25;4\n".encode(),
    "title and empty rows": "Survey,,\n\nplace,a,b\n,,\nZürich,1234.5,2\n\nBern,-0.25,4\n,,\n".encode(),
    "quotes and spaces": '"place", "a", "b"\n"Zürich","1,234.50", 2 \nBern,−0.25,+4'.encode(),
    "quoted decimal commas": 'place,a,b\nZürich,"1234,5",2\nBern,"-0,25",4\n'.encode(),
}


def rows(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))


@pytest.mark.parametrize("form", SAVED)
def test_every_saved_form_gives_the_clean_result(hp41, form):
    clean = hp41("table", "-e", "*", "-", stdin=CLEAN.encode())
    assert [row["result X"] for row in rows(clean)] == ["2469", "-1"]
    assert hp41("table", "-e", "*", "-", stdin=SAVED[form]).stdout == clean.stdout


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_failing_row_is_reported_and_the_rest_go_on(hp41, jobs):
    table = "Z,Y,X,note\n4,3,2,=A1\n4,3,-2,\x1b[2J\n4,x,2,\n4,3,2,,surplus\n" + "4,3,2,\n" * 40
    result = hp41("table", "RF", "-", "--jobs", jobs, stdin=table)
    found = rows(result)
    assert result.exit_code == 1 and "3 of 44 rows failed" in result.stderr
    assert "line 3: DATA ERROR" in result.stderr and 'line 4: Y: "x" is not a number' in result.stderr
    assert [row["note"] for row in found[:2]] == ["'=A1", "\\x1b[2J"]
    assert {(row["result X"][:10], row["seconds"]) for row in found if not row["error"]} == {
        ("0.58408284", found[0]["seconds"])
    }


def test_inputs_outputs_and_setup(hp41, tmp_path):
    (tmp_path / "in.csv").write_text("id,p,q\n7,2,3\n8,4,5\n")
    arguments = [
        "-e",
        "RCL 01 * RCL 02 + ST+ 02",
        "--inputs",
        "R01=p,3",
        "--outputs",
        "X,R02",
        "--setup",
        "100 STO 02",
    ]
    assert hp41("table", tmp_path / "in.csv", *arguments, "-o", tmp_path / "out.csv").exit_code == 0
    found = list(csv.reader((tmp_path / "out.csv").read_text().splitlines()))
    assert [row[3:5] for row in found] == [["result X", "result R02"], ["106", "206"], ["120", "220"]]
    assert "overwrite" in hp41("table", "RF", tmp_path / "in.csv", "-o", tmp_path / "in.csv").stderr


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ('a,b\n"1,234",2\n', "is 1.234 or 1234; say which with --decimal"),
        ("", "the table is empty"),
        ("PK\x03\x04", "save the sheet as CSV"),
        ("1,2,3,4,5\n", "5 columns do not fit the stack"),
        ("a,b\nc,d\n", "no column holds numbers"),
        ("X,R500\n1,2\n", "there is no R500"),
    ],
)
def test_the_cause_is_named(hp41, table, message):
    result = hp41("table", "-e", "+", "-", stdin=table)
    assert result.exit_code and message in result.stderr


def test_tabulate_broadcasts_and_marks_failures():
    found = tabulate("/", [[6], [np.nan]], [2, 0], registers={1: 5}, outputs="X R01")
    assert (
        found.shape == (2, 2)
        and found["X"][0, 0] == 3
        and found["R01"][0, 0] == 5
        and found["seconds"][0, 0] > 0
    )
    assert np.isnan(found["X"]).sum() == 3 and found["error"][0, 1] == "DATA ERROR"
    assert list(tabulate("RF", np.array([[4, 4, 4], [1, 1, 1]]), jobs=2)["X"].round(8)) == [0.5, 1]
    with pytest.raises(InputError, match="did you mean"):
        tabulate("RFF", [1])
