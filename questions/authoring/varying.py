"""Making a fixed draft vary. The draft is untouched until the whole recipe works."""

from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field

from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict, Refused
from mabhas.core.wording import language, localized
from questions import rules
from questions.authoring import draft_text, drafts
from questions.authoring.form.labels import explained, labelled
from questions.authoring.form.vary_labels import recipe_label, reworded_check
from questions.authoring.preview import preview_draft, showable
from questions.index.codes import current_library
from questions.models import Draft, Provision, Question
from solver.errors import Finding, QuestionError
from solver.text.languages import Text
from solver.variants.draws import Variant
from solver.varying.cautions import about_original
from solver.varying.documents import old_solution
from solver.varying.originals import Original, read_original
from solver.varying.recipes import Recipe, suggested
from solver.varying.trials import Trial, try_recipe

SHOWN_VARIANTS = 3
MOST_PROVISIONS = 24


@dataclass(frozen=True)
class Offer:
    """What the studio finds in a fixed question."""

    revision: int
    original: Original
    recipe: Recipe
    findings: list[Finding]
    solution: Text
    provisions: dict[str, Text]  # Those of its clauses: each title, by the name that calls it.


@dataclass
class Sample:
    findings: list[Finding] = field(default_factory=list)  # Those of `check`.
    distinct: int = 0
    variants: list[Variant] = field(default_factory=list)


@transaction.atomic
def start(user: User, question: Question) -> Draft:
    """An edit for whoever may edit the question, and a copy for anyone else."""
    begin = drafts.start_edit if rules.can_edit(user, question) else drafts.start_copy
    draft = begin(user, question)
    offer_for(draft)  # If it cannot vary, the refusal leaves no draft behind.
    return draft


def _provisions_of(clauses: list[str]) -> dict[str, Text]:
    """Those of the clauses and of all below them."""
    cited = [clause.partition(":") for clause in clauses]
    rows = Provision.objects.filter(code__in={code for code, _colon, _number in cited})
    in_force = {(row.code_id, row.name): row for row in rows}
    found: dict[str, Text] = {}
    for (code, name), row in in_force.items():
        own = f"{code}:{(definition := row.definition).get('clause')}-"
        if len(found) < MOST_PROVISIONS and any(own.startswith(f"{c}-") for c in clauses):
            found[f"{code.replace('-', '_')}.{name}"] = definition.get("title") or name
    return found


def _unreadable(error: QuestionError) -> Refused:
    return Refused(explained(error.findings[0]), "cannot-vary")


def _original(draft: Draft) -> Original:
    try:
        document = draft_text.document_of(draft)
        if document.get("params") or isinstance(document.get("key"), dict):
            raise Conflict(_("This question already varies."), "varies")
        return read_original(document, current_library())
    except QuestionError as error:
        raise _unreadable(error) from None


def offer_for(draft: Draft) -> Offer:
    original = _original(draft)
    try:
        recipe, solution = suggested(original), old_solution(original)
    except QuestionError as error:
        raise _unreadable(error) from None
    findings, provisions = list(about_original(original)), _provisions_of(draft.clauses)
    return Offer(draft.revision, original, recipe, findings, solution, provisions)


def trial_of(draft: Draft, revision: int, recipe: Recipe) -> Trial:
    original = _original(draft)
    if revision != draft.revision:
        raise Conflict(_("This draft has changed since you read it. Reload it first."), "conflict")
    if len(recipe.numbers) != len(original.data):
        message = _("Send one row for each of the stem's %(count)s numbers.")
        raise Refused(message % {"count": len(original.data)}, "numbers")
    trial = try_recipe(original, recipe, current_library())
    trial.findings = [finding.outside_editor() for finding in trial.findings]
    return trial


def sample_of(draft: Draft, trial: Trial, seed: int) -> Sample:
    """A few variants of what the draft would become. Nothing is saved."""
    if trial.document is None:
        return Sample()
    unsaved = copy(draft)
    draft_text.write(unsaved, *draft_text.split(trial.document), draft.saved_by)
    preview = preview_draft(unsaved, seed)
    checks = [reworded_check(finding, trial.document) for finding in preview.findings]
    sample = Sample(checks, preview.distinct)
    if first := preview.variant:
        for offset in range(SHOWN_VARIANTS):
            with suppress(QuestionError):
                sample.variants.append(showable(first.question, seed + offset))
    return sample


@transaction.atomic
def make_vary(user: User, draft: Draft, revision: int, recipe: Recipe) -> Draft:
    draft = drafts.lock(user, draft)
    trial = trial_of(draft, revision, recipe)
    if trial.document is None:
        errors = [
            labelled(recipe_label(finding.path, recipe), finding.advice(language()))
            for finding in trial.findings
            if finding.level == "error"
        ]
        reason = errors[0] if errors or not trial.reach else localized(trial.reach.verdict())
        raise Refused(reason, "unfinished")
    return drafts.save(user, draft, revision, trial.document)
