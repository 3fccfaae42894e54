"""Any sequence of rulings and reversals gives the marks of grading afresh under the final key.

The expected marks come from arithmetic on each candidate's numbers, not from the key revisions.
"""

from fractions import Fraction

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mabhas.exams.attempts import answers
from mabhas.exams.grading import grades
from mabhas.exams.models import Attempt
from tests.appeals import factories as make
from tests.support.factories import finish, make_paper, make_version, start

# The moment is 1.6 q L² / k. Each reading gives k a value.
DIVISORS = {"key": 8, "mistake:fixed-ends": 24, "mistake:cantilever": 2, "mistake:no-factor": 12.8}

named = st.lists(st.sampled_from(list(DIVISORS)), min_size=1, max_size=2, unique=True)
decisions = st.one_of(
    st.tuples(st.sampled_from(["upheld", "voided"]), st.just([])),
    st.tuples(st.sampled_from(["rekeyed", "several"]), named),
    st.tuples(st.just("corrected"), st.sampled_from([[2], [24], [0.001]])),
)
# What happens, and whether a worker regrades none, some or all attempts before the next thing.
rulings = st.tuples(st.integers(0, 1), st.booleans(), decisions)
histories = st.lists(
    st.tuples(rulings | st.integers(0, 9), st.sampled_from(["none", "some", "all"])),
    min_size=2,
    max_size=8,
)


def final_divisors(standing, paper, version):
    key = [8]
    for _ruling, papers, about, outcome, divisors in standing:
        if about != version or paper not in papers or outcome == "upheld":
            continue
        key = divisors if outcome != "several" else key and key + divisors
    return key


def right_options(variant, divisors):
    params, values = variant.data["params"], [o["values"][0] for o in variant.data["options"]]
    right = set()
    for k in divisors:
        exact = 1.6 * params["q"] * params["L"] ** 2 / k
        gaps = [round(abs(value / exact - 1), 9) for value in values]
        right |= {place for place, gap in enumerate(gaps, 1) if gap == min(gaps) <= 0.1}
    return sorted(right)


def afresh(attempt, standing):
    keys, points = [], Fraction(0)
    for item in attempt.items.all():
        key = right_options(
            item.variant, final_divisors(standing, attempt.paper, item.variant.version)
        )
        keys.append(key)
        points += 1 if not key or item.answer in key else Fraction(-1, 3) if item.answer else 0
    return keys, str(100 * points / len(keys))


def sat(paper, option):
    attempt = start(paper)
    for position in (1, 2):
        answers.save_answer(attempt.candidate_id, attempt.pk, position, option, 1)
    return finish(attempt)


def play(history, papers, versions):
    standing = []
    for event, regrade in history:
        if isinstance(event, int):
            if standing:
                make.make_reversal(standing.pop(event % len(standing))[0], regrade=False)
        else:
            index, all_papers, (outcome, names) = event
            version = versions[index]
            if outcome == "several" and not final_divisors(standing, papers[0], version):
                continue
            fields = {"steps": f"k = {names[0]}"} if outcome == "corrected" else {"accept": names}
            objection = make.make_reviewers_objection(papers[0], version)
            ruling = make.make_ruling(
                objection, outcome, regrade=False, all_papers=all_papers, **fields
            )
            scope = papers if all_papers else papers[:1]
            standing.append((ruling, scope, version, outcome, [DIVISORS.get(n, n) for n in names]))
        behind = list(grades.awaiting_grade().values_list("pk", flat=True))
        chosen = {"none": [], "some": behind[::2], "all": behind}[regrade]
        grades.grade_attempts(Attempt.objects.filter(pk__in=chosen))
    return standing


@pytest.mark.slow
def test_any_sequence_of_rulings_and_reversals_gives_the_marks_of_grading_afresh():
    versions = [make_version(), make_version()]
    papers = [make_paper(versions), make_paper(versions)]
    for paper in papers:
        for option in (None, 1, 2, 3, 4):
            sat(paper, option)

    @settings(
        max_examples=25, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    @given(histories)
    def holds(history):
        with transaction.atomic():
            standing = play(history, papers, versions)
            make.finish_regrading()
            attempts = list(Attempt.objects.select_related("grade", "paper"))
            graded = [(a.grade.keys, a.grade.exact_percent) for a in attempts]
            expected = [afresh(attempt, standing) for attempt in attempts]
            grades.grade_attempts(Attempt.objects.all())
            repeated = list(Attempt.objects.values_list("grade", flat=True))
            transaction.set_rollback(True)
        assert graded == expected
        assert repeated == [attempt.grade_id for attempt in attempts]

    holds()
