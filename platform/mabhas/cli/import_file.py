"""`mabhas import`: read a file of questions, and store them unless it is a dry run."""

import argparse
import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from mabhas.cli import CommandError
from questions.formats import FormatError, Imported, read_questions
from questions.formats.common.containers import MAX_FILE_BYTES, read_text
from solver.library.catalogue import Library
from solver.limits import IMAGE_BYTES
from solver.text.languages import localize

IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".gif", ".webp")
AUDIENCES = ("public", "classes", "exams")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="YAML, ZIP, table, booklet, Aiken, GIFT or XML")
    parser.add_argument("--dry-run", action="store_true", help="show the result and store nothing")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument("--author", metavar="USERNAME", help="who will own the questions")
    parser.add_argument(
        "--audience", choices=AUDIENCES, default="public", help="who sees them; needs --author"
    )
    parser.add_argument("--data-dir", type=Path, metavar="DIR", help="the installation's folder")


def run(arguments: argparse.Namespace) -> int:
    if arguments.audience != "public" and not arguments.author:
        raise CommandError("A question with no author is always public. Add --author.")
    if arguments.dry_run:
        imported, stored = _read(arguments.file), None
    else:
        imported, stored = _store(
            arguments.file, arguments.author, arguments.data_dir, arguments.audience
        )
    if arguments.json:
        print(json.dumps(_report(imported) | {"stored": stored}, ensure_ascii=False))
    else:
        print(_for_people(imported, stored))
    return 0 if imported.questions else 1


def _read(path: Path, library: Library | None = None) -> Imported:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        return read_questions(data, path.name, library, _images_beside(path, data))
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}") from None
    except FormatError as error:
        raise CommandError(f"{path}: {error}") from None


def _images_beside(path: Path, data: bytes) -> dict[str, bytes]:
    """The images of the same folder that the file names."""
    images = {}
    with suppress(FormatError, OSError):
        text = read_text(data)
        for other in path.parent.iterdir():
            wanted = other.suffix.lower() in IMAGE_SUFFIXES and other.name in text
            if wanted and other.is_file() and not other.is_symlink():
                with other.open("rb") as file:
                    images[other.name] = file.read(IMAGE_BYTES + 1)
    return images


def _store(
    path: Path, username: str | None, data_dir: Path | None, audience: str
) -> tuple[Imported, dict[str, int]]:
    # Imported late: a dry run needs no Django, and the models need it set up.
    from django.db import connection
    from django.db.migrations.executor import MigrationExecutor

    from mabhas.cli.installation import installation

    with installation(data_dir):
        from mabhas.accounts.models import User
        from mabhas.accounts.rules import can_author
        from questions.index.codes import current_library
        from questions.transfer.importer import store

        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            raise CommandError(
                "The database is not set up or is out of date. Run `mabhas serve` once."
            )
        author = User.objects.filter(username=username).first() if username else None
        if username and author is None:
            raise CommandError(f"No user is called {username}.")
        if author and not can_author(author):
            raise CommandError(f"{username} is a candidate, and cannot own questions.")
        imported = _read(path, current_library())
        stored = store(imported, author, audience)
    return imported, {name: getattr(stored, name) for name in ("created", "duplicates", "drafts")}


def _report(imported: Imported) -> dict[str, Any]:
    return {
        "format": imported.format,
        "questions": [question.data for question in imported.questions],
        "skipped": [{"where": s.where, "reason": s.reason["en"]} for s in imported.skipped],
        "notes": [
            {"question": question.data["id"], "where": question.where, "note": note["en"]}
            for question in imported.questions
            for note in question.notes
        ],
    }


def _for_people(imported: Imported, stored: dict[str, int] | None) -> str:
    lines = []
    for question in imported.questions:
        title = localize(question.data.get("title", ""), "en")
        lines.append(f"{question.where}: {question.data['id']}  {title}")
        lines += [f"    note: {note['en']}" for note in question.notes]
    lines += [f"{skip.where}: skipped. {skip.reason['en']}" for skip in imported.skipped]
    read, skipped = len(imported.questions), len(imported.skipped)
    lines.append(f"Format: {imported.format}. Read: {read}. Skipped: {skipped}.")
    if stored is None:
        lines.append("Nothing was stored.")
    else:
        lines.append(
            "Created: {created}. Already there: {duplicates}. Drafts: {drafts}.".format(**stored)
        )
    return "\n".join(lines)
