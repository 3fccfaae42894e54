import json

import pytest

from mabhas.cli import main

SHEETS = "name,q1,q2,q3,q4\nfirst,2,3,1,4\nsecond,1,1|3,,\nabsent,,,,\n"
KEY = "item,key\nq1,2\nq2,1|3\nq3,void\nq4,4\n"


@pytest.fixture
def analyze(tmp_path, capsys):
    def run(*flags, sheets=SHEETS):
        (tmp_path / "sheets.csv").write_text(sheets)
        (tmp_path / "key.csv").write_text(KEY)
        paths = [str(tmp_path / "sheets.csv"), "--key", str(tmp_path / "key.csv")]
        return main(["analyze", *paths, *flags]), *capsys.readouterr()

    return run


def test_candidates_are_marked_by_the_licensure_rule(analyze):
    code, out, _ = analyze("--json")
    result = json.loads(out)
    fields = ("identity", "right", "wrong", "blank", "percent", "passed")
    assert code == 0
    assert [[each[field] for field in fields] for each in result["candidates"]] == [
        [{"name": "first"}, 4, 0, 0, 100, True],
        [{"name": "second"}, 1, 2, 1, 25 / 3, False],
        [{"name": "absent"}, 1, 0, 3, 25, False],
    ]
    assert [item["p"] for item in result["items"]] == [1 / 3, 1 / 3, None, 1 / 3]
    assert result["kr20"] == pytest.approx(1)


def test_flags_change_the_rule(analyze):
    _, out, _ = analyze("--json", "--penalty", "0.25", "--void", "drop", "--pass-percent", "0")
    marks = [(each["percent"], each["passed"]) for each in json.loads(out)["candidates"]]
    assert marks == [(100, True), (-50 / 3, False), (0, True)]


def test_a_suspect_key_is_named_in_both_reports(analyze):
    sheets = "q1,q2,q3,q4\n" + "2,1,1,3\n" * 20 + "1,2,1,4\n" * 10
    items = json.loads(analyze("--json", sheets=sheets)[1])["items"]
    assert items[3]["suspect_key"] == 3
    assert "Check the key of q4: stronger candidates chose 3" in analyze(sheets=sheets)[1]


def test_the_report_points_out_rows_with_no_answers(analyze):
    assert "count as blank sheets: 4." in analyze()[1]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--options", "4"], 'sheets.csv: Row 2, column "q1"'),
        (["--penalty", "1/0"], "not a number"),
        (["--penalty", "۰/۲۵"], "not a number"),
        (["--pass-percent", "150"], "between 0 and 100"),
        (["--key", "missing.csv"], "missing.csv: No such file"),
    ],
)
def test_bad_input_is_refused_with_a_message(analyze, flags, message):
    code, out, err = analyze(*flags, sheets="q1,q2,q3,q4\n5,1,1,1")
    assert (code, out) == (1, "")
    assert message in err


def test_with_no_names_a_row_of_empty_cells_is_a_blank_sheet(analyze):
    sheets = "q1,q2,q3,q4\n2,3,1,4\n,,,\n\n1,1,1,1\n,,,\n\n"
    result = json.loads(analyze("--json", sheets=sheets)[1])
    assert [(c["row"], c["blank"]) for c in result["candidates"]] == [
        (2, 0),
        (3, 3),
        (5, 0),
        (6, 3),
    ]
    assert "count as blank sheets: 3, 6." in result["warnings"][0]


def test_an_item_that_the_key_lacks_draws_a_warning_and_a_nameless_empty_row_is_skipped(analyze):
    result = json.loads(analyze("--json", sheets="id,q1,q2,q3,q4,q5\n7,2,3,1,4,1\n,,,,,\n")[1])
    assert len(result["candidates"]) == 1
    assert result["warnings"] == ["These columns are not in the key, and were not marked: q5."]
