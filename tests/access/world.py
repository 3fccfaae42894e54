"""One of everything. Each text that a user writes is hostile, and says which field it is in."""

from django.contrib.auth.tokens import default_token_generator

from mabhas.accounts.models import Role
from mabhas.accounts.tokens import issue_token
from mabhas.appeals.objections import submission, triage
from mabhas.appeals.official import sittings
from mabhas.appeals.rulings import verdicts
from mabhas.appeals.rulings.decisions import Decision
from mabhas.practice.learner import learner_state
from mabhas.teaching.classes import classrooms
from mabhas.teaching.papers import lifecycle
from questions.amendments import decisions, impacts, proposals
from questions.authoring import drafts, workflow
from questions.index import edits
from questions.models import Code, Image
from tests.appeals import factories as appeals
from tests.appeals.official import dossiers, past_papers
from tests.practice import factories as practice
from tests.questions import studio
from tests.support.factories import (
    computed_data,
    conceptual_data,
    make_code,
    make_user,
    make_version,
    sit,
    start,
)
from tests.teaching import factories as teaching

HOSTILE = "<script>alert(1)</script>\"' planted=1 Z:{{7*7}}:Z %(x)s\nend"
PLANTED = set()


def hostile(field):
    PLANTED.add(field)
    return f"={field}-field {HOSTILE}"


def authored(field):
    """A question with a tag in it is refused outright, so here the tag is spelt for Markdown."""
    return hostile(field).replace("<", "&lt;").replace(">", "&gt;")


def computed(words=authored):
    data = computed_data(title=authored("question"), explanation=words("explanation"))
    data["stem"] = f"[[L]] [[q]] {authored('stem')}"
    data["steps"]["M"]["note"] = words("step")
    for mistake in data["mistakes"]:
        mistake["why"] = words("mistake")
    return data


def conceptual(words=authored):
    options = [f"{authored('option')} {letter}" for letter in "abcd"]
    return conceptual_data(
        options=options, reasons=[words("why")] * 4, explanation=words("explanation")
    )


def secret(field):
    return f"SECRET{field}"


def rule_on(objection, by, reason, outcome="voided"):
    decision = Decision(outcome, reason)
    given = verdicts.rule(objection, by, decision, verdicts.preview(objection, by, decision).seal)
    appeals.finish_regrading()
    return given


class World:
    def __init__(self):
        roles = {"candidate": Role.CANDIDATE, "stranger": Role.CANDIDATE, "tutor": Role.TUTOR}
        roles |= {"rival": Role.TUTOR, "reviewer": Role.REVIEWER, "admin": Role.ADMIN}
        self.users = {name: make_user(role, name=hostile("name")) for name, role in roles.items()}
        self.candidate, self.tutor = self.users["candidate"], self.users["tutor"]
        self.reviewer = self.users["reviewer"]
        self.ids = {"candidate": self.candidate.pk}
        make_code()
        self._begin()
        self.grow()
        self._hold_secrets()

    def _name(self, **objects):
        self.ids |= {name: getattr(each, "pk", each) for name, each in objects.items()}

    def assign(self, versions, **fields):
        texts = {"title": hostile("paper"), "description": hostile("about")}
        return teaching.assign(versions, self.classroom, **texts, **fields)

    def _begin(self):
        tutor = self.tutor
        self.classroom = classrooms.create_class(hostile("class"), tutor)
        self.classroom.memberships.create(candidate=self.candidate)
        self.versions = [make_version(data(), tutor) for data in (computed, conceptual)]
        public = make_version(computed(), tutor)  # The paper keeps the other two secret.
        self.paper = self.assign(self.versions)
        self.attempt = sit("ww", self.paper, self.candidate)
        teaching.make_forms(self.paper)
        self.sitting = appeals.make_sitting(by=tutor, title=hostile("sitting"))
        appeals.make_printed(self.sitting, stem=authored("printed"))
        appeals.make_sheet(self.sitting, candidate=self.candidate)
        self._name(**past_papers.for_the_world(self))
        # The order is drawn, and only the question objected to comes before reviewers.
        place = self.attempt.items.get(variant__version=self.versions[0]).position
        objection = self._objection(appeals.make_objection, self.attempt, place)
        self.objection = objection
        self._name(
            classroom=self.classroom,
            paper=self.paper,
            attempt=self.attempt,
            version=self.versions[0],
            question=public.question.slug,
            draft_paper=self.assign(self.versions, status="draft"),
            sitting=self.sitting,
            objection=objection,
            attachment=objection.attachments.get(),
            draft_objection=appeals.make_official_objection(self.sitting, 2, self.candidate, False),
            exercise=practice.make_exercise(self.candidate, public, "typed"),
            round=practice.make_round(self.candidate),
            drill=practice.drills.start(self.candidate),
        )
        self._name(**dossiers.for_the_world(self, hostile("dossier")))

    def _objection(self, make, *args, **fields):
        draft = make(*args, filed=False, argument=hostile("argument"), **fields)
        appeals.make_attachment(draft, "=file\"'<b planted>{{7*7}}%(x)s.pdf")
        submission.file(draft, draft.filer)
        triage.comment(draft, self.reviewer, hostile("comment"))
        return draft

    def grow(self):
        """Adds a row to every list."""
        member = teaching.enrol(self.classroom, name=hostile("name"))
        self._name(member=member, reset_token=default_token_generator.make_token(member))
        issue_token(self.candidate)
        self._name(token=self.candidate.tokens.last())
        version = make_version(computed(), self.tutor)
        self._grow_teaching(member)
        self._grow_appeals(member)
        self._grow_studio(member.pk)
        practice.make_bookmark(self.candidate, version, hostile("bookmark"))
        practice.mistaken(self.candidate, version)
        self._name(answered=practice.answered(self.candidate, version, right=False))
        learner_state.refresh(self.candidate.pk)

    def _grow_teaching(self, member):
        other = classrooms.create_class(hostile("class"), self.tutor)
        other.memberships.create(candidate=self.candidate)
        teaching.answer_late(sit("rb", self.paper, member), 2)
        self._name(
            paper_ruling=appeals.make_class_ruling(
                self.paper, self.versions[0], "several", hostile("ruling"), accept=["key"]
            )
        )
        attempt = sit("w", self.assign([make_version(computed(), self.tutor)]), self.candidate)
        rule_on(self._objection(appeals.make_objection, attempt), self.reviewer, hostile("ruling"))

    def _grow_appeals(self, member):
        appeals.make_sitting(by=self.tutor, title=hostile("sitting"))
        option = self.classroom.memberships.count() % 3 + 1  # Each key must change something.
        sittings.record_key(self.sitting, self.tutor, f"4: {option}", hostile("key"))
        booklet = appeals.make_booklet(self.sitting, f"<b planted>{member.pk}")
        official = self._objection(appeals.make_official_objection, self.sitting, 1, member)
        decided = self._objection(appeals.make_official_objection, self.sitting, 3, member)
        appeals.make_support(official, self.candidate)
        triage.comment(self.objection, self.candidate, hostile("comment"))
        given = rule_on(decided, self.reviewer, hostile("ruling"))
        self._name(booklet_id=booklet, official_objection=official, ruling=given)

    def _grow_studio(self, number):
        tutor = self.tutor
        draft, sent = (studio.make_draft(tutor, computed()) for _ in range(2))
        workflow.send_for_review(tutor, sent, sent.revision)
        drafts.attach_image(tutor, draft, studio.PNG)
        booklet = studio.BOOKLET.replace("مقطع", hostile("import").replace("\n", " "))
        job = studio.make_import(tutor, booklet, "=file\"'<b planted>.txt")
        code = self._code(f"e{number}0" if "draft" in self.ids else "e1")
        proposal = proposals.propose_erratum(code, "f", "3 * x", authored("erratum"), tutor)
        self._name(draft=draft, sent_draft=sent, import_job=job, proposal=proposal)
        self._name(image=Image.objects.first())

    def _code(self, code_id):
        provision = {"clause": "13-5", "title": authored("provision"), "args": {"x": "m"}}
        document = {
            "format": 1,
            "id": code_id,
            "title": authored("code"),
            "clauses": [
                {"number": "13-5", "title": authored("clause"), "summary": authored("gist")}
            ],
            "provisions": {"f": provision | {"formula": "2 * x", "unit": "m"}},
        }
        return edits.save_code(document, self.tutor).code

    def _hold_secrets(self):
        """The candidate has met these questions everywhere, before two papers made them secret."""
        candidate = self.candidate
        self.secrets = [
            make_version(data(secret), self.tutor) for data in (computed, conceptual) * 2
        ]
        self.earlier = sit("wwww", self.assign(self.secrets), candidate)
        objections = [
            appeals.make_objection(self.earlier, place, argument=secret("argument"))
            for place in range(1, 5)
        ]
        lifecycle.archive(self.earlier.paper, self.tutor)
        self.old_exercises = [practice.answered(candidate, each, False) for each in self.secrets]
        for version in self.secrets:
            practice.make_bookmark(candidate, version, secret("bookmark"))
        learner_state.refresh(candidate.pk)
        open_paper = self.assign(self.secrets[:2], max_attempts=1, minutes=150)
        self.open_attempt = start(open_paper, candidate)
        self.held_attempt = sit("rw", self.assign(self.secrets[2:], **teaching.held()), candidate)
        for objection in objections:
            if objection.version.kind == "computed":
                rule_on(objection, self.reviewer, secret("ruling"))
        code = Code.objects.get(pk="t1")
        erratum = proposals.propose_erratum(
            code, "factor", "1.7 * q", authored("erratum"), self.tutor
        )
        impacts.work(impacts.unfinished())
        decisions.accept(erratum, appeals.make_reviewer())
        impacts.work(impacts.unfinished())
        learner_state.refresh(candidate.pk)  # Or each request would take the rulings in again.
        self._name(
            open_attempt=self.open_attempt,
            open_paper=self.open_attempt.paper,
            held_attempt=self.held_attempt,
            held_paper=self.held_attempt.paper,
            held_question=self.secrets[2].question.slug,
            erratum=erratum,
        )
