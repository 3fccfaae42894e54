from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mabhas.accounts.rules import can_review
from mabhas.appeals import rules
from mabhas.appeals.models import Attachment, Event, Ground, Objection, ObjectionStatus, Remedy
from mabhas.appeals.objections import search, submission, triage
from mabhas.appeals.objections.trials import audit, try_readings, variant_of
from mabhas.appeals.rulings import decisions
from mabhas.core.api import LocalizedField
from mabhas.core.wording import language
from questions.models import QuestionVersion

MAX_ID = 2**63 - 1


def identifier(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=1, max_value=MAX_ID, **options)


def optional_text(max_length: int, help_text: str = "") -> serializers.CharField:
    return serializers.CharField(
        max_length=max_length, allow_blank=True, default="", help_text=help_text
    )


class ObjectionFilterSerializer(serializers.Serializer[Any]):
    view = serializers.ChoiceField(triage.VIEWS, default="pending")
    order = serializers.ChoiceField(triage.ORDERS, default="support")
    paper = identifier(required=False)
    version = identifier(required=False)
    sitting = identifier(required=False)
    number = identifier(required=False, help_text="Of a sitting's question.")
    question = serializers.CharField(required=False, max_length=200, help_text="Its id.")
    ground = serializers.ChoiceField(Ground.choices, required=False)
    remedy = serializers.ChoiceField(Remedy.choices, required=False, help_text="Or alternative.")
    status = serializers.ChoiceField(ObjectionStatus.choices, required=False)
    q = optional_text(search.MAX_QUERY, "Words, a clause number, `question 12` or `#34`.")


class ObjectionDraftSerializer(serializers.Serializer[Any]):
    ground = serializers.ChoiceField(Ground.choices, allow_blank=True, default="")
    clauses = optional_text(2000, "Such as `m9-1399:9-11, 6-5-7-1`.")
    argument = optional_text(submission.MAX_PROSE, "Markdown with $maths$.")
    remedy = serializers.ChoiceField(Remedy.choices, allow_blank=True, default="")
    alternative = serializers.ChoiceField(
        Remedy.choices, allow_blank=True, default="", help_text="If the remedy is refused."
    )
    options = serializers.ListField(child=identifier(), max_length=10, default=list)
    reading = optional_text(submission.MAX_STEPS_TEXT, "Replaced steps, one a line: `phi = 0.9`.")
    calculation = optional_text(
        submission.MAX_STEPS_TEXT, "One step a line: `M [kN.m] = q * L^2 / 8`."
    )


class ObjectionSubjectSerializer(serializers.Serializer[Any]):
    """`exercise`, `attempt` and `position`, `paper` and `version`, or `sitting` and `number`."""

    exercise = identifier(required=False)
    attempt = identifier(required=False)
    position = identifier(required=False)
    paper = identifier(required=False)
    version = identifier(required=False)
    sitting = identifier(required=False)
    number = identifier(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        pairs = ({"attempt", "position"}, {"paper", "version"}, {"sitting", "number"})
        if set(attrs) not in ({"exercise"}, *pairs):
            raise serializers.ValidationError(str(self.__doc__))
        return attrs


class NewObjectionSerializer(ObjectionDraftSerializer):
    subject = ObjectionSubjectSerializer()


class ObjectionTextSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=submission.MAX_PROSE)


class ObjectionAssignmentSerializer(serializers.Serializer[Any]):
    reviewer = identifier(allow_null=True)


class ObjectionMergeSerializer(serializers.Serializer[Any]):
    into = identifier()


class AttachmentUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()


class AttachmentSerializer(serializers.ModelSerializer[Attachment]):
    class Meta:
        model = Attachment
        fields = ["id", "name", "media_type", "size", "may_be_enclosed"]


class AttachmentContentSerializer(AttachmentSerializer):
    content = serializers.CharField(help_text="Base64.")

    class Meta(AttachmentSerializer.Meta):
        fields = [*AttachmentSerializer.Meta.fields, "content"]


class ObjectableVersionSerializer(serializers.ModelSerializer[QuestionVersion]):
    question = serializers.CharField(source="question.slug")
    title = LocalizedField()

    class Meta:
        model = QuestionVersion
        fields = ["id", "question", "number", "title"]


class ObjectionEventSerializer(serializers.ModelSerializer[Event]):
    note = LocalizedField()

    class Meta:
        model = Event
        fields = ["action", "status", "note", "created_at"]


class TrialSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField(source="label")
    result = serializers.CharField(allow_blank=True)
    options = serializers.ListField(child=serializers.IntegerField())
    error = serializers.CharField(allow_blank=True)


class AuditFindingSerializer(serializers.Serializer[Any]):
    level = serializers.CharField()
    code = serializers.CharField()
    message = serializers.CharField()


class WorkingsSerializer(serializers.Serializer[Any]):
    trials = TrialSerializer(many=True)
    audit = AuditFindingSerializer(many=True, allow_null=True)
    choices = serializers.ListField(
        child=serializers.CharField(), help_text="What a ruling may `accept`."
    )


class PossibleReviewerSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    username = serializers.CharField()


class ObjectionSummarySerializer(serializers.ModelSerializer[Objection]):
    question = serializers.CharField(source="__str__")
    setting = serializers.CharField()
    sitting = serializers.IntegerField(source="printed.sitting_id", allow_null=True)
    number = serializers.IntegerField(source="printed.number", allow_null=True)
    support_count = serializers.IntegerField()

    class Meta:
        model = Objection
        fields = [
            *("id", "status", "question", "setting", "paper", "version", "sitting", "number"),
            *("ground", "remedy", "support_count", "assignee", "merged_into", "ruling", "filed_at"),
            *("alternative", "settled_by"),
        ]


class ArguedObjectionSerializer(ObjectionSummarySerializer):
    argument = LocalizedField()
    clauses = serializers.SerializerMethodField()
    workings = serializers.SerializerMethodField()

    class Meta(ObjectionSummarySerializer.Meta):
        fields = [
            *ObjectionSummarySerializer.Meta.fields,
            *("clauses", "argument", "keyed", "options", "reading", "calculation", "workings"),
        ]

    def get_clauses(self, objection: Objection) -> list[str]:
        return [citation.reference for citation in objection.citations]

    @extend_schema_field(WorkingsSerializer)
    def get_workings(self, objection: Objection) -> dict[str, Any]:
        variant = variant_of(objection)
        findings = audit(objection, variant)
        listed = [
            {"level": f.level, "code": f.code, "message": f.advice(language())}
            for f in findings or []
        ]
        return {
            "trials": TrialSerializer(try_readings(objection, variant), many=True).data,
            "audit": None if findings is None else listed,
            "choices": [choice.name for choice in decisions.choices(objection)],
        }


class ObjectionSerializer(ArguedObjectionSerializer):
    attachments = serializers.SerializerMethodField()
    filer = serializers.SerializerMethodField(help_text="Told only to reviewers.")
    reviewers = serializers.SerializerMethodField(help_text="Who may rule; told only to reviewers.")
    events = serializers.SerializerMethodField()

    class Meta(ArguedObjectionSerializer.Meta):
        fields = [
            *ArguedObjectionSerializer.Meta.fields,
            *("evidence", "attachments", "filer", "reviewers", "events"),
        ]

    @extend_schema_field(AttachmentSerializer(many=True))
    def get_attachments(self, objection: Objection) -> Any:
        files = rules.attachments_shown_to(self.context["request"].user).filter(objection=objection)
        return AttachmentSerializer(files, many=True).data

    def get_filer(self, objection: Objection) -> str | None:
        told = objection.filer and can_review(self.context["request"].user)
        return str(objection.filer) if told else None

    @extend_schema_field(PossibleReviewerSerializer(many=True))
    def get_reviewers(self, objection: Objection) -> Any:
        told = can_review(self.context["request"].user)
        reviewers = triage.possible_reviewers(objection) if told else []
        return PossibleReviewerSerializer(reviewers, many=True).data

    @extend_schema_field(ObjectionEventSerializer(many=True))
    def get_events(self, objection: Objection) -> Any:
        events = rules.events_shown_to(self.context["request"].user, objection)
        return ObjectionEventSerializer(events, many=True).data
