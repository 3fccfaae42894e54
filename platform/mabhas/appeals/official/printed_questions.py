"""The printed questions of a sitting. Their key is the sitting's, so it is not stored with them."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals import rules, typed_input
from mabhas.appeals.models import PrintedQuestion
from mabhas.appeals.official.pasted_options import without_labels
from mabhas.core.errors import Refused
from mabhas.core.wording import number
from questions.bank.images import digests_of, store_images
from questions.index.citations import read_citations
from questions.index.codes import current_library
from solver.checks.clauses import unknown_clauses
from solver.errors import QuestionError
from solver.library.catalogue import Library
from solver.loading.loader import load
from solver.variants.draws import Variant, draw


def document_from(
    stem: str, options: str, clauses: str, steps: str, answer: str, pick: str
) -> dict[str, Any]:
    """A question file from a form's boxes. The answer is the last step unless others are named."""
    document: dict[str, Any] = {
        "stem": stem,
        "options": [line.strip() for line in options.splitlines() if line.strip()],
        "clauses": list(dict.fromkeys(each.clause.reference for each in read_citations(clauses))),
    }
    if worked := typed_input.read_steps(steps):
        names = answer.replace(",", " ").replace("،", " ").split() or list(worked)[-1:]
        document |= {"steps": worked, "answer": {"steps": names, "pick": pick}}
    return document


def document_of(printed: PrintedQuestion) -> dict[str, Any]:
    return dict(json.loads(printed.source or "{}"))


def _whole(printed: PrintedQuestion, document: Mapping[str, Any], key: Sequence[int]) -> Any:
    # A file must have a key, and a void question has none; `workings` ignores the stand-in.
    fixed = {"format": 1, "id": f"q{printed.number}", "key": list(key) or [1], "shuffle": False}
    return {**document, **fixed}


def enter_question(
    printed: PrintedQuestion,
    by: User,
    document: Mapping[str, Any],
    boxes: Mapping[str, str] | None = None,
) -> None:
    """Faults in the options and the key are let through: those are what objections are about.

    `boxes` has the labels of the form that it was typed in, by the part of the question.
    """
    sitting, library = printed.sitting, current_library()
    rules.require(rules.can_edit_sitting(by, sitting))
    options = document.get("options")
    if isinstance(options, list) and all(isinstance(option, str) for option in options):
        options = without_labels(options, sitting.option_count)
        document = {**document, "options": options}
    if not isinstance(options, list) or len(options) != sitting.option_count:
        raise Refused(
            _("A question of this sitting has %(count)s options.")
            % {"count": number(sitting.option_count)}
        )
    with typed_input.as_refusal(boxes):
        compiled = load(_whole(printed, document, []), library)
        if findings := list(unknown_clauses(compiled.data, library)):
            raise QuestionError(findings)
        draw(compiled, 1)
    if compiled.calculation.combinations > 1:
        raise Refused(_("A printed question has fixed numbers: give each parameter one value."))
    store_images(compiled.data.get("images", {}))
    kept = {k: v for k, v in compiled.data.items() if k not in ("format", "id", "key", "shuffle")}
    printed.source, printed.pinned = json.dumps(kept, ensure_ascii=False), compiled.pinned
    printed.save(update_fields=["source", "pinned"])


def shows_image(user: User, digest: str) -> bool:
    """Whether a sitting in this user's sight has it, whatever secret question has it too."""
    illustrated = PrintedQuestion.objects.filter(
        sitting__in=rules.sittings_shown_to(user), source__contains='"images"'
    )
    documents = map(document_of, illustrated.only("source").iterator(chunk_size=20))
    return any(digest in digests_of(document.get("images", {})) for document in documents)


def current_key(printed: PrintedQuestion) -> list[int]:
    key = printed.sitting.keys.last()
    return list(key.answers[printed.number - 1]) if key else []


def as_printed(printed: PrintedQuestion, key: Sequence[int]) -> Variant | None:
    """None where only the question's number is known."""
    if not printed.source:
        return None
    document = _whole(printed, document_of(printed), key)
    return draw(load(document, Library.from_pinned(printed.pinned)), 1)
