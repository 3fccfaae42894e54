import pytest
from django.urls import reverse

from mabhas.exams.models import Item
from mabhas.teaching.print.keyed_sheets import KeyedRow, read_keyed, written
from tests.access.visiting import Page
from tests.support.factories import make_paper, make_user
from tests.teaching.factories import assign, enrol, make_forms


@pytest.mark.parametrize(
    "typed", ["120*4 3", "۱۲۰*۴ ۳", "١٢-×٤،٣", "1,2,.,1+3,4,3", "\u200f1 2 _ x\r\n4\u200c3 "]
)
def test_ways_to_type_one_row(typed):
    sheet = read_keyed(KeyedRow(1, "s", "1", typed), 6)
    assert (sheet.fault, sheet.answers) == ("", [1, 2, None, Item.SEVERAL, 4, 3])
    assert written(sheet.answers) == "120*4 3"


@pytest.mark.parametrize(
    ("typed", "fault"),
    [
        ("12", "stops after 2 of 3"),
        ("", "stops after 0 of 3"),
        ("1234", "has 4 answers"),
        ("1q3", "Question 2: “q”"),
        ("12+", "Question 3: “+”"),
        ("0+12", "Question 2: “+”"),
    ],
)
def test_a_fault_names_its_place(typed, fault):
    assert fault in read_keyed(KeyedRow(1, "s", "1", typed), 3).fault


def key_in(client, paper, *rows):
    columns = dict(
        zip(("username", "form", "answers", "was"), zip(*rows, strict=True), strict=True)
    )
    return client.post(reverse("teaching:keying", args=[paper.pk]), columns)


def answers_of(person):
    return list(person.attempts.get().items.values_list("answer", flat=True))


def test_good_rows_are_saved_and_the_others_come_back(classroom, tutor, client):
    paper = assign(3, classroom)
    good, bad, _formless, absent = (enrol(classroom, username=f"s{n}") for n in range(1, 5))
    make_forms(paper)
    rows = [("s1", "2", "۱۰*"), ("s2", "1", "1 9 2"), ("s3", "", "111"), ("s4", "", "")]
    reply = key_in(client, paper, *((*row, ":") for row in rows))
    assert "Row 2 (<bdi>s2</bdi>)</a>: Question 2 has no option 9." in reply.text
    assert "Row 3 (<bdi>s3</bdi>)</a>: The form must be" in reply.text
    assert [(row.form, row.answers) for row in reply.context["rows"]] == [
        ("2", "10*"),
        *(row[1:] for row in rows[1:]),
    ]
    assert answers_of(good) == [1, None, Item.SEVERAL]
    assert good.attempts.get().grade.blank == 1
    assert bad.attempts.count() == absent.attempts.count() == 0


def test_a_sheet_is_corrected_but_not_by_a_stale_page(classroom, tutor, client):
    paper, student = assign(3, classroom), enrol(classroom, username="s1")
    make_forms(paper)
    key_in(client, paper, ("s1", "1", "123", ":"))
    assert key_in(client, paper, ("s1", "1", "120", "1:123")).status_code == 302
    key_in(client, paper, ("s1", "1", "123", "1:123"))
    assert "not removed" in key_in(client, paper, ("s1", "", "", "1:120")).text
    assert (answers_of(student), student.attempts.get().grades.count()) == ([1, 2, None], 2)


def test_a_paper_for_everyone_takes_usernames(db, client):
    admin, student = make_user("admin"), make_user()
    paper = make_paper(2, owner=admin)
    make_forms(paper)
    client.force_login(admin)
    reply = key_in(client, paper, (student.username, "1", "12", ":"), ("nobody", "1", "34", ":"))
    assert answers_of(student) == [1, 2]
    assert any(attributes.get("value") == "nobody" for _tag, attributes in Page(reply).tags)


def test_the_api_keys_in_and_reads_back(classroom, tutor, client):
    paper, student = assign(3, classroom), enrol(classroom, username="s1")
    make_forms(paper)
    path = reverse("api:paper-keyed-sheets", args=[paper.pk])
    rows = [{"username": "s1", "form": "ب", "answers": "4-1+2"}]
    replies = [
        client.post(path, {"rows": rows, "dry_run": dry_run}, "application/json").json()
        for dry_run in (True, False, False)
    ]
    assert [lines[0]["verdict"] for lines in replies] == ["new", "new", "unchanged"]
    [row] = client.get(path).json()
    assert (row["form"], row["answers"], row["attempt"]) == (2, "40*", student.attempts.get().pk)
