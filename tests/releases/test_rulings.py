"""Rulings that 0.1.0 itself gave. Its demo has only recommendations, so these have a backup.

Each paper has one question and is named after its ruling. On each, one candidate chose the
cantilever's option and one the key; then came the ruling, and then a third candidate. A second
paper with the same question was sat once, and spared.
"""

import pytest

from tests.releases.records import files
from tests.support.backups import empty_site

STORED = {
    "voided": "vvv",
    "rekeyed": "rwr",
    "several": "rrw",
    "corrected": "rwr",
    "reworded": "vvw",  # voided, and given a new title before the third candidate
    "reversed": "wrr",  # corrected, and reversed after the third candidate
}
UPGRADE = """
from mabhas.exams import tasks
from mabhas.exams.grading import grades
from mabhas.exams.grading.keys import PaperKeyring
from mabhas.exams.models import Attempt

def marks():
    found = {}
    for attempt in Attempt.objects.exclude(grade=None).order_by("pk"):
        found[attempt.paper.title] = found.get(attempt.paper.title, "") + attempt.grade.outcomes
    return found

stored = marks()
while grades.awaiting_grade().exists():
    tasks.regrade()

def is_in_force(attempt):
    keyring, variant = PaperKeyring(attempt.paper_id), attempt.items.get().variant_id
    keyring.learn([variant])
    return attempt.grade.keys == [keyring.keys[variant]]

result = stored, marks(), all(map(is_in_force, Attempt.objects.exclude(grade=None)))
"""


@pytest.mark.slow
def test_marks_stay_but_for_those_who_had_lost_a_ruling_or_kept_a_reversed_one():
    [backup] = files("rulings.zip")
    with empty_site() as site:
        assert site.command("restore", backup).stderr == ""
        stored, swept, in_force = site.run(UPGRADE)
    assert stored == STORED | {f"{name}, spared": "w" for name in STORED}
    # The last sheet under the reversed correction offered no option for the first key.
    assert (swept, in_force) == (stored | {"reworded": "vvv", "reversed": "wrv"}, True)
