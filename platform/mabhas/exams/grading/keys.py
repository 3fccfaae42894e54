"""Which options are right, once rulings are taken into account."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from django.db import transaction

from mabhas.accounts.models import User
from mabhas.core.memory import Memory
from mabhas.core.statements import Statement, array_of
from mabhas.exams.grading.revisions import Shift, record_ruling
from mabhas.exams.models import KeyOutcome, KeyRevision, KeyRuling, Paper
from mabhas.exams.rulings.readings import ORIGINAL_KEY as ORIGINAL_KEY
from mabhas.exams.rulings.readings import Reading as Reading
from mabhas.exams.rulings.readings import reached
from mabhas.exams.rulings.record import Record, records_of
from questions.bank.compiled import drawn
from questions.models import QuestionVersion, Variant
from solver.text.languages import Text

# For each version id, the readings that are accepted.
Rulings = Mapping[int, Sequence[Reading]]

OWN_KEYS = Statement(
    """
SELECT wanted, version_id,
    (SELECT question_id FROM questions_questionversion WHERE id = version_id), key
FROM unnest(%(ids)s::bigint[]) AS wanted,
    LATERAL (SELECT version_id, key FROM questions_variant WHERE id = wanted LIMIT 1) AS variant
""",
    ids="bigint[]",
)
KEYS_KEPT = 48_000

# A variant never changes. Rulings do, so they are read by each keyring.
_kept = Memory[int, tuple[Any, ...]](KEYS_KEPT)


def _own_keys(variant_ids: set[int]) -> list[tuple[Any, ...]]:
    """The ids of each variant, its version and its question, and its key before any ruling."""
    rows = _kept.known(variant_ids)
    if missing := variant_ids - rows.keys():
        found = {row[0]: row for row in OWN_KEYS.rows(ids=array_of(missing))}
        _kept.keep(found)
        rows |= found
    return list(rows.values())


@transaction.atomic
def revise_key(
    paper: Paper, version: QuestionVersion, accepted: Sequence[Reading], reason: Text, by: User
) -> KeyRevision:
    """Set a question's key on one paper, with no preview."""
    ruling = KeyRuling(
        question_id=version.question_id,
        version=version,
        outcome=KeyOutcome.REKEYED if accepted else KeyOutcome.VOIDED,
        readings=list(accepted),
        paper=paper,
        reason=reason,
        created_by=by,
    )
    return record_ruling(ruling, reason, always=[Shift(paper.pk, version.pk, accepted)])[0]


class Keyring:
    """The key of each variant, worked out once. Versions outside `rulings` keep their own."""

    def __init__(self, rulings: Rulings) -> None:
        self.rulings = dict(rulings)
        self.keys: dict[int, list[int]] = {}
        self.version_of: dict[int, int] = {}
        self.lacking: set[int] = set()  # variants that offer no option for some reading
        self._versions: dict[int, QuestionVersion] = {}

    def _look_up(self, questions: Mapping[int, int]) -> None:
        """Told of the versions among some new variants, each with its question."""

    def learn(self, variant_ids: Collection[int]) -> None:
        if not (new := set(variant_ids) - self.keys.keys()):
            return
        rows = _own_keys(new)
        self._look_up({version: question for _pk, version, question, _key in rows})
        ruled, questions = [], set()
        for pk, version_id, question_id, key in rows:
            self.version_of[pk] = version_id
            readings = self.rulings.get(version_id, ORIGINAL_KEY)
            # A ruled variant has no key until the ruling is worked out, which may fail.
            if readings and readings != ORIGINAL_KEY:
                ruled.append(pk)
                questions |= {question_id} if version_id not in self._versions else set()
            else:
                self.keys[pk] = list(key) if readings else []
        if ruled:
            self._work_out(ruled, questions)

    def _work_out(self, ruled: Collection[int], questions: Collection[int]) -> None:
        """`questions` are those whose versions have yet to be read."""
        if questions:
            versions = QuestionVersion.objects.filter(question__in=questions)
            self._versions |= {version.pk: version for version in versions}
        for variant in Variant.objects.filter(pk__in=ruled).defer("shown_fa", "shown_en"):
            variant.version = self._versions[variant.version_id]
            seen = drawn(variant)
            places = [reached(r, seen, self._versions) for r in self.rulings[variant.version_id]]
            self.keys[variant.pk] = sorted(set().union(*places))
            if not all(places):
                self.lacking.add(variant.pk)


class PaperKeyring(Keyring):
    """Under the rulings that cover one paper, except for the versions in `proposed`."""

    def __init__(self, paper_id: int, proposed: Rulings | None = None) -> None:
        super().__init__(proposed or {})
        self.paper_id = paper_id

    def _look_up(self, questions: Mapping[int, int]) -> None:
        new = {pk: question for pk, question in questions.items() if pk not in self.rulings}
        records = records_of(set(new.values()))
        for record in records.values():
            self._versions |= record.versions
        for pk, question in new.items():
            self.rulings[pk] = records.get(question, Record()).key(pk, self.paper_id).readings
