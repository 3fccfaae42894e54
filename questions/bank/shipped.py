"""Loading the shipped codes and bank. Safe to repeat: only what is new in a release is added."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from django.db import connection, transaction

from questions.amendments.shipped import load_errata
from questions.authoring.rulings import keeper
from questions.bank.content import content_of
from questions.bank.read_ahead import Shipped
from questions.bank.versions import add_versions
from questions.index.codes import current_library, store_valid_code
from questions.models import Code, Provision, QuestionVersion, Shipment, Table
from solver.library.code_folders import read_whole
from solver.library.shipped import code_folders, content_dir, question_files
from solver.loading.loader import load_file


def _digest(paths: Iterable[Path], *state: object) -> str:
    digest = hashlib.sha256(repr(state).encode())
    for path in sorted(paths):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _is_new(name: str, digest: str) -> bool:
    """Also notes it as loaded, so call it in the transaction that loads."""
    if Shipment.objects.filter(name=name, digest=digest).exists():
        return False
    Shipment.objects.update_or_create(name=name, defaults={"digest": digest})
    return True


@transaction.atomic
def load_codes(read: Shipped | None = None) -> None:
    """The shipped codes are checked in CI, not again at each start."""
    new = [f for f in code_folders() if _is_new(f"codes/{f.name}", _digest(f.glob("*.yaml")))]
    for folder in new:
        store_valid_code(read.codes[folder.name] if read else read_whole(folder))
    if new:
        # Until autovacuum comes round, the planner would take the table for empty and be very slow.
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE questions_clause (id, code_id, number, parent_id, chapter_id)")
    load_errata()


@transaction.atomic
def load_bank(read: Shipped | None = None) -> int:
    """Returns how many versions were added. The bank is checked in CI, not again at each start.

    `read` is only for a new database, whose codes are just the shipped ones.
    """
    if not Code.objects.exists():
        load_codes()
    # A question that someone here has written, edited or retired is theirs from then on.
    local = QuestionVersion.objects.exclude(created_by=None, question__status="published")
    theirs = set(local.values_list("question__slug", flat=True))
    paths = [path for path in question_files() if path.stem not in theirs]
    tables = (path for path in (content_dir() / "tables").iterdir() if path.is_file())
    pinned = Provision.objects.count(), list(Table.objects.values_list("source", flat=True))
    if not _is_new("bank", _digest([*paths, *tables], pinned)):
        return 0
    known = set(QuestionVersion.objects.filter(created_by=None).values_list("digest", flat=True))
    library = current_library()  # With the errata accepted here.
    questions = read.questions if read else (content_of(load_file(p, library)) for p in paths)
    new = [question for question in questions if question.digest not in known]
    added = add_versions(new, by=None, index=read is None)
    if edited := [version for version in added if version.number > 1]:
        keeper().ask_later(edited)
    return len(added)
