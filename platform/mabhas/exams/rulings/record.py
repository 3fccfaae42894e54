"""A question's rulings, and the key that they give each of its versions on each paper.

A ruling holds for every version, older or newer, until one meets it. Nothing is copied when a
question is edited or a paper is made, so no road to a new version can lose a ruling.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter
from typing import Self, TypeVar

from mabhas.core.compiled_queries import CompiledQuery
from mabhas.core.statements import Statement, array_of, read_together
from mabhas.exams.models import KeyOutcome, KeyRuling, RulingAnswer
from mabhas.exams.rulings import carrying
from mabhas.exams.rulings.carrying import KEY
from mabhas.exams.rulings.readings import ORIGINAL_KEY, Reading, Versions
from questions.bank.calculations import calculation_of
from questions.bank.compiled import compiled_question
from questions.models import QuestionVersion

REPLACING = (KeyOutcome.REKEYED, KeyOutcome.CORRECTED)

# Every mark, exercise and solution asks for these.
RULED = Statement(
    """
SELECT question_id FROM exams_keyruling WHERE question_id = ANY(%(ids)s::bigint[])
GROUP BY question_id ORDER BY min(id)
""",
    ids="bigint[]",
)
RULINGS = CompiledQuery(lambda question: KeyRuling.objects.filter(question=question))
VERSIONS = CompiledQuery(lambda question: QuestionVersion.objects.filter(question=question))
ANSWERS = CompiledQuery(lambda question: RulingAnswer.objects.filter(ruling__question=question))

T = TypeVar("T")


@dataclass(frozen=True)
class Key:
    readings: Sequence[Reading]
    rulings: Sequence[KeyRuling] = ()  # those that made it, oldest first
    versions: Versions = field(default_factory=dict)

    @property
    def is_original(self) -> bool:
        return list(self.readings) == ORIGINAL_KEY


def _as_version(version_id: int) -> Reading:
    return {"kind": "version", "id": version_id}


@dataclass(frozen=True)
class Record:
    versions: dict[int, QuestionVersion] = field(default_factory=dict)  # oldest first
    rulings: list[KeyRuling] = field(default_factory=list)
    answers: list[RulingAnswer] = field(default_factory=list)

    def after(self, *proposed: KeyRuling) -> Self:
        return replace(self, rulings=[*self.rulings, *proposed])

    @cached_property
    def calculations(self) -> dict[int, str]:
        return {pk: calculation_of(v.data, v.pinned) for pk, v in self.versions.items()}

    @cached_property
    def reversals(self) -> dict[int, KeyRuling]:
        """By the id of the ruling that each undoes."""
        return {each.undoes_id: each for each in self.rulings if each.undoes_id}

    @cached_property
    def standing(self) -> list[KeyRuling]:
        return [r for r in self.rulings if not r.undoes_id and r.pk not in self.reversals]

    def _number(self, version_id: int) -> int:
        return self.versions[version_id].number

    def alike(self, first: int, second: int) -> bool:
        return self.calculations[first] == self.calculations[second]

    def _one_problem(self, first: int, second: int) -> bool:
        """A correction poses the same problem as the version that it replaced."""
        family = {self.calculations[first]}
        links = [
            {self.calculations[each.replaced_id], self.calculations[each.readings[0]["id"]]}
            for each in self.rulings
            if each.replaced_id
        ]
        for _ in links:
            family = family.union(*(link for link in links if link & family))
        return self.calculations[second] in family

    def answer_to(self, ruling: KeyRuling, version_id: int) -> RulingAnswer | None:
        """The last word on it, as of this version."""
        given = [each for each in self.answers if each.ruling_id == ruling.pk]
        number = self._number(version_id)
        return next((a for a in reversed(given) if self._number(a.version_id) <= number), None)

    def met_by(self, ruling: KeyRuling, version_id: int, paper_id: int | None = None) -> int | None:
        """The number of the version that met the ruling, if that holds for this one."""
        if ruling.paper_id:
            return None
        faulty = (ruling.version_id, ruling.replaced_id or ruling.version_id)
        as_ruled = any(self.alike(version_id, each) for each in faulty)
        if answer := self.answer_to(ruling, version_id):
            relapsed = as_ruled and not self.alike(version_id, answer.version_id)
            holds = answer.met and not relapsed and paper_id not in answer.kept_on
            return self._number(answer.version_id) if holds else None
        if ruling.outcome == KeyOutcome.CORRECTED and not as_ruled:
            # What is written on top of a correction takes it along, unless its writer denies that.
            corrected = ruling.readings[0]["id"]
            later = self._number(version_id) > self._number(corrected)
            if later and not self.alike(version_id, corrected):
                return self._number(corrected)
        return None

    def _is_corrected(self, version_id: int, by: Sequence[KeyRuling]) -> bool:
        return any(r.replaced_id and self.alike(version_id, r.readings[0]["id"]) for r in by)

    def _still_holds(self, version_id: int, correction: KeyRuling) -> bool:
        """Whether a version has the calculation of a reversed correction, and has it from that."""
        assert correction.replaced_id
        corrected, number = correction.readings[0]["id"], self._number(version_id)
        made, replaced = (
            compiled_question(self.versions[pk]) for pk in (corrected, correction.replaced_id)
        )
        # An author who leaves it after the reversal, and then comes back to it, means to.
        reversed_at = self._number(self.reversals[correction.pk].version_id)
        since = [
            pk
            for pk, version in self.versions.items()
            if reversed_at <= version.number < number and not self._is_corrected(pk, self.rulings)
        ]
        return number >= self._number(corrected) and all(
            self.alike(pk, corrected)
            or carrying.adopts(compiled_question(self.versions[pk]), replaced, KEY, made)
            for pk in (version_id, *since)
        )

    def _unruled(self, version_id: int) -> Key:
        """Its own key, unless it owes that to a correction that has been reversed."""
        source, undone = version_id, []
        for each in reversed(self.rulings):
            if self._is_corrected(source, self.standing):
                break
            if each.replaced_id and each.pk in self.reversals and self._still_holds(source, each):
                source = each.replaced_id
                undone.append(self.reversals[each.pk])
        if self.alike(source, version_id):
            return Key(ORIGINAL_KEY)
        return Key([_as_version(source)], undone)

    def given_on(self, version_id: int, paper_id: int | None) -> int:
        """The version that a paper gives for this one: no correction that spared it."""
        source, spared = version_id, False
        for each in reversed(self.rulings):
            if each.replaced_id and self.alike(source, each.readings[0]["id"]):
                stands = each.pk not in self.reversals
                if stands and each.covers(paper_id):
                    break
                source, spared = each.replaced_id, spared or stands
        return source if spared and not self.alike(source, version_id) else version_id

    def carried(self, ruling: KeyRuling, version_id: int) -> list[Reading] | None:
        """Its readings, as they apply to this version. None if that cannot be told."""
        found: list[Reading] = []
        for reading in ruling.readings:
            if (carried := self._carried(reading, ruling, version_id)) is None:
                return None
            found += carried
        return found

    def _carried(self, reading: Reading, ruling: KeyRuling, to: int) -> Sequence[Reading] | None:
        ruled, kind = ruling.version_id, reading["kind"]
        if kind == "version":
            return [KEY if self.alike(reading["id"], to) else reading]
        if to == ruled:
            return [reading]
        new, old = (compiled_question(self.versions[pk]) for pk in (to, ruled))
        if kind == "option":
            return carrying.option_on(new, old, reading)
        as_ruled = _as_version(ruled) if kind == "key" else {"of": ruled, **reading}
        if self.alike(ruled, to):
            same = carrying.renamed(new, old, reading) if kind == "mistake" else reading
            return [same or as_ruled]
        if self._one_problem(ruled, to):
            return [as_ruled]
        if kind == "key":
            return [KEY]
        if carrying.adopts(new, old, reading):
            # Made once more, the change would be made twice. Of two keys, the other is the old one.
            return [_as_version(ruled) if ruling.outcome == KeyOutcome.SEVERAL else KEY]
        return [carrying.redone_on(new, old, reading) or as_ruled]

    def _applying(self, version_id: int, paper_id: int | None) -> list[KeyRuling]:
        found: list[KeyRuling] = []
        for ruling in self.standing:
            if not ruling.covers(paper_id) or self._number(version_id) < ruling.first_number:
                continue
            if (met := self.met_by(ruling, version_id, paper_id)) is None:
                found.append(ruling)
            elif ruling.outcome in REPLACING:  # What it had overruled does not come back.
                found = [each for each in found if self._number(each.version_id) >= met]
        return found

    def in_force(self, version_id: int) -> list[KeyRuling]:
        """Those that follow the question, and are neither met nor replaced."""
        applying = self._applying(version_id, None)
        replacing = [place for place, each in enumerate(applying) if each.outcome in REPLACING]
        return applying[max(replacing, default=0) :]

    def key(self, version_id: int, paper_id: int | None = None) -> Key:
        """No paper stands for practice and the bank."""
        if not self.rulings:
            return Key(ORIGINAL_KEY)
        start = self._unruled(version_id)
        key, makers = list(start.readings), list(start.rulings)
        for ruling in self._applying(version_id, paper_id):
            if ruling.outcome == KeyOutcome.ERRATUM:
                if (right := put_right(key, version_id, ruling.readings)) != key:
                    key, makers = right, [*makers, ruling]
            elif (named := self.carried(ruling, version_id)) is None:
                key, makers = [], [ruling]  # Rather void than mark a ruled-right answer wrong.
            else:
                key = key_after(key, ruling.outcome, named)
                if ruling.outcome != KeyOutcome.SEVERAL:
                    makers = [ruling]
                elif key:
                    makers = [*makers, ruling]
        return Key(key, makers, self.versions)


def key_after(key: Sequence[T], outcome: str, named: Sequence[T]) -> list[T]:
    """One ruling's effect on a key of readings or of options. An empty key is a void question."""
    if outcome == KeyOutcome.VOIDED:
        return []
    if outcome == KeyOutcome.SEVERAL:
        # Adding to a void question would take the credit back from everyone else.
        return [*key, *(each for each in named if each not in key)] if key else []
    return list(named)


def put_right(key: Sequence[Reading], sat: int, swaps: Sequence[Reading]) -> list[Reading]:
    """Under an erratum, a version gives way to its correction. What else was granted stands."""
    corrected = {each["of"]: _as_version(each["id"]) for each in swaps}
    return [
        corrected.get(each.get("id", sat), each) if each["kind"] in ("key", "version") else each
        for each in key
    ]


def _read(question_ids: Sequence[int]) -> dict[int, Record]:
    """In this order, so that no ruling or answer names a version that was not read."""
    parts = (RULINGS, VERSIONS, ANSWERS)
    results, _ = read_together([[part.step(pk) for part in parts] for pk in question_ids])
    records = {}
    for pk, own in zip(question_ids, results, strict=True):
        rulings, versions, answers = map(CompiledQuery.instances, parts, own)
        known = {each.pk: each for each in sorted(versions, key=attrgetter("number"))}
        records[pk] = Record(
            known,
            sorted(rulings, key=attrgetter("pk")),
            sorted((each for each in answers if each.version_id in known), key=attrgetter("pk")),
        )
    return records


def records_of(question_ids: Collection[int]) -> dict[int, Record]:
    """Of those that have rulings. One round trip if none has, and two otherwise."""
    ruled = RULED.rows(ids=array_of(question_ids)) if question_ids else []
    return _read([pk for (pk,) in ruled]) if ruled else {}


def record_of(question_id: int) -> Record:
    """With its versions even if it has no ruling yet, so that one can be proposed."""
    return _read([question_id])[question_id]


def key_of(version: QuestionVersion, paper_id: int | None = None) -> Key:
    record = records_of([version.question_id]).get(version.question_id, Record())
    return record.key(version.pk, paper_id)
