"""Enters the rulings, reversals and errata of 0.1.0 as key rulings.

There a ruling stayed with one version on the papers named. It now reaches the versions around that
one which have the same calculation, own tests, and papers on which the question is yet to be sat.
"""

import json
from itertools import takewhile
from typing import Any

from django.db import migrations

from questions.bank.calculations import calculation_of


class Upgrade:
    def __init__(self, apps: Any) -> None:
        self.rows = {
            name.partition(".")[2]: apps.get_model(name)._default_manager
            for name in (
                *("appeals.Ruling", "appeals.Reversal", "appeals.KeyChange"),
                *("exams.KeyRevision", "exams.KeyRuling", "exams.RulingAnswer"),
                *("exams.Item", "exams.Paper", "questions.QuestionVersion"),
            )
        }
        self.entered: dict[int, Any] = {}  # by the id of the ruling
        self.written: dict[tuple[int, int], Any] = {}  # by paper and version

    def run(self) -> None:
        keyed = self.rows["Ruling"].exclude(outcome="upheld").exclude(objection__version=None)
        events: list[tuple[Any, Any]] = [(each, self.ruling) for each in keyed.order_by("pk")]
        events += [(each, self.reversal) for each in self.rows["Reversal"].filter(ruling__in=keyed)]
        events += [(each, self.revision) for each in self.rows["KeyRevision"].order_by("pk")]
        for row, enter in sorted(events, key=lambda event: event[0].created_at):
            enter(row)
        for entered in self.entered.values():
            self.regrade_those_it_missed(entered)

    def enter(self, row: Any, version: Any, by: int, **fields: Any) -> Any:
        return self.rows["KeyRuling"].create(
            question_id=version.question_id,
            version=version,
            reason=row.reason,
            created_by_id=by,
            created_at=row.created_at,
            **fields,
        )

    def versions(self, question_id: int) -> Any:
        return self.rows["QuestionVersion"].filter(question=question_id).order_by("number")

    def sat(self, question_id: int) -> set[tuple[int, int | None, int]]:
        items = self.rows["Item"].filter(variant__version__question=question_id).order_by()
        names = ("attempt__paper", "attempt__paper__built_by", "variant__version")
        return set(items.values_list(*names).distinct())

    def ruling(self, ruling: Any) -> None:
        ruled = ruling.objection.version
        versions = list(self.versions(ruled.question_id))
        calculations = {v: calculation_of(json.loads(v.source), v.pinned) for v in versions}

        def alike(version: Any) -> bool:
            return calculations[version] == calculations[ruled]

        place = versions.index(ruled)
        changes = self.rows["KeyChange"].filter(ruling=ruling)
        named = set(changes.values_list("revision__paper", flat=True))
        others = {paper for paper, builder, _version in self.sat(ruled.question_id) if not builder}
        entered = self.entered[ruling.pk] = self.enter(
            ruling,
            ruled,
            ruling.reviewer_id,
            outcome=ruling.outcome,
            readings=ruling.readings,
            replaced_id=ruling.replaced_id,
            spared=sorted(others - named),
            first_number=list(takewhile(alike, versions[place::-1]))[-1].number,
            objection_id=ruling.objection_id,
        )
        # Its author could not be asked, and the marks given on such a version must not move.
        if changed := next((each for each in versions[place:] if not alike(each)), None):
            self.rows["RulingAnswer"].create(ruling=entered, version=changed, met=True)

    def reversal(self, reversal: Any) -> None:
        undone = self.entered[reversal.ruling_id]
        then = self.versions(undone.question_id).filter(created_at__lte=reversal.created_at)
        self.enter(
            reversal,
            then.last() or undone.version,
            reversal.reviewer_id,
            outcome="reversed",
            undoes=undone,
            objection_id=undone.objection_id,
        )

    def revision(self, revision: Any) -> None:
        """One that no ruling made is an erratum's, which only puts corrected versions in place."""
        place, after = (revision.paper_id, revision.version_id), revision.accepted
        before = self.written[place].accepted if place in self.written else [{"kind": "key"}]
        self.written[place] = revision
        if self.rows["KeyChange"].filter(revision=revision).exists():
            return
        swaps = [(old, new) for old, new in zip(before, after, strict=False) if old != new]
        outcome, readings = "rekeyed" if after else "voided", after
        if len(before) == len(after) and {new["kind"] for _old, new in swaps} == {"version"}:
            outcome = "erratum"
            readings = [new | {"of": old.get("id", revision.version_id)} for old, new in swaps]
        self.enter(
            revision,
            revision.version,
            revision.created_by_id,
            outcome=outcome,
            readings=readings,
            paper_id=revision.paper_id,
        )

    def regrade_those_it_missed(self, entered: Any) -> None:
        """The sweep then regrades them. A grade whose key turns out the same is left as it is."""
        reversal = self.rows["KeyRuling"].filter(undoes=entered).first()
        if reversal and not entered.replaced_id:
            return
        accepted = (
            [{"kind": "version", "id": entered.replaced_id}] if reversal else entered.readings
        )
        for paper_id, _builder, version_id in self.sat(entered.question_id):
            spared = paper_id in entered.spared and not reversal
            if spared or (paper_id, version_id) in self.written:
                continue
            paper = self.rows["Paper"].get(pk=paper_id)
            paper.key_revision += 1
            paper.save(update_fields=["key_revision"])
            self.rows["KeyRevision"].create(
                paper=paper,
                number=paper.key_revision,
                version_id=version_id,
                accepted=accepted,
                reason=(reversal or entered).reason,
                created_by_id=(reversal or entered).created_by_id,
            )


def enter_rulings(apps: Any, _editor: object) -> None:
    Upgrade(apps).run()


class Migration(migrations.Migration):
    dependencies = [("appeals", "0006_dossiers_and_settlement"), ("exams", "0004_key_rulings")]

    operations = [migrations.RunPython(enter_rulings, migrations.RunPython.noop)]
