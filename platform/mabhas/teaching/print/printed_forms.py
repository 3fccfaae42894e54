"""Forms A to D: the same questions, each form with its own numbers and order."""

import random
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict, Forbidden
from mabhas.exams.grading.keys import PaperKeyring
from mabhas.exams.models import Paper, PaperStatus, PrintedForm
from mabhas.exams.models.printing import FORM_COUNT
from mabhas.exams.papers.blueprints import choose_versions
from mabhas.exams.rulings.fair_pool import fair_variants
from mabhas.exams.rulings.record import Key, Record, records_of
from mabhas.exams.secrecy import withheld_in
from mabhas.teaching import rules
from questions.bank import variant_pool
from questions.models import Variant

TRIES_FOR_A_NEW_ORDER = 50


class PrintedItem(NamedTuple):
    position: int
    variant: Variant
    key: list[int]  # As it stands after any ruling; empty for a voided question.
    ruled: Key


@transaction.atomic
def make_forms(paper: Paper, by: User) -> list[PrintedForm]:
    """Drawn once; asking again gives the same forms."""
    paper = rules.lock_to_change(paper, by)
    if forms := list(paper.forms.all()):
        return forms
    if paper.status != PaperStatus.PUBLISHED:
        raise Conflict(_("Publish the paper first."), "draft")
    versions = choose_versions(paper)
    orders = [versions] * FORM_COUNT if paper.keeps_order else _orders(versions)
    # Chosen together, so that no two forms share a question's numbers where it has enough.
    versions = [version for order in orders for version in order]
    variants = iter(fair_variants(paper.pk, versions, variant_pool.choose(versions, met=())))
    return [
        paper.forms.create(number=number, variant_ids=[next(variants).variant_id for _ in order])
        for number, order in enumerate(orders, 1)
    ]


def _orders(versions: list[int]) -> list[list[int]]:
    """All different, unless the paper is too short for that."""
    orders: list[list[int]] = []
    for _form in range(FORM_COUNT):
        for _try in range(TRIES_FOR_A_NEW_ORDER):
            order = random.sample(versions, len(versions))
            if order not in orders:
                break
        orders.append(order)
    return orders


def items_of(form: PrintedForm, by: User) -> list[PrintedItem]:
    rules.require_paper(form.paper, by)
    variants = Variant.objects.select_related("version__question").in_bulk(form.variant_ids)
    questions = [variant.version.question_id for variant in variants.values()]
    if withheld_in(form.paper, by).filter(pk__in=questions).exists():
        raise Forbidden(
            _("Some of these questions are withheld from you until an exam's results are out."),
            "withheld",
        )
    keyring = PaperKeyring(form.paper_id)
    keyring.learn(form.variant_ids)
    records = records_of({variant.version.question_id for variant in variants.values()})
    ruled = {
        pk: records.get(each.version.question_id, Record()).key(each.version_id, form.paper_id)
        for pk, each in variants.items()
    }
    return [
        PrintedItem(position, variants[pk], keyring.keys[pk], ruled[pk])
        for position, pk in enumerate(form.variant_ids, 1)
    ]
