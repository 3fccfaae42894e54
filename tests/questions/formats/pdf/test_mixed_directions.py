"""Formulas in Persian stems, in a narrow column. The JSON is what was typed."""

import json

import pytest

from benchmarks.booklet_notation import plain
from tests.support.booklets import file
from tests.support.files import read

TYPED = [plain(stem) for stem in json.loads(file("mixed-directions.json"))]

pytestmark = pytest.mark.usefixtures("_pdfs_in_this_process")


def stems(name):
    """Each with whether it is in doubt."""
    found = [question.data for question in read(file(name)).questions]
    return [(plain(data["stem"]), "check-import" in data.get("tags", ())) for data in found]


def test_lines_drawn_in_the_order_of_reading_come_out_as_typed():
    found = stems("mixed-directions-libreoffice.pdf")
    assert found == [(typed, False) for typed in TYPED]


def test_lines_drawn_from_the_left_come_out_as_typed_or_in_doubt():
    found = stems("mixed-directions-chromium.pdf")
    sure = [(stem, typed) for (stem, doubt), typed in zip(found, TYPED, strict=True) if not doubt]
    assert [stem for stem, _ in sure] == [typed for _, typed in sure]
    for formula in ("tan(φ)", "max{a,b}", "L>3m", "a/d<2", "24×10^{-6}", "89°C", "“AB”"):
        assert any(formula in stem for stem, _ in sure), formula
