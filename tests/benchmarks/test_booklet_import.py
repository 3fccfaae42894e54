import json

import pytest

from benchmarks.booklet_import import BOOKLETS, score
from benchmarks.booklet_notation import plain
from tests.support.booklets import OPTIONS, STEM, VALUES, docx, paragraphs

TYPED = {"number": 1, "stem": STEM, "options": VALUES, "key": 2, "pictures": 0}
TYPED |= dict.fromkeys(["solution", "shared", "tag"])


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["a/a2.docx", "b/b2.odt", "a/a3.pdf", "b/b5.pdf", "d/d4.pdf", "f/f1.pdf"]
)
def test_a_booklet_is_read_as_it_was_typed(name):
    outcomes = score(BOOKLETS / name)
    assert len(outcomes) >= 50
    typed = json.loads((BOOKLETS / name).with_suffix(".json").read_text(encoding="utf-8"))
    for outcome, question in zip(outcomes, typed, strict=True):
        passed_over = question["key"] is None and "section of answers" in outcome.detail
        assert outcome.verdict == ("needless" if passed_over else "right"), outcome


@pytest.mark.parametrize(
    ("ending", "change", "verdicts"),
    [
        ("پاسخ: ۲", {}, ["right"]),
        ("", {}, ["flagged"]),
        ("", {"options": VALUES[::-1]}, ["altered"]),
        ("پاسخ: ۳", {}, ["altered"]),
        ("پاسخ: ۲", {"pictures": 1}, ["altered"]),
        ("پاسخ: ۲", {"solution": "بار کم است."}, ["altered"]),
        ("حل: کم است. بنابراین گزینه ۲ صحیح است.", {"solution": "کم است."}, ["right"]),
        ("حل: کم است. بنابراین گزینه ۳ صحیح است.", {"solution": "کم است."}, ["altered"]),
        ("پاسخ: ۲", {"stem": "Which?", "options": [*"wxyz"]}, ["altered", "invented"]),
    ],
)
def test_the_scorer_tells_each_outcome(tmp_path, ending, change, verdicts):
    (tmp_path / "a.docx").write_bytes(docx(paragraphs(f"۱- {STEM}\n{OPTIONS}\n{ending}")))
    (tmp_path / "a.json").write_text(json.dumps([TYPED | change]))
    assert [outcome.verdict for outcome in score(tmp_path / "a.docx")] == verdicts


def test_only_notation_is_ignored():
    assert plain(r"**۱۰⁻³** ${F}_{\text{y}}$") == plain("10^{-3} F_{y}")
    unlike = ["10^{-3}", "10^{3}", "103", "10 3", "10_{3}", "-103", "103-", "10.3", "3/10", "10/3"]
    assert len(set(map(plain, unlike))) == len(unlike)
