"""Putting a question to a learner: the most useful one, or one that they ask for."""

import secrets
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict
from mabhas.exams.secrecy import kept_from_practice, unpractisable
from mabhas.practice import rules
from mabhas.practice.exercises.question_lists import next_listed
from mabhas.practice.exercises.resting import require_not_resting, resting_question_ids
from mabhas.practice.exercises.scopes import REVIEWS, Scope, find_scope
from mabhas.practice.exercises.variants import fresh_variant
from mabhas.practice.learner import reviews
from mabhas.practice.learner.catalogue import Catalogue
from mabhas.practice.learner.learner_state import Standing, standing_of
from mabhas.practice.models import Evidence, Exercise, Mode, Stage, Why
from mabhas.psychometrics.planning import REVIEW_SHARE
from mabhas.psychometrics.selection import Choice, choose
from mabhas.psychometrics.unseen import kept_for_mocks
from questions.bank.compiled import compiled_question
from questions.bank.variant_pool import Undrawable
from questions.models import Question, QuestionVersion, Status

# For so long an unanswered question is taken up again, and a skipped or answered one stays away.
SITTING = timedelta(hours=6)
SKIPS_REMEMBERED = 50
REVIEW_WINDOW = 5


def nothing_to_ask() -> Conflict:
    return Conflict(_("There is no question to practise here at present."), "no-question")


def _lately(user: User, stage: Stage) -> QuerySet[Exercise]:
    return Exercise.objects.filter(user=user, stage=stage, served_at__gte=timezone.now() - SITTING)


def unfinished(user: User) -> QuerySet[Exercise]:
    current = _lately(user, Stage.OPEN).filter(version__current_of__status=Status.PUBLISHED)
    return current.exclude(version__question__in=unpractisable(user)).exclude(round__placement=True)


def next_exercise(user: User, scope: str = "", mode: str = "") -> Exercise:
    """Asking twice, by a double click or in a second tab, gives the same exercise."""
    narrowed = find_scope(scope)
    with standing_of(user.pk, read_only=True) as standing:
        mode, withheld = _settle_mode(standing, mode), kept_from_practice(user)
        resting = resting_question_ids()
        withheld = withheld | resting
        waiting = unfinished(user).exclude(version__question__in=resting)
        if exercise := waiting.filter(scope=scope, mode=mode).first():
            return exercise
        while True:
            if narrowed.own_list:
                item = str(next_listed(user, narrowed, standing.catalogue, withheld))
                reason: str = Why.ASKED
            else:
                choice = _choose(user, standing, narrowed, mode, withheld)
                item, reason = choice.item, choice.reason
            entry = standing.catalogue.entries[item]
            version = QuestionVersion.objects.get(pk=entry.version_id)
            if mode == Mode.TYPED and _newly_untypable(standing.catalogue, item, version):
                continue
            try:
                return serve(user, version, scope, mode, reason)
            except Undrawable:
                withheld.add(entry.question_id)


def _newly_untypable(catalogue: Catalogue, item: str, version: QuestionVersion) -> bool:
    """Tells the catalogue, so that the next choice avoids it if it can."""
    if item in catalogue.untypable or compiled_question(version).typable:
        return False
    catalogue.untypable |= {item}
    return True


def exercise_on(user: User, question: Question, scope: str = "", mode: str = "") -> Exercise:
    """The same problem with new numbers. `scope` is where practice goes on afterwards."""
    find_scope(scope)
    rules.require_servable(user, question)
    require_not_resting(question.pk)
    assert question.current is not None
    with standing_of(user.pk, read_only=True) as standing:
        mode = _settle_mode(standing, mode)
        waiting = _lately(user, Stage.OPEN).filter(version=question.current, scope=scope, mode=mode)
        return waiting.first() or serve(user, question.current, scope, mode, Why.ASKED)


def _settle_mode(standing: Standing, mode: str) -> str:
    """The way last asked for is remembered."""
    learner = standing.learner
    if mode and mode != learner.mode:
        learner.mode = mode
        learner.save(update_fields=["mode"])
    return learner.mode


def _choose(user: User, standing: Standing, scope: Scope, mode: str, withheld: set[int]) -> Choice:
    catalogue = standing.catalogue
    due, mistaken = reviews.wanting(user.pk)
    only = due if scope.reference == REVIEWS else scope.only(catalogue)
    if scope.reference != REVIEWS and _enough_reviews(user):
        due, mistaken = set(), set()
    barred = scope.barred(catalogue) | set(map(str, withheld))
    untypable = catalogue.untypable if mode == Mode.TYPED else frozenset()
    skips = _lately(user, Stage.SKIPPED).values_list("version__question_id", flat=True)
    skipped = [str(question_id) for question_id in skips[:SKIPS_REMEMBERED]]
    answers = Evidence.objects.filter(user=user, at__gte=timezone.now() - SITTING).order_by()
    answered = set(map(str, answers.values_list("question_id", flat=True))) - due
    kept = kept_for_mocks(standing.state, catalogue.shelves)
    # One who drills a single chapter would sooner have a mock's question than the same one again.
    dearer = answered if scope.clause else kept
    unfit = [*skipped, *untypable]
    # Allow more and more of what is better avoided, until a question is left to ask.
    for unwanted in (
        [*unfit, *answered, *kept],
        [*unfit, *dearer],
        unfit,
        skipped,
        skipped[:1],
        [],
    ):
        choice = choose(
            standing.state,
            catalogue.pool,
            catalogue.blueprint,
            due=due,
            mistakes=mistaken,
            only=only,
            exclude=[*barred, *unwanted],
            seed=secrets.randbits(32),
        )
        if choice:
            return choice
    if scope.reference == REVIEWS:
        raise Conflict(_("No more reviews are due today."), "no-question")
    raise nothing_to_ask()


def _enough_reviews(user: User) -> bool:
    """Reviews and past mistakes keep to their share, or a backlog would shut out new questions."""
    reasons = Exercise.objects.filter(user=user).values_list("reason", flat=True)
    repeats = sum(reason in (Why.DUE, Why.MISTAKE) for reason in reasons[: REVIEW_WINDOW - 1])
    return repeats >= REVIEW_SHARE * REVIEW_WINDOW


def serve(user: User, version: QuestionVersion, scope: str, mode: str, reason: str) -> Exercise:
    compiled = compiled_question(version)
    typed = compiled.typable and Mode.TYPED in (mode, compiled.ask)
    variant, wording = fresh_variant(user.pk, version, with_options=not typed)
    return Exercise.objects.create(
        user=user,
        version=version,
        scope=scope,
        mode=mode,
        typed=typed,
        reason=reason,
        data=variant.to_data(),
        **wording,
    )
