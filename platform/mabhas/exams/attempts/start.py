"""Starting an attempt: read the candidate's standing, judge it, draw, and store if it holds."""

from collections.abc import Mapping, Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict
from mabhas.core.wording import moment
from mabhas.exams.attempts import deadlines
from mabhas.exams.attempts.opening import open_attempts
from mabhas.exams.attempts.standing import Standing, standings_of
from mabhas.exams.attempts.submission import submit_overdue
from mabhas.exams.models import Attempt, AttemptStatus, Paper, PaperStatus
from mabhas.exams.papers import blueprints
from mabhas.exams.rulings import fair_pool
from questions.bank import variant_pool

Started = tuple[Attempt, bool]


def start_attempt(paper: Paper, candidate: User) -> Started:
    """The candidate's open attempt at this paper, and whether it is new."""
    while True:
        (standing,) = standings_of([(candidate.pk, paper.pk)])
        if not standing or paper.status == PaperStatus.PUBLISHED != standing.paper.status:
            raise Conflict(_("This paper has closed."), "closed")
        outcome = _start({0: standing}, patient=True).get(0)
        if isinstance(outcome, Conflict):
            raise outcome
        if outcome:
            return outcome


def start_together(pairs: Sequence[tuple[int, int]]) -> list[Started | None]:
    """For the ids of each candidate and a paper offered to them, by one commit.

    None where `start_attempt` can say why not, or try again.
    """
    standings = enumerate(standings_of(pairs))
    outcomes = _start({at: each for at, each in standings if each and each.offered}, patient=False)
    found = map(outcomes.get, range(len(pairs)))
    return [None if isinstance(outcome, Conflict) else outcome for outcome in found]


def _start(standings: Mapping[int, Standing], *, patient: bool) -> dict[int, Started | Conflict]:
    """Leaves out those that changed meanwhile: a second tab came first, or the tutor added time."""
    outcomes: dict[int, Started | Conflict] = {}
    sources = {each.paper.pk: blueprints.Source(each.paper) for each in standings.values()}
    drawn = {}
    for at, standing in standings.items():
        if running := _running(standing):
            outcomes[at] = running, False
        elif refusal := _obstacle_to(standing):
            outcomes[at] = refusal
        else:
            try:
                drawn[at] = standing, _choose_variants(standing, sources[standing.paper.pk])
            except Conflict as failure:
                outcomes[at] = failure
    # Drawing may take a while. The clock starts after it, if the paper is still open.
    now = timezone.now()
    drawn = {at: each for at, each in drawn.items() if not _obstacle_to(each[0])}
    opened = zip(drawn, open_attempts(list(drawn.values()), now, patient=patient), strict=True)
    return outcomes | {at: (attempt, True) for at, attempt in opened if attempt}


def _running(standing: Standing) -> Attempt | None:
    if AttemptStatus.OPEN not in standing.statuses:
        return None
    earlier = Attempt.objects.filter(paper=standing.paper, candidate=standing.candidate_id)
    submit_overdue(earlier)
    return earlier.filter(status=AttemptStatus.OPEN).first()


def _obstacle_to(standing: Standing) -> Conflict | None:
    return obstacle(standing.paper, standing.extra_minutes, len(standing.statuses))


def obstacle(paper: Paper, extra_minutes: int, attempts_used: int) -> Conflict | None:
    """Why a candidate cannot start this paper now, if anything stands in the way."""
    now, closing = timezone.now(), deadlines.closing_time(paper, extra_minutes)
    if paper.opens_at and now < paper.opens_at:
        message = _("This paper opens on %(time)s.") % {"time": moment(paper.opens_at)}
        return Conflict(message, "not-open")
    if paper.released_at or (closing and now >= closing):
        return Conflict(_("This paper has closed."), "closed")
    if paper.max_attempts and attempts_used >= paper.max_attempts:
        return Conflict(_("You have used all your attempts at this paper."), "no-attempts")
    return None


def _choose_variants(standing: Standing, source: blueprints.Source) -> list[variant_pool.Prepared]:
    paper, met = standing.paper, standing.met
    seen, broken = {slot.version_id for slot in met} | standing.practised, set[int]()
    while True:
        versions, pool_size = source.choose(seen, without=broken)
        if not versions:
            raise Conflict(_("This paper has no questions."), "no-questions")
        try:
            pooled = variant_pool.choose(versions, met, pool_size)
            return fair_pool.fair_variants(paper.pk, versions, pooled)
        except variant_pool.Undrawable as error:
            if error.version_id in broken:  # It was hand-picked, so nothing can take its place.
                raise
            broken.add(error.version_id)
