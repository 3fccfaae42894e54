"""Exercises are marked again after each ruling on their question, and after each reversal."""

from django.db import transaction
from django.db.models import Exists, Max, OuterRef, QuerySet

from mabhas.core.compiled_queries import CompiledQuery
from mabhas.exams.models import KeyRuling
from mabhas.exams.rulings.record import records_of
from mabhas.exams.rulings.workings import RuledVariant
from mabhas.practice.exercises import marking
from mabhas.practice.exercises.variants import variant_of
from mabhas.practice.learner.catalogue import Catalogue
from mabhas.practice.models import Evidence, Exercise, Learner, Stage


def _rulings() -> QuerySet[KeyRuling]:
    """They are given one at a time, so their ids are in the order of their commits."""
    return KeyRuling.objects.filter(paper=None).order_by()


SINCE = CompiledQuery(lambda seen: _rulings().filter(pk__gt=seen).values_list("pk", "question"))


def is_behind(exercise: Exercise) -> bool:
    seen = Learner.objects.filter(pk=exercise.user_id).values("ruling_seen")
    return _rulings().filter(question=exercise.version.question_id, pk__gt=seen).exists()


def _marked(exercise: Exercise, ruled: RuledVariant) -> tuple[Stage, str, bool]:
    """The stage, the mistake, and whether it took a second try."""
    stage, mistake, nudged = Stage.REVEALED, "", False
    if exercise.option:
        stage, mistake = marking.mark_option(exercise, ruled)
    for tried, entries in enumerate(filter(None, (exercise.first_try, exercise.entries))):
        verdict = marking.mark_typed(exercise, ruled, entries)
        stage, mistake = Stage.WRONG, verdict.mistake or ""
        if verdict.status == "correct":
            stage, nudged = Stage.RIGHT, bool(tried)
            break
    return (Stage.VOID, "", False) if marking.is_void(exercise, ruled) else (stage, mistake, nudged)


def take_in(learner: Learner, catalogue: Catalogue) -> bool:
    """Whether the evidence changed. The caller holds the learner's lock."""
    new = dict(SINCE.rows(learner.ruling_seen))
    if not new:
        return False
    learner.ruling_seen = max(new)
    learner.save(update_fields=["ruling_seen"])
    own = Exercise.objects.filter(user=learner.pk, version__question__in=set(new.values()))
    exercises = list(own.exclude(stage__in=(Stage.OPEN, Stage.SKIPPED)).select_related("version"))
    records = records_of({exercise.version.question_id for exercise in exercises})
    evidence = []
    for exercise in exercises:
        version = exercise.version
        ruled = RuledVariant(variant_of(exercise), records[version.question_id].key(version.pk))
        exercise.stage, mistake, nudged = _marked(exercise, ruled)
        exercise.walkthrough, exercise.departures = {}, []  # They were judged by the old steps.
        if exercise.stage != Stage.VOID:
            skill = catalogue.chapter_skills.get(version.chapter_id, "")
            evidence.append(marking.evidence_of(exercise, mistake, skill, nudged=nudged))
    Exercise.objects.bulk_update(exercises, ["stage", "verdict", "walkthrough", "departures"])
    Evidence.objects.filter(user=learner.pk, exercise__in=exercises).delete()
    Evidence.objects.bulk_create(evidence)
    return bool(exercises)


@transaction.atomic
def waiting(most: int) -> list[int]:
    """Some learners with exercises to mark again. Those who have none are moved on at once."""
    newest = _rulings().aggregate(newest=Max("pk"))["newest"]
    if newest is None:
        return []
    since = _rulings().filter(pk__gt=OuterRef(OuterRef("ruling_seen")))
    met = Exercise.objects.filter(
        user=OuterRef("pk"), version__question__in=since.values("question")
    )
    behind = Learner.objects.filter(ruling_seen__lt=newest)
    free = behind.filter(~Exists(met)).select_for_update(no_key=True, skip_locked=True)
    Learner.objects.filter(pk__in=list(free.values_list("pk", flat=True))).update(
        ruling_seen=newest
    )
    return list(behind.values_list("pk", flat=True)[:most])
