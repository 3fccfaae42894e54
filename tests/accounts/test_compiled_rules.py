"""A compiled rule sends the database just what the plain rule would."""

import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import Exists, OuterRef
from django.utils import timezone

from mabhas.accounts.compiled_rules import compiled_rule
from mabhas.accounts.models import Role, User
from mabhas.appeals import rules as appeals
from mabhas.exams import secrecy
from mabhas.practice.learner import exam_answers
from questions import rules as bank
from tests.support.factories import make_user

pytestmark = pytest.mark.django_db
FOR_VISITORS = [secrecy.secret_from, secrecy.withheld_from]
FOR_USERS = [
    *FOR_VISITORS,
    secrecy.withheld_though_met,
    secrecy.unpractisable,
    secrecy.at_stake_for,
    appeals.released_items,
    appeals._readable_unless_sitting,
    bank.questions_visible_to,
    bank.drafts_visible_to,
]
FOR_NOBODY = [
    secrecy.papers_holding_results,
    secrecy.secret_questions,
    secrecy.awaited_items,
    secrecy._attempts_at_stake,
    exam_answers.out_of_step,
]


def sql_of(rows):
    """Without brackets, of which a compiled rule may have one more pair."""
    try:
        sql = connection.ops.compose_sql(*rows.query.sql_with_params())
    except EmptyResultSet:
        return ""
    list(rows)
    return sql.replace("(", "").replace(")", "")


def uses_of(rows):
    every = rows.model.objects
    inner = every.exclude(pk__in=rows)
    uses = [
        rows,
        every.filter(pk__in=inner),
        every.filter(Exists(rows.filter(pk=OuterRef("pk")))),
        every.filter(pk=1) | rows,
    ]
    return [sql_of(use.values("pk")) for use in uses]


@pytest.mark.parametrize("role", Role.values)
def test_each_user_gets_the_query_of_the_plain_rule(role):
    first, second = make_user(role), make_user(role)
    for rule in FOR_USERS:
        rule(first)
        assert uses_of(rule(second)) == uses_of(rule.__wrapped__(second)), rule.__name__


def test_so_does_a_visitor_and_a_rule_that_asks_for_nobody():
    for rule in FOR_VISITORS:
        assert uses_of(rule(AnonymousUser())) == uses_of(rule.__wrapped__(AnonymousUser()))
    for rule in FOR_NOBODY:
        assert uses_of(rule()) == uses_of(rule.__wrapped__()), rule.__name__


def test_alternatives_stay_together_when_a_filter_is_added():
    tutor, admin = make_user(Role.TUTOR), make_user(Role.ADMIN)
    staff = compiled_rule(
        lambda: User.objects.filter(role=Role.TUTOR) | User.objects.filter(role=Role.ADMIN)
    )
    assert [list(staff().filter(pk=user.pk)) for user in (tutor, admin)] == [[tutor], [admin]]


def test_a_rule_cannot_read_the_clock_or_more_of_a_user():
    user = make_user()
    with pytest.raises(TypeError, match="clock"):
        compiled_rule(lambda: User.objects.filter(last_login__lt=timezone.now()))()
    with pytest.raises(User.DoesNotExist):
        compiled_rule(lambda user: User.objects.filter(name=user.name))(user)
