"""Whatever is sat, edited, ruled and reversed, in any order, the marks are those of the model.

The question asks for 1.6 q L² / k. The model knows each version and reading only as its divisor,
and marks by arithmetic on each candidate's numbers.
"""

from dataclasses import dataclass, field
from fractions import Fraction

import pytest
from django.db import transaction
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, precondition, rule, run_state_machine_as_test

from mabhas.exams.attempts import answers
from mabhas.exams.grading import grades
from mabhas.exams.models import Attempt, KeyRuling
from questions.authoring import drafts, workflow
from questions.models import Question
from tests.appeals import factories as make
from tests.appeals.rulings.test_any_sequence import right_options
from tests.support.factories import finish, make_paper, make_version, start
from tests.teaching.factories import assign

PAPERS = st.integers(0, 2)
PICK = st.integers(0, 99)
MISTAKEN = st.lists(st.sampled_from([2, 24]), min_size=1, unique=True)


def divisor_in(version):
    k = version.data["steps"]["k"]
    return int(k["formula"] if isinstance(k, dict) else k)


@dataclass
class Decided:
    outcome: str
    divisors: list
    on: int  # the number of the version
    papers: set
    given: object
    by_tutor: bool = False
    replaced: float | None = None  # by a correction, which published version `made`
    made: int | None = None
    answers: list = field(default_factory=list)  # (version, met, papers that keep it)
    standing: bool = True


class Model:
    def __init__(self):
        self.divisor_of = {1: 8}  # by version; no edit or correction repeats a divisor
        self.decided = []

    def unruled(self, k):
        undone = {d.divisors[0]: d.replaced for d in self.decided if d.made and not d.standing}
        while k in undone:
            k = undone[k]
        return k

    def given(self, k, paper):
        """A paper goes on without the corrections that spared it."""
        made = {d.divisors[0]: d for d in self.decided if d.made}
        earlier, spared = k, False
        while (by := made.get(earlier)) and not (by.standing and paper in by.papers):
            earlier, spared = by.replaced, spared or by.standing
        return earlier if spared else k

    def met_at(self, decided, version, paper):
        k = self.divisor_of[version]
        faulty = k in (self.divisor_of[decided.on], decided.replaced)
        if said := [answer for answer in decided.answers if answer[0] <= version]:
            at, met, kept = said[-1]
            back = faulty and k != self.divisor_of[at]
            return at if met and not back and paper not in kept else None
        built_on = decided.made and version > decided.made and k != decided.divisors[0]
        return decided.made if built_on and not faulty else None

    def divisors(self, version, paper):
        holding = []
        for each in self.decided:
            if each.standing and paper in each.papers:
                if (at := self.met_at(each, version, paper)) is None:
                    holding.append(each)
                elif each.outcome in ("rekeyed", "corrected"):
                    holding = [earlier for earlier in holding if earlier.on >= at]
        key = [self.unruled(self.divisor_of[version])]
        for each in holding:
            key = (key and key + each.divisors) if each.outcome == "several" else each.divisors
        return key


class Site(RuleBasedStateMachine):
    def __init__(self, papers, question):
        super().__init__()
        self.undone = transaction.atomic()
        self.undone.__enter__()
        self.papers, self.question, self.model = papers, question, Model()
        self.fresh = iter([4, 16, 6, 11, 3, 19, 5, 13, 30, 7, 9, *range(31, 99)])
        self.sat = set()
        self.sit(0, 1, True)

    @property
    def current(self):
        version = Question.objects.get(pk=self.question.pk).current
        self.model.divisor_of[version.number] = divisor_in(version)
        return version

    @rule(paper=PAPERS, option=st.sampled_from([None, 1, 2, 3, 4]), at_once=st.booleans())
    def sit(self, paper, option, at_once):
        attempt, newest = start(self.papers[paper]), self.current.number
        given = divisor_in(attempt.items.get().variant.version)
        assert given == self.model.given(self.model.divisor_of[newest], paper)
        answers.save_answer(attempt.candidate_id, attempt.pk, 1, option, 1)
        self.sat.add(paper)
        if at_once:
            finish(attempt)

    @rule()
    def edit_the_wording(self):
        """Each mistake also takes another's place and name."""
        data = self.current.data
        ids, mistakes = [each["id"] for each in data["mistakes"]], data["mistakes"]
        moved = [each | {"id": name} for each, name in zip(mistakes[::-1], ids, strict=True)]
        make_version(data | {"title": f"Title {self.current.number}", "mistakes": moved})

    @rule(said=st.lists(st.sampled_from([None, True, False]), min_size=3, max_size=3))
    def edit_the_calculation(self, said):
        editor, data = make.make_reviewer(), self.current.data
        draft = drafts.start_edit(editor, self.question)
        edited = data | {"steps": data["steps"] | {"k": next(self.fresh)}}
        draft = drafts.save(editor, draft, draft.revision, edited)
        asked = zip(workflow.to_answer(draft), said, strict=False)
        met = {each.id: word for each, word in asked if word is not None}
        workflow.publish(editor, draft, draft.revision, met=met)
        for each in self.model.decided:
            row = not each.by_tutor and KeyRuling.objects.filter(
                objection_id=each.given.objection_id
            )
            if row and row[0].pk in met:
                kept = self.sat - {1} if each.outcome == "voided" else set()
                each.answers.append((self.current.number, met[row[0].pk], kept))

    def _subject(self, paper, pick):
        sat = self.question.versions.filter(variants__items__attempt__paper=self.papers[paper])
        versions = [*sat.distinct().order_by("number"), self.current]
        return versions[pick % len(versions)]

    def _naming(self, version, outcome, divisors):
        if outcome not in ("rekeyed", "several"):
            return {}, []
        mistakes = [m for m in version.data["mistakes"] if m["set"].get("k") in divisors]
        return {"accept": [f"mistake:{each['id']}" for each in mistakes]}, divisors

    @rule(
        paper=PAPERS,
        pick=PICK,
        outcome=st.sampled_from(["upheld", "voided", "rekeyed", "several", "corrected"]),
        divisors=MISTAKEN,
        everywhere=st.booleans(),
    )
    def rule_on_an_objection(self, paper, pick, outcome, divisors, everywhere):
        version, before = self._subject(paper, pick), self.current.number
        if outcome == "several" and not self.model.divisors(version.number, paper):
            return
        fields, divisors = self._naming(version, outcome, divisors)
        if outcome == "corrected":
            divisors = [next(self.fresh)]
            fields = {"steps": f"k = {divisors[0]}"}
        objection = make.make_reviewers_objection(self.papers[paper], version)
        given = make.make_ruling(objection, outcome, regrade=False, all_papers=everywhere, **fields)
        covered = {0, 1, 2} - (set() if everywhere else self.sat - {paper})
        decided = Decided(outcome, divisors, version.number, covered, given)
        if outcome == "corrected":
            decided.replaced, decided.made = self.model.divisor_of[before], self.current.number
        if outcome != "upheld":
            self.model.decided.append(decided)

    @rule(pick=PICK, outcome=st.sampled_from(["voided", "rekeyed", "several"]), divisors=MISTAKEN)
    def rule_as_the_tutor(self, pick, outcome, divisors):
        version = self._subject(0, pick)
        if outcome != "several" or self.model.divisors(version.number, 0):
            fields, divisors = self._naming(version, outcome, divisors)
            given = make.make_class_ruling(self.papers[0], version, outcome, **fields)
            self.model.decided.append(Decided(outcome, divisors, version.number, {0}, given, True))

    @precondition(lambda self: any(each.standing for each in self.model.decided))
    @rule(pick=PICK)
    def reverse(self, pick):
        standing = [each for each in self.model.decided if each.standing]
        chosen = standing[pick % len(standing)]
        if chosen.by_tutor:
            make.make_class_reversal(chosen.given)
        else:
            make.make_reversal(chosen.given, regrade=False)
        chosen.standing = False

    @rule()
    def regrade_some(self):
        behind = list(grades.awaiting_grade().values_list("pk", flat=True))
        grades.grade_attempts(Attempt.objects.filter(pk__in=behind[::2]))

    def _check(self):
        for attempt in Attempt.objects.filter(status="open"):
            finish(attempt)
        make.finish_regrading()
        for version in self.question.versions.all():
            self.model.divisor_of[version.number] = divisor_in(version)
        for attempt in Attempt.objects.select_related("grade"):
            item, paper = attempt.items.get(), self.papers.index(attempt.paper)
            key = right_options(
                item.variant, self.model.divisors(item.variant.version.number, paper)
            )
            points = 1 if not key or item.answer in key else Fraction(-1, 3) if item.answer else 0
            assert (attempt.grade.keys, attempt.grade.exact_percent) == ([key], str(100 * points))

    def teardown(self):
        try:
            self._check()
        finally:
            transaction.set_rollback(True)
            self.undone.__exit__(None, None, None)


@pytest.mark.slow
def test_everyone_on_a_paper_is_marked_by_the_same_rulings():
    version = make_version()
    drawing = make_paper([], question_count=1, blueprint=[{"from": ["t1"], "count": 1}])
    papers = [assign([version]), drawing, make_paper([version])]
    run_state_machine_as_test(
        lambda: Site(papers, version.question),
        settings=settings(
            max_examples=15,
            stateful_step_count=18,
            deadline=None,
            database=None,
            suppress_health_check=list(HealthCheck),
        ),
    )
