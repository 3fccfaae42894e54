from benchmarks.booklet_import import BOOKLETS, score


def test_an_underlined_key_near_the_foot_of_a_page_starts_no_footnotes():
    """Option 1 of question 4 is underlined, option 2 is next, and the page has a raised 2."""
    assert {outcome.verdict for outcome in score(BOOKLETS / "k/k5.pdf")} == {"right"}
