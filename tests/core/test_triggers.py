"""The foreign keys of items, which triggers hold."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import IntegrityError, connection, transaction

from mabhas.exams.models import Item
from tests.support.factories import start
from tests.support.waiting import wait_for

pytestmark = pytest.mark.django_db


def run(sql):
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(sql)


@pytest.mark.parametrize("column", ["attempt_id", "variant_id"])
def test_an_item_cannot_name_a_row_that_is_not_there(column):
    good = start().items.values("attempt_id", "variant_id", "option_count").first()
    rows = [Item(position=8, **good), Item(position=9, **good | {column: 10**9})]
    with pytest.raises(IntegrityError, match=column), transaction.atomic():
        Item.objects.bulk_create(rows)
    with pytest.raises(IntegrityError, match=column):
        run(f"UPDATE exams_item SET {column} = 1000000000 WHERE position = 1")
    assert Item.objects.count() == 3


@pytest.mark.parametrize("sql", ["DELETE FROM {}", "UPDATE {} SET id = id + 1000000"])
@pytest.mark.parametrize("table", ["exams_attempt", "questions_variant"])
def test_what_an_item_names_cannot_go(table, sql):
    start()
    with pytest.raises(IntegrityError):
        run(sql.format(table))


@pytest.mark.django_db(transaction=True)
def test_an_attempt_cannot_go_while_an_item_is_being_added():
    item = start().items.first()
    run("DELETE FROM exams_item")

    def delete():
        try:
            run("DELETE FROM exams_attempt")
        finally:
            connection.close()

    def is_waiting():
        with connection.cursor() as cursor:
            cursor.execute("SELECT FROM pg_locks WHERE NOT granted")
            return cursor.rowcount

    with ThreadPoolExecutor(1) as thread:
        with transaction.atomic():
            item.save(force_insert=True)
            deleting = thread.submit(delete)
            wait_for(is_waiting)
        with pytest.raises(IntegrityError):
            deleting.result()
