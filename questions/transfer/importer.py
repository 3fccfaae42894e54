"""Storing the questions read from a file. Importing twice adds nothing and overwrites nothing."""

import hashlib
import json
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from django.db import connection, transaction

from mabhas.accounts.models import User
from mabhas.core.wording import in_each_language
from questions import rules
from questions.authoring import workflow
from questions.authoring.drafts import ID_STEM_LENGTH, create, require_author
from questions.authoring.form.labels import explained
from questions.bank.provenance import false_claims, without_claim
from questions.formats import Imported
from questions.formats.common.errors import Message
from questions.formats.common.parsed_question import DOUBT_TAG, MISSING_IMAGE_TAG, NO_KEY_NOTE
from questions.formats.common.plain_text import to_markdown
from questions.index.codes import current_library
from questions.models import Audience, Draft, ImportOutcome, Listing, Question
from solver.checks import check
from solver.library.catalogue import Library
from solver.text.languages import LANGUAGES, both

IMPORT_LOCK = 0x696D706F7274  # "import"

CLAIM_DROPPED = both(
    "Its provenance became `imported`: a match with a published solution is not proved here.",
    "منشأ آن «واردشده» شد، چون تطابقش با حل منتشرشده اینجا ثابت نشده است.",
)
DIFFERS = both(
    "The bank has a question with this id and other content. This becomes a draft edit of it.",
    "سؤالی با همین شناسه و محتوایی دیگر در بانک هست. این یکی پیش‌نویسِ ویرایش آن می‌شود.",
)
ID_TAKEN = both(
    "Another author's question has this id and other content. This becomes a draft with a new id.",
    "سؤالِ نویسندهٔ دیگری همین شناسه و محتوایی دیگر دارد. این یکی با شناسهٔ تازه پیش‌نویس می‌شود.",
)
IMAGE_LOST = both(
    "Add its missing image before publishing.", "پیش از انتشار، تصویر آن را بیفزایید."
)
MAY_BE_MISREAD = both(
    "It may have been misread. Compare it with the file.",
    "شاید درست خوانده نشده باشد. آن را با فایل مقایسه کنید.",
)
REMOVE_TAG = both(f"Then remove the tag `{DOUBT_TAG}`.", f"سپس برچسب `{DOUBT_TAG}` را بردارید.")


@dataclass(frozen=True)
class Stored:
    created: int
    duplicates: int
    drafts: int


@dataclass
class Placing:
    """Where one document goes, and why."""

    outcome: ImportOutcome
    document: dict[str, Any]
    remarks: list[Message] = field(default_factory=list)
    question: Question | None = None
    draft: Draft | None = None


def fingerprint_of(document: Mapping[str, Any]) -> str:
    content = {name: value for name, value in document.items() if name != "provenance"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _draft_note(notes: Sequence[Message], remarks: list[Message]) -> Message:
    """In Markdown. The reader's notes are plain text, and may quote the file."""
    parts = [{x: to_markdown(note[x]) for x in LANGUAGES} for note in notes if note not in remarks]
    for remark in remarks:
        parts += [remark, REMOVE_TAG] if remark == MAY_BE_MISREAD else [remark]
    return {x: "\n\n".join(part[x] for part in parts) for x in LANGUAGES}


class Importer:
    def __init__(self, author: User | None, audience: str = Audience.PUBLIC) -> None:
        self.author, self.audience = author, audience
        self.known = rules.questions_known_to(author)
        self.library: Library = current_library()
        self.withheld = rules.withheld_question_ids(author) if author else set()

    def _already_is(self, question: Question, document: Mapping[str, Any]) -> bool:
        # Comparing with a withheld question would tell its key to whoever tried each option.
        if question.pk in self.withheld or ("options" in document and "key" not in document):
            return True
        versions = question.versions.all()
        return fingerprint_of(document) in (fingerprint_of(version.data) for version in versions)

    def plan(self, source: Mapping[str, Any]) -> Placing:
        """What storing would do. Changes nothing."""
        document, mark = without_claim(source, "imported"), fingerprint_of(source)
        twin = self.known.filter(slug=str(document["id"])).first()
        same = twin if twin and self._already_is(twin, document) else None
        if same := same or self.known.filter(listing__fingerprint=mark).first():
            return Placing(ImportOutcome.DUPLICATE, document, question=same)
        if draft := Draft.objects.filter(author=self.author, fingerprint=mark).first():
            return Placing(ImportOutcome.DUPLICATE, document, draft=draft)
        placing = Placing(ImportOutcome.DRAFT, document)
        if twin and (self.author is None or rules.can_edit(self.author, twin)):
            placing.question = twin
            placing.remarks.append(DIFFERS)
        elif twin:
            document["id"] = f"{twin.slug[:ID_STEM_LENGTH]}-{mark[:6]}"
            placing.remarks.append(ID_TAKEN)
        if MISSING_IMAGE_TAG in (document.get("tags") or ()):
            placing.remarks.append(IMAGE_LOST)
        if DOUBT_TAG in (document.get("tags") or ()):
            placing.remarks.append(MAY_BE_MISREAD)
        report = check(document, self.library)
        findings = report.findings
        if "options" in document and "key" not in document:
            placing.remarks.append(NO_KEY_NOTE)
            findings = [finding for finding in findings if tuple(finding.path) != ("key",)]
        if report.ok and not placing.remarks:
            placing.outcome = ImportOutcome.NEW
        placing.remarks += [in_each_language(partial(explained, f, document)) for f in findings]
        placing.remarks += [CLAIM_DROPPED] if false_claims(source) else []
        return placing

    @transaction.atomic
    def store(self, source: Mapping[str, Any], notes: Sequence[Message] = ()) -> Placing:
        """`notes` are the reader's. A draft carries them, to say why it is one."""
        with connection.cursor() as cursor:  # Two imports of one file must not both find it new.
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [IMPORT_LOCK])
        placing, author, mark = self.plan(source), self.author, fingerprint_of(source)
        if placing.outcome == ImportOutcome.NEW:
            version = workflow.publish_new(
                placing.document, author, author, library=self.library, audience=self.audience
            )
            Listing.objects.filter(pk=version.question_id).update(fingerprint=mark)
            placing.question = version.question
        elif placing.outcome == ImportOutcome.DRAFT:
            placing.draft = create(
                author,
                placing.document,
                question=placing.question,
                base=placing.question.current if placing.question else None,
                fingerprint=mark,
                audience=self.audience,
                note=_draft_note(notes, placing.remarks),
            )
        return placing


def store(imported: Imported, author: User | None, audience: str = Audience.PUBLIC) -> Stored:
    """Sound questions are published; the others become drafts that say what they lack."""
    require_author(author)
    importer = Importer(author, audience)
    counts = Counter(importer.store(q.data, q.notes).outcome for q in imported.questions)
    return Stored(
        counts[ImportOutcome.NEW], counts[ImportOutcome.DUPLICATE], counts[ImportOutcome.DRAFT]
    )
