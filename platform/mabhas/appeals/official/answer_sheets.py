"""A candidate's sheet for an official sitting: its mark under each key, and what may yet come."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from django.db.models import Q
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals import typed_input
from mabhas.appeals.models import (
    PENDING,
    AnswerSheet,
    Objection,
    ObjectionStatus,
    OfficialKey,
    PrintedQuestion,
    Sitting,
)
from mabhas.appeals.objections.requests import GRANTED
from mabhas.appeals.official.dossier import requests_of
from mabhas.appeals.rulings.key_in_force import amended
from mabhas.core.errors import Conflict, Refused
from mabhas.exams.grading.key_effects import Effect
from mabhas.psychometrics.scoring import Outcome, Rule, Score, outcome, score

Answers = Sequence[Sequence[int]]


@dataclass(frozen=True)
class Line:
    place: int  # in the booklet
    number: int  # in the key
    marked: list[int]
    key: list[int]
    outcome: Outcome
    contested: bool


@dataclass(frozen=True)
class Outlook:
    marks: list[tuple[OfficialKey, Score]]
    lines: list[Line]
    contested: int
    best: Score
    worst: Score


def save_sheet(sitting: Sitting, candidate: User, text: str, booklet: str = "") -> AnswerSheet:
    if not sitting.keys.exists():
        raise Conflict(_("This sitting has no key yet."), "no-key")
    form = sitting.booklets.filter(name=booklet).first()
    if booklet and not form:
        raise Refused(_("This sitting has no such booklet."), "unknown-booklet")
    marks = typed_input.read_answers(text, sitting.question_count, sitting.option_count)
    fields = {"booklet": form, "text": text, "marks": marks}
    return sitting.sheets.update_or_create(candidate=candidate, defaults=fields)[0]


def _outcomes(sheet: AnswerSheet, answers: Answers) -> list[Outcome]:
    pairs = zip(sheet.marks, sheet.numbers, strict=True)
    return [outcome(marked, answers[number - 1]) for marked, number in pairs]


def mark(sheet: AnswerSheet, answers: Answers) -> Score:
    return score(_outcomes(sheet, answers), sheet.sitting.rule)


def possible_keys(key: OfficialKey) -> dict[int, list[list[int]]]:
    """By question: what its key becomes if an open objection or unanswered recommendation wins."""
    unanswered = Q(status=ObjectionStatus.ACCEPTED, ruling__created_at__gt=key.created_at)
    objections = Objection.objects.filter(
        Q(status__in=PENDING) | unanswered, printed__sitting=key.sitting_id
    )
    possible: dict[int, list[list[int]]] = {}
    for objection in objections.select_related("printed", "ruling", "entry"):
        assert objection.printed
        number = objection.printed.number
        for remedy, options in requests_of(objection):
            granted = amended(key.answers[number - 1], GRANTED[remedy], options)
            possible.setdefault(number, []).append(granted)
    return possible


def extreme(choices: list[set[Outcome]], rule: Rule, pick: Callable[..., str]) -> Score:
    """Exact even where a void question leaves the total, so that questions are not independent:
    among sheets with equally many voids they are, so one sheet is kept for each such count."""
    kept = {"".join(next(iter(each)) for each in choices if len(each) == 1)}
    for each in (each for each in choices if len(each) > 1):
        by_voids: dict[int, list[str]] = {}
        for sheet in (start + letter for start in kept for letter in each):
            by_voids.setdefault(sheet.count(Outcome.VOID), []).append(sheet)
        kept = {
            pick(alike, key=lambda sheet: score(sheet, rule).points) for alike in by_voids.values()
        }
    return score(pick(sorted(kept), key=lambda sheet: score(sheet, rule).percent), rule)


def outlook(sheet: AnswerSheet) -> Outlook:
    """The best and worst are over every mix of objections that succeed and fail."""
    keys, rule = list(sheet.sitting.keys.all()), sheet.sitting.rule
    answers, possible = keys[-1].answers, possible_keys(keys[-1])
    rows = zip(sheet.numbers, sheet.marks, _outcomes(sheet, answers), strict=True)
    lines = [
        Line(place, number, marked, answers[number - 1], result, number in possible)
        for place, (number, marked, result) in enumerate(rows, 1)
    ]
    choices = [
        {line.outcome, *(outcome(line.marked, key) for key in possible.get(line.number, []))}
        for line in lines
    ]
    return Outlook(
        marks=[(key, mark(sheet, key.answers)) for key in keys],
        lines=lines,
        contested=len(possible),
        best=extreme(choices, rule, max),
        worst=extreme(choices, rule, min),
    )


def effect_of_key(printed: PrintedQuestion, key: list[int]) -> Effect:
    """On the sheets that candidates have entered here, should the ministry agree."""
    sitting, official = printed.sitting, printed.sitting.keys.latest("number")
    proposed = list(official.answers)
    proposed[printed.number - 1] = key
    entered = list(sitting.sheets.select_related("booklet", "candidate").order_by("pk"))
    effect = Effect([str(sitting)], attempts=len(entered), void=0 if key else len(entered))
    for sheet in entered:
        before, after = mark(sheet, official.answers), mark(sheet, proposed)
        effect.count(sheet.candidate, before, after)
    return effect
