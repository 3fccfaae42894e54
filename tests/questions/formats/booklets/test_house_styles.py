"""Model-written booklets of 54 questions, saved by LibreOffice. The JSON is what was typed."""

import json
import re

import pytest

from tests.support.booklets import FILES, unaccounted
from tests.support.files import read

BOOKLETS = sorted(path for path in (FILES / "styles").iterdir() if path.suffix != ".json")


def words(markdown):
    return " ".join(re.sub(r"(?<=!\[\])\(.*?\)", "", markdown).split())


@pytest.mark.slow
@pytest.mark.usefixtures("_pdfs_in_this_process")
@pytest.mark.parametrize("path", BOOKLETS, ids=lambda path: path.name)
def test_each_question_is_as_typed_or_is_flagged(path):
    typed = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    imported = read(path.read_bytes())
    found = [question.data for question in imported.questions]
    flagged = [data for data in found if "check-import" in data.get("tags", ())]
    for data, question in zip(found, typed, strict=True):
        if data not in flagged:
            assert [words(data["stem"]), data["options"], data.get("key")] == question
    assert len(flagged) <= 1
    assert unaccounted(imported) == []
