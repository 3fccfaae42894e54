"""Writing an objection, filing it, and supporting another's."""

from collections.abc import Collection

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals import rules, typed_input
from mabhas.appeals.locks import lock_subject
from mabhas.appeals.models import Action, Objection, ObjectionStatus, Remedy
from mabhas.appeals.objections import limits, subjects, trials
from mabhas.appeals.objections.history import record, tell
from mabhas.core.errors import Conflict, Refused
from questions.index.citations import read_citations
from solver.text.languages import Text

MAX_PROSE = 10_000
MAX_STEPS_TEXT = 5_000
NO_BAR_TO_REFILING = (
    ObjectionStatus.DRAFT,
    ObjectionStatus.ACCEPTED,
    ObjectionStatus.MET,
    ObjectionStatus.MOOT,
)


def option_count(objection: Objection) -> int:
    if objection.printed:
        return objection.printed.sitting.option_count
    return objection.variant.option_count if objection.variant else 0


def remedies_for(objection: Objection) -> list[Remedy]:
    """An official paper has no template of ours to correct."""
    return [each for each in Remedy if not (objection.printed and each == Remedy.CORRECT)]


def out_of_place() -> Refused:
    """For a remedy or an outcome that is not offered."""
    return Refused(_("An official paper has no template to correct."))


def lock_own_draft(objection: Objection, by: User) -> None:
    rules.require(objection.filer_id == by.pk)
    lock_subject(objection)
    if objection.status != ObjectionStatus.DRAFT:
        raise Conflict(_("A filed objection cannot be changed. Add a comment instead."), "filed")


@transaction.atomic
def save_draft(
    objection: Objection,
    by: User,
    *,
    ground: str = "",
    clauses: str = "",
    argument: Text = "",
    remedy: str = "",
    alternative: str = "",
    options: Collection[int] = (),
    reading: str = "",
    calculation: str = "",
) -> None:
    """A draft may be incomplete and its steps wrong; `file` is where that matters."""
    lock_own_draft(objection, by)
    objection.pk = objection.pk or subjects.kept_or(objection).pk  # Another tab may have begun one.
    if not {remedy, alternative} <= {"", *remedies_for(objection)}:
        raise out_of_place()
    if not set(options) <= set(range(1, option_count(objection) + 1)):
        raise Refused(_("The question has no such option."))
    about = objection.version.clauses.values_list("code", flat=True) if objection.version else ()
    cited = read_citations(clauses, likely=set(about))
    limits.count_draft_save(by)
    objection.deeper = [each.reference for each in cited if each.is_deeper]
    objection.ground, objection.argument, objection.remedy = ground, argument, remedy
    objection.alternative, objection.options = alternative, sorted(set(options))
    objection.reading, objection.calculation = reading.strip(), calculation.strip()
    if objection.variant and objection.variant.pk is None:
        objection.variant.save()
    objection.save()
    objection.clauses.set([each.clause for each in cited])


@transaction.atomic
def discard(objection: Objection, by: User) -> None:
    lock_own_draft(objection, by)
    objection.delete()


@transaction.atomic
def file(objection: Objection, by: User) -> None:
    lock_own_draft(objection, by)
    if refusal := subjects.obstacle(objection):
        raise refusal
    if not (objection.ground and objection.argument and objection.remedy):
        raise Refused(_("To be filed, an objection needs a ground, an argument and a remedy."))
    if objection.alternative == objection.remedy:
        raise Refused(_("The alternative must differ from the first request."))
    names_options = {objection.remedy, objection.alternative} - {"", Remedy.VOID}
    if objection.printed and names_options and not objection.options:
        raise Refused(_("Say which option you hold to be right."))
    variant = trials.variant_of(objection)
    typed_input.require_plain_decimals(f"{objection.reading}\n{objection.calculation}")
    if objection.reading:
        trials.run_reading(variant, objection.reading, _("Another reading"))
    if objection.calculation:
        trials.run_calculation(variant, objection.calculation, _("Your own calculation"))
    # Or filing afresh would be a way round a final rejection.
    earlier = Objection.objects.beside(objection).filter(filer=by, ground=objection.ground)
    if earlier.exclude(status__in=NO_BAR_TO_REFILING).exists():
        raise Conflict(_("You have already objected to this question on that ground."), "repeated")
    limits.count_filing(by)
    objection.status, objection.filed_at = ObjectionStatus.OPEN, timezone.now()
    record(objection, Action.FILED, by)
    if objection.printed:  # The form says so beside the files.
        objection.attachments.update(may_be_enclosed=True)
    tell(rules.tutor_ids(objection), objection, Action.FILED.label, by)


def require_pending(objection: Objection) -> None:
    if not objection.is_pending:
        raise Conflict(_("This objection is not awaiting a ruling."), "not-pending")


@transaction.atomic
def support(objection: Objection, by: User, given: bool = True) -> None:
    """Safe to repeat."""
    lock_subject(objection)
    require_pending(objection)
    if by.pk in rules.filer_ids(objection):
        raise Refused(_("This objection is your own."), "own")
    if given:
        objection.supports.get_or_create(user=by)
    else:
        objection.supports.filter(user=by).delete()
