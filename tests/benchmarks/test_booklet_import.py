import json

import pytest

from benchmarks.booklet_import import BOOKLETS, score
from benchmarks.booklet_notation import plain
from tests.support.booklets import OPTIONS, STEM, VALUES, docx, paragraphs

TYPED = {"number": 1, "stem": STEM, "options": VALUES, "key": 2, "pictures": 0}
TYPED |= dict.fromkeys(["solution", "shared", "tag"])


def verdicts_of(folder, text, typed):
    (folder / "a.docx").write_bytes(docx(paragraphs(text)))
    (folder / "a.json").write_text(json.dumps([typed]))
    return [outcome.verdict for outcome in score(folder / "a.docx")]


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
    assert verdicts_of(tmp_path, f"۱- {STEM}\n{OPTIONS}\n{ending}", TYPED | change) == verdicts


CLOSING = "بنابراین گزینه «۲» درست است."


@pytest.mark.parametrize(
    ("printed", "framing", "verdict"),
    [
        (f"حل: کم است. {CLOSING}", ["حل:", CLOSING], "right"),
        (f"حل: {CLOSING} کم است.", [CLOSING, "حل:"], "right"),
        ("پاسخ: ۲\nحل: کم است.", ["پاسخ: ۲", "حل:"], "right"),  # The reader drops the first.
        (f"حل: کم است. {CLOSING}", ["حل:"], "altered"),
        ("پاسخ: ۲\nحل: کم است.", [], "altered"),
        ("حل: کم است. بنابراین گزینه ۲ صحیح است.", ["حل:"], "altered"),
        ("پاسخ: ۲\nحل: کم است.", ["حل: پاسخ"], "altered"),
        (f"حل: کم {CLOSING} است.", ["حل:", CLOSING], "altered"),
        (f"حل: {CLOSING} کم است. {CLOSING}", ["حل:", CLOSING], "altered"),
        (f"حل: {CLOSING}", ["حل:", CLOSING], "altered"),
    ],
)
def test_only_the_listed_framing_of_a_solution_is_excused(tmp_path, printed, framing, verdict):
    typed = TYPED | {"solution": "کم است.", "framing": framing}
    assert verdicts_of(tmp_path, f"۱- {STEM}\n{OPTIONS}\n{printed}", typed) == [verdict]


KEPT, DROPPED = "برای سؤال‌های ۱ و ۲ تیر را فولادی فرض کنید:", "اطلاعات سؤال‌های ۱ و ۲:"


@pytest.mark.parametrize(
    ("printed", "framing", "verdict"),
    [
        (f"{KEPT} بار کم است.", [KEPT], "right"),
        (f"{DROPPED} بار کم است.", [DROPPED], "right"),
        (f"{KEPT} بار کم است.", [], "altered"),
        (f"{DROPPED} بار کم است. بخوانید.", [DROPPED, "بخوانید."], "altered"),
    ],
)
def test_only_the_listed_framing_before_shared_data_is_excused(tmp_path, printed, framing, verdict):
    typed = TYPED | {"shared": "بار کم است.", "framing": framing}
    assert verdicts_of(tmp_path, f"{printed}\n۱- {STEM}\n{OPTIONS}\nپاسخ: ۲", typed) == [verdict]


def test_only_notation_is_ignored():
    assert plain(r"**۱۰⁻³** ${F}_{\text{y}}$") == plain("10^{-3} F_{y}")
    unlike = ["10^{-3}", "10^{3}", "103", "10 3", "10_{3}", "-103", "103-", "10.3", "3/10", "10/3"]
    assert len(set(map(plain, unlike))) == len(unlike)
