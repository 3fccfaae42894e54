"""A whole key, pasted into the preview and matched to questions by their printed numbers."""

from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from mabhas.core.errors import Refused
from mabhas.core.wording import digits
from questions.formats.booklets.repairs import read_pasted_key
from questions.formats.common.errors import Message
from questions.formats.common.parsed_question import Entry
from questions.formats.common.results import excerpt
from questions.models import ImportJob, ImportRow, RowKind
from questions.transfer.rewording import (
    KEY_CHOSEN,
    data_of,
    has_fixed_key,
    key_of,
    question_at,
    with_key,
)
from solver.text.languages import both

Run = dict[int, int]  # Rows' ids, by printed number.


@dataclass
class Matched:
    rows: list[ImportRow] = field(default_factory=list)
    questions: list[Entry] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def runs(job: ImportJob) -> list[Run]:
    """A new run begins wherever a number comes again, as in a booklet of several chapters."""
    found: list[Run] = []
    rows = job.rows.filter(kind__in=[RowKind.QUESTION, RowKind.DROPPED])
    for pk, number in rows.values_list("pk", "number"):
        if number is None:
            continue
        if not found or number in found[-1] or number == 1:
            found.append({})
        found[-1][number] = pk
    return found


def match(job: ImportJob, text: str, part: int | None) -> Matched:
    run = _chosen(runs(job), part)
    keys, rows = read_pasted_key(text, min(run)), job.rows.in_bulk(list(run.values()))
    matched = Matched()
    unused, disputed = set(keys), set()
    for number in sorted(keys.keys() & run.keys()):
        row, key = rows[run[number]], keys[number]
        if not row.source or not has_fixed_key(data := data_of(row)):
            continue
        unused.remove(number)
        if key[-1] > len(data["options"]):
            message = _("Question %(number)s has no option %(option)s. Nothing was changed.")
            raise Refused(digits(message % {"number": number, "option": key[-1]}), "invalid")
        if (stated := key_of(data)) == key:
            continue
        question = question_at(row, data, row.notes)
        if stated and KEY_CHOSEN not in row.notes:
            disputed.add(number)
            matched.questions.append(with_key(question, [], _disagreement(stated, key)))
        else:
            matched.questions.append(with_key(question, key, KEY_CHOSEN))
        matched.rows.append(row)
    for numbers, message in (
        (disputed, _("The file gives another key for these questions, so choose one: %(numbers)s")),
        (unused, _("These keys have no question to go to: %(numbers)s")),
        (
            run.keys() - keys.keys(),
            _("The pasted key has nothing for these questions: %(numbers)s"),
        ),
    ):
        if listed := excerpt(_(", ").join(map(str, sorted(numbers))), 120):
            matched.warnings.append(message % {"numbers": digits(listed)})
    if not matched.rows:
        raise Refused(" ".join([_("This key changes nothing."), *matched.warnings]), "unchanged")
    return matched


def _chosen(found: list[Run], part: int | None) -> Run:
    if not found:
        raise Refused(_("These questions have no numbers to match a key with."), "invalid")
    if part is None and len(found) == 1:
        return found[0]
    if part is None or not 1 <= part <= len(found):
        raise Refused(
            _("The numbering starts again in this file. Choose the key's part."), "invalid"
        )
    return found[part - 1]


def _disagreement(stated: list[int], pasted: list[int]) -> Message:
    first, second = ("+".join(map(str, key)) for key in (stated, pasted))
    return both(
        f"The file gives option {first} and the pasted key option {second}, so neither was taken.",
        f"کلید در فایل گزینهٔ {first} است و در متن چسبانده‌شده گزینهٔ {second}؛ هیچ‌کدام برداشته نشد.",
    )
