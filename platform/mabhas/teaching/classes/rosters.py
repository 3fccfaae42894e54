"""Filling a class from a list. An account that already exists is never changed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.credentials import create_account
from mabhas.accounts.models import User
from mabhas.core.errors import Refused
from mabhas.core.wording import number
from mabhas.exams.models import Classroom
from mabhas.teaching.classes.classrooms import lock_class, tell_of_sharing
from mabhas.teaching.classes.passwords import Slip, new_password, random_word
from mabhas.teaching.classes.roster_files import Person, read_roster
from mabhas.teaching.rules import require_classroom
from mabhas.teaching.uploads import Line, Verdict, reading
from solver.text.folding import squeeze

MOST_ROWS = 500  # Hashing a password is slow on purpose.
_ROUNDED = re.compile(r"[0-9]([.,][0-9]+)?e\+[0-9]+", re.IGNORECASE)


@dataclass
class RosterLine(Line):
    email: str = ""
    password: str = ""  # Only in the reply to the import that made the account.


def preview_roster(classroom: Classroom, data: bytes, by: User) -> list[RosterLine]:
    require_classroom(classroom, by)
    with reading(data):
        people = read_roster(data)
    if not people:
        raise Refused(_("The file lists nobody."), "empty")
    if len(people) > MOST_ROWS:
        message = _("A roster has at most %(count)s rows. Split it.")
        raise Refused(message % {"count": number(MOST_ROWS)}, "too-many-rows")
    names = {squeeze(n) for n in classroom.memberships.values_list("candidate__name", flat=True)}
    first_rows: dict[str, int] = {}
    lines = []
    for person in people:
        line = RosterLine(person.row, person.username or person.email, person.name)
        line.email = person.email
        if fault := _fault(person, line):
            line.reason = fault
        elif (first := first_rows.setdefault(_identity(line), line.row)) != line.row:
            line.reason = _("The same person is on row %(row)s.") % {"row": number(first)}
        elif line.username:
            line.verdict, line.reason = _by_username(classroom, line.username)
        elif squeeze(line.name) in names:
            line.verdict = Verdict.UNCHANGED
            line.reason = _("A member has this name. If this is someone else, give a username.")
        else:
            line.verdict = Verdict.NEW
        lines.append(line)
    return lines


def _identity(line: RosterLine) -> str:
    return line.username.lower() or f"named {squeeze(line.name)}"


def _fault(person: Person, line: RosterLine) -> str:
    if person.stray:
        return _("This row does not fit the columns of the table.")
    if _ROUNDED.fullmatch(line.username):
        return _("The spreadsheet has rounded this number. Format its column as text.")
    account = User(username=line.username or "unnamed", name=line.name, email=line.email)
    try:
        account.clean_fields(exclude=["password"])
    except ValidationError as error:
        return " ".join(error.messages)
    return ""


def _by_username(classroom: Classroom, username: str) -> tuple[Verdict, str]:
    account = User.objects.named(username).first()
    if account is None:
        return Verdict.NEW, ""
    classes = account.memberships.filter(classroom__tutor=classroom.tutor_id)
    if classes.filter(classroom=classroom).exists():
        return Verdict.UNCHANGED, _("Already in the class.")
    if classes.exists():
        return Verdict.CHANGED, _("Joins from another of your classes, with the same password.")
    # It may be a stranger's, and nobody is put in a class unasked.
    return Verdict.SKIPPED, _(
        "That username is taken. If the account is theirs, they can join with the class code."
    )


@transaction.atomic
def import_roster(classroom: Classroom, data: bytes, by: User) -> list[RosterLine]:
    """Safe to repeat, but the passwords are told only once."""
    lock_class(classroom, by)
    lines = preview_roster(classroom, data, by)
    for line in lines:
        if line.verdict == Verdict.NEW:
            _enrol_new(classroom, line)
        elif line.verdict == Verdict.CHANGED:
            _enrol_known(classroom, User.objects.named(line.username).get())
    return lines


def _enrol_known(classroom: Classroom, account: User) -> None:
    """They share their practice only if they already do with this tutor."""
    others = account.memberships.filter(classroom__tutor=classroom.tutor_id)
    shares = others.filter(shares_practice=True).exists()
    classroom.memberships.get_or_create(candidate=account, defaults={"shares_practice": shares})


def _enrol_new(classroom: Classroom, line: RosterLine) -> None:
    username = line.username or f"c{classroom.pk}-{random_word(5)}"
    password = new_password()
    try:
        account = create_account(username, password, name=line.name, email=line.email)
    except Refused as refusal:  # Somebody has just signed up under that name.
        line.verdict, line.reason = Verdict.SKIPPED, refusal.message
        return
    account.enrolled_by_id = classroom.tutor_id
    account.save(update_fields=["enrolled_by"])
    tell_of_sharing(classroom.memberships.create(candidate=account))
    line.username, line.password = account.username, password


def slips_of(lines: Sequence[RosterLine]) -> list[Slip]:
    return [Slip(line.username, line.name, line.password) for line in lines if line.password]
