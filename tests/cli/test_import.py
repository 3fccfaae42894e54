import json
import subprocess
import sys
from contextlib import closing

import pytest

from mabhas.cli import main
from tests.support.files import PNG, PNG_BASE64
from tests.support.site import Site

GIFT = "Which? {=a ~%50%b}\n\nDiscuss. {}\n"


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "questions.txt"
    path.write_text(GIFT)
    return path


def test_a_dry_run_prints_questions_skips_and_notes(file, capsys):
    assert main(["import", str(file), "--dry-run", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert [(q["stem"], q["key"], q["provenance"]) for q in report["questions"]] == [
        ("Which?", 1, "imported")
    ]
    assert report["skipped"] == [
        {"where": "line 3", "reason": "Essay questions are not supported."}
    ]
    assert [note["where"] for note in report["notes"]] == ["line 1"]


def test_a_dry_run_never_loads_django(file):
    program = "import sys, mabhas.cli as c; c.main(sys.argv[1:]); print('django' in sys.modules)"
    command = [sys.executable, "-c", program, "import", str(file), "--dry-run"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert lines[-3:] == ["Format: gift. Read: 1. Skipped: 1.", "Nothing was stored.", "False"]


def test_a_refused_file_gives_a_message_and_exit_code_one(file, capsys):
    file.write_text("")
    assert main(["import", str(file), "--dry-run"]) == 1
    assert main(["import", f"{file}.gone", "--dry-run"]) == 1
    assert capsys.readouterr().err.splitlines() == [
        f"mabhas: {file}: The file is empty.",
        f"mabhas: {file}.gone: No such file or directory",
    ]


def test_images_are_taken_from_beside_the_file(file, capsys):
    file.write_text("format: 1\nid: a\nstem: '![](a.png)'\noptions: [x, y]\nkey: 1\n")
    file.with_name("a.png").write_bytes(PNG)
    assert main(["import", str(file), "--dry-run", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["questions"][0]["images"] == {"a.png": PNG_BASE64}


def test_accented_letters_from_a_guessed_code_page_get_a_note(file, capsys):
    file.write_bytes("Kirişin? {=a ~b}\n\nPlain? {=a ~b}\n".encode("cp1254"))
    assert main(["import", str(file), "--dry-run", "--json"]) == 0
    (note,) = json.loads(capsys.readouterr().out)["notes"]
    assert (note["where"], "read as Windows-1252" in note["note"]) == ("line 1", True)


@pytest.mark.slow
def test_questions_are_stored_once_and_only_in_a_database_that_is_set_up(file):
    file.write_text("1- Which?\n(1) a (2) b\nAnswer: 2\n\n2- And?\n(1) c (2) d\n")
    with closing(Site(demo=False)) as site:
        early = site.command("import", file)
        assert (early.returncode, "not set up" in early.stderr) == (1, True)
        site.make_tables()
        reports = [json.loads(site.command("import", file, "--json").stdout) for _ in range(2)]
    assert [report["stored"] for report in reports] == [
        {"created": 1, "duplicates": 0, "drafts": 1},
        {"created": 0, "duplicates": 2, "drafts": 0},
    ]
