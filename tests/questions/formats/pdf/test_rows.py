import pytest

from questions.formats.pdf.flow import Flow
from questions.formats.pdf.rows import rows_of
from questions.formats.pdf.shapes import Box, Glyph

FULL = "این سطر تا پایان پهنای صفحه پر شده است"


def drawn(text, baseline, order, right=500):
    """From right to left, five points a letter."""
    boxes = (Box(right - 5 * n - 5, baseline - 2, right - 5 * n, baseline + 8) for n in range(99))
    return [Glyph(c, box, baseline, 10, order) for c, box in zip(text, boxes, strict=False)]


def lines(glyphs, cell=None):
    flow, rows = Flow(True, 10, cell), rows_of(glyphs)
    for row in rows:
        flow.add_row(row, rows, "page 1")
    return flow.lines()


def test_a_mark_that_is_drawn_before_its_row_stays_on_its_letter():
    read = lines(drawn("به عمق", 700, 1) + drawn("ً", 688, 2, 480) + drawn("حدودا", 686, 3))
    assert [(line.text.chars, line.doubts) for line in read] == [("به عمق", ()), ("حدوداً", ())]


@pytest.mark.parametrize(("mark", "right"), [("ً", 500), ("ِ", 450), ("ٔ", 500)])
def test_a_mark_on_no_likely_letter_is_a_doubt(mark, right):
    (line,) = lines(drawn("عمق", 700, 1) + drawn(mark, 702, 2, right))
    assert "vowel mark" in line.doubts[0]["en"]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("پاسخ سؤال ۲: گزینه ۴", 2),
        ("جواب تست ۲ گزینه ۴", 2),
        ("حل ۲: بار کم است", 2),
        ("پاسخ سؤال ۲ را ببینید", 1),
    ],
)
def test_the_heading_of_an_answer_does_not_carry_on_a_full_row(text, count):
    assert len(lines(drawn(FULL, 700, 1) + drawn(text, 686, 2))) == count


def test_digits_joined_across_the_lines_of_a_cell_are_a_doubt():
    (line,) = lines(drawn("111", 700, 1) + drawn("5", 686, 2), Box(483, 680, 502, 710))
    assert line.text.chars == "1115"
    assert "one number" in line.doubts[0]["en"]


def test_latin_options_that_crowd_a_row_keep_their_labels():
    parts = ["48 mm", " ", "(۲", " ", "40 mm", " ", "(۱"]  # As seen, and drawn from the right.
    signs = [(c, len(parts) - at) for at, part in enumerate(parts) for c in part]
    glyphs = [
        Glyph(c, Box(5 * at, 698, 5 * at + 5, 708), 700, 10, order)
        for at, (c, order) in enumerate(signs)
    ]
    assert [line.text.chars for line in lines(glyphs)] == ["۱) 40 mm\t۲) 48 mm"]


def parts_drawn(baseline, *parts):
    """Each part is (when it is drawn, its text), from left to right, and ends at the right edge."""
    signs = [(c, order) for order, text in parts for c in text]
    left = 500 - 5 * len(signs)
    boxes = (Box(x, baseline - 2, x + 5, baseline + 8) for x in range(left, 500, 5))
    return [
        Glyph(c, box, baseline, 10, order) for (c, order), box in zip(signs, boxes, strict=True)
    ]


def test_a_sign_at_the_end_of_a_row_stays_after_its_symbol():
    first = parts_drawn(700, (2, "A "), (3, "= "), (1, FULL[::-1]))
    (line,) = lines(first + parts_drawn(686, (5, "تسا "), (4, "3340 mm")))
    assert (line.text.chars, line.doubts) == (f"{FULL} A = 3340 mm است", ())


def test_a_clause_at_the_start_of_a_wrapped_row_runs_from_the_right():
    (line,) = lines(drawn(FULL, 700, 1) + parts_drawn(686, (2, "تسا 5-11-9")))
    assert line.text.chars == f"{FULL} 9-11-5 است"


def test_an_inequality_whose_ink_was_not_seen_is_a_doubt():
    (line,) = lines(parts_drawn(700, (2, "L > 3 m "), (1, "اب")))
    assert "order of a formula" in line.doubts[0]["en"]


def test_a_bracket_drawn_after_a_formula_stays_with_its_label():
    glyphs = parts_drawn(700, (3, "F "), (4, "("), (2, "1"), (1, ")"))
    glyphs[0].text = "\ufdd0$x$\ufdd1"
    assert [line.text.chars for line in lines(glyphs)] == ["(1) \ufdd0$x$\ufdd1"]


def test_a_label_that_follows_a_latin_option_runs_from_the_left():
    first = parts_drawn(700, (3, "5 kN "), (2, "("), (1, "1"))
    second = parts_drawn(700, (4, "2) 50"), (0, " " * 20))[:5]
    assert [line.text.chars for line in lines(first + second)] == ["1) 5 kN\t2) 50"]
