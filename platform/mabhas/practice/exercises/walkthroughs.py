"""Where did I go wrong? A wrong answer is worked again, one step at a time.

It comes after the marking: what it finds goes to the notebook, and not to the learner model.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from django.utils.html import format_html
from django.utils.translation import gettext as _

from mabhas.core.errors import Conflict, Refused
from mabhas.core.wording import language, localized, number
from mabhas.exams.models import KeyRuling
from mabhas.exams.rulings.record import key_of
from mabhas.practice import rules
from mabhas.practice.exercises.answers import Echo, echo, taking_turn
from mabhas.practice.exercises.clause_choices import clause_choices
from mabhas.practice.exercises.departures import CLAUSE, departures_of
from mabhas.practice.exercises.variants import ruled_variant, solved_variant
from mabhas.practice.models import Exercise, Stage
from questions.bank.compiled import compiled_question
from questions.bank.images import image_urls
from questions.index.codes import find_clauses
from questions.models import Clause
from solver.model.answers import AnswerStep
from solver.solutions.steps import solve
from solver.solutions.worked_steps import SolutionStep
from solver.text.display import clause_html, is_numbered
from solver.typed import Unreadable
from solver.walkthroughs.judgements import Judgement, Status, judged
from solver.walkthroughs.prompts import Prompt, prompts_of
from solver.walkthroughs.wording import Asked, Choice, Wording


class Finding(NamedTuple):
    kind: str  # step, clause, stuck, rounding or none
    place: int | None = None  # of the step, from 1


@dataclass(frozen=True)
class Cell:
    row_html: str  # in a column
    given_html: str
    right_html: str
    own_html: str  # what their earlier numbers lead to, if they missed that too
    sound: bool


@dataclass(frozen=True)
class Done:
    asked: Asked
    status: Status
    cells: list[Cell]
    cause_html: str = ""
    clause: Clause | None = None
    working: SolutionStep | None = None


@dataclass(frozen=True)
class Walkthrough:
    done: list[Done]
    asking: Asked | None
    total: int
    rulings: Sequence[KeyRuling] = ()  # whose key the steps follow

    def _first(self, status: Status, *, clause: bool = False) -> int | None:
        steps = enumerate(self.done, 1)
        found = (n for n, s in steps if s.status == status and (s.asked.name == CLAUSE) == clause)
        return next(found, None)

    @property
    def finding(self) -> Finding:
        """What best explains the wrong answer so far."""
        places = {
            "step": self._first("departs"),
            "clause": self._first("departs", clause=True),
            "stuck": self._first("shown"),
            "rounding": self._first("follows"),
        }
        return next((Finding(kind, n) for kind, n in places.items() if n), Finding("none"))


def is_offered(exercise: Exercise) -> bool:
    worked = exercise.stage == Stage.WRONG and compiled_question(exercise.version).is_worked
    return worked and ruled_variant(exercise).follows


def is_awaited(exercise: Exercise) -> bool:
    """Whether some step is still to be asked."""
    prompts = prompts_of(solved_variant(exercise)) if is_offered(exercise) else []
    return any(prompt.name not in exercise.walkthrough for prompt in prompts)


def gives_away(exercise: Exercise, text: str) -> bool:
    """Whether a text, such as the answer's diagnosis, quotes a value that is still to be asked."""
    variant = solved_variant(exercise)
    pending = [prompt for prompt in prompts_of(variant) if prompt.name not in exercise.walkthrough]
    return Wording(variant, language()).without(text, "", pending) != text


def _require_offered(exercise: Exercise) -> None:
    rules.require_not_withheld(exercise.user, exercise.version.question_id)
    if not is_offered(exercise):
        message = _("Steps are gone through after a wrong answer to a question that has them.")
        raise Conflict(message, "no-walkthrough")


def _clause_html(clause: Clause) -> str:
    title = format_html("<bdi>{}</bdi>", localized(clause.title))
    numbered = is_numbered(clause.number)
    return f"{clause_html(clause.number, language())} {title}" if numbered else title


def _clause_step(exercise: Exercise) -> Asked | Done | None:
    right, choices = clause_choices(exercise, compiled_question(exercise.version))
    if right is None:
        return None
    caption = _("Which clause of %(code)s governs this problem?")
    asked = Asked(
        CLAUSE,
        "clause",
        format_html("{}", caption % {"code": localized(right.code.short_title)}),
        choices=[Choice(clause.reference, _clause_html(clause)) for clause in choices],
    )
    if CLAUSE not in exercise.walkthrough:
        return None if exercise.walkthrough else asked
    chosen = next(iter(find_clauses(exercise.walkthrough[CLAUSE]).values()), None)
    cell = Cell(
        "", _clause_html(chosen) if chosen else "", _clause_html(right), "", chosen == right
    )
    status: Status = "shown" if not chosen else "right" if cell.sound else "departs"
    return Done(asked, status, [cell], clause=right)


def _cells(judgement: Judgement, asked: Asked, wording: Wording) -> list[Cell]:
    cells = []
    for place in range(len(judgement.right)):
        sound = bool(judgement.given) and judgement.sound[place]
        given, right, own = (
            wording.value_html(judgement.prompt, each[place]) if each else ""
            for each in (judgement.given, judgement.right, judgement.own)
        )
        row = asked.rows_html[place] if asked.rows_html else ""
        cells.append(Cell(row, given, right, "" if sound or own == right else own, sound))
    return cells


def _done(
    judgements: Sequence[Judgement], pending: Sequence[Prompt], wording: Wording
) -> list[Done]:
    solution = solve(wording.variant, wording.lang, wording.image_url).steps if judgements else []
    worked = {step.name: step for step in solution}
    clauses = find_clauses(step.clause for step in solution if step.clause)
    done = []
    for judgement in judgements:
        prompt, asked = judgement.prompt, wording.asked(judgement.prompt, pending)
        if working := worked.get(prompt.name):  # Its note may quote a later value.
            table = "" if asked.rows_html else working.table_html
            working = replace(working, note_html=asked.caption_html, table_html=table)
        cells, cause = _cells(judgement, asked, wording), wording.cause_html(judgement, pending)
        clause = clauses.get(prompt.step.clause or "") if prompt.step else None
        done.append(Done(asked, judgement.status, cells, cause, clause, working))
    return done


def walkthrough_of(exercise: Exercise) -> Walkthrough:
    """The steps judged so far, and the one now asked. Nothing of those after it."""
    _require_offered(exercise)
    variant, first = solved_variant(exercise), _clause_step(exercise)
    judgements, pending = judged(variant, exercise.walkthrough)
    rulings = key_of(exercise.version).rulings
    total = bool(first) + len(judgements) + len(pending)
    if isinstance(first, Asked):
        return Walkthrough([], first, total, rulings)
    wording = Wording(variant, language(), image_urls(variant.question))
    done = [*([first] if first else []), *_done(judgements, pending, wording)]
    return Walkthrough(
        done, wording.asked(pending[0], pending) if pending else None, total, rulings
    )


def step_done(exercise: Exercise, name: str) -> Done | None:
    return next((each for each in walkthrough_of(exercise).done if each.asked.name == name), None)


def _check(exercise: Exercise, asked: Asked, entries: Sequence[str]) -> None:
    if len(entries) != (due := len(asked.rows_html) or 1):
        if asked.rows_html:
            raise Refused(_("Give all %(count)s rows.") % {"count": number(due)}, "invalid")
        raise Refused(_("Give one answer to this step."), "invalid")
    if asked.name == CLAUSE:
        if entries[0] not in [choice.entry for choice in asked.choices]:
            raise Refused(_("Choose one of the options."), "invalid")
        return
    prompt = next(p for p in prompts_of(solved_variant(exercise)) if p.name == asked.name)
    for place, entry in enumerate(entries, 1):
        try:
            prompt.read(entry)
        except Unreadable as error:
            row = _("Row %(number)s:") % {"number": number(place)} if asked.rows_html else ""
            raise Refused(f"{row} {localized(error.reason)}".strip(), "invalid") from None


def answer_step(
    exercise: Exercise, step: str, entries: Sequence[str] = (), show: bool = False
) -> None:
    """`step` names the one being asked, so that a request sent twice answers one step."""
    entries = [] if show else list(entries)
    with taking_turn(exercise):
        asked = walkthrough_of(exercise).asking
        if exercise.walkthrough.get(step) == entries:
            return
        if step in exercise.walkthrough:
            raise Conflict(
                _("You have already answered this; your first answer stands."), "answered"
            )
        if asked is None or asked.name != step:
            raise Conflict(_("Steps come one at a time."), "step-order")
        if not show:
            _check(exercise, asked, entries)
        exercise.walkthrough[step] = entries
        clause = _clause_step(exercise)
        exercise.departures = departures_of(
            isinstance(clause, Done) and clause.status == "departs",
            judged(solved_variant(exercise), exercise.walkthrough)[0],
        )
        exercise.save(update_fields=["walkthrough", "departures"])


def read_entries(exercise: Exercise, entries: Sequence[str]) -> list[Echo]:
    """How text typed for the step being asked would be read."""
    _require_offered(exercise)
    pending = judged(solved_variant(exercise), exercise.walkthrough)[1]
    if not pending or pending[0].kind != "number":
        return []
    box = AnswerStep(pending[0].name, pending[0].unit.text, "")
    return [echo(box, entry) for entry in entries[: pending[0].cells]]
