from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mabhas.core.api import LocalizedField
from mabhas.exams import rules
from mabhas.exams.attempts import display
from mabhas.exams.models import Attempt, AttemptStatus, Grade, Paper
from mabhas.exams.secrecy import withheld_positions

MAX_SEQ = 2**63 - 1
MAX_OPTION = 100
MAX_POSITION = 1000


class PaperSerializer(serializers.ModelSerializer[Paper]):
    title = LocalizedField()
    description = LocalizedField()

    class Meta:
        model = Paper
        fields = [
            "id",
            "title",
            "description",
            "question_count",
            "minutes",
            "open_book",
            "opens_at",
            "closes_at",
        ]


class ResultSerializer(serializers.ModelSerializer[Grade]):
    class Meta:
        model = Grade
        fields = ["right", "wrong", "blank", "percent", "exact_percent", "passed"]


RESULT = ResultSerializer()  # Built once: that costs more than using it.


class ItemStateSerializer(serializers.Serializer[Any]):
    position = serializers.IntegerField()
    answer = serializers.IntegerField(allow_null=True)
    seq = serializers.IntegerField(allow_null=True)
    flagged = serializers.BooleanField()
    struck = serializers.ListField(child=serializers.IntegerField())
    seconds = serializers.IntegerField()


class ItemSerializer(ItemStateSerializer):
    stem = serializers.CharField(help_text="Markdown with $maths$.")
    options = serializers.ListField(child=serializers.CharField())
    stem_html = serializers.CharField()
    options_html = serializers.ListField(child=serializers.CharField())
    figure_html = serializers.CharField(allow_blank=True)
    key = serializers.ListField(
        child=serializers.IntegerField(),
        required=False,
        help_text="Once the result is released, unless another paper keeps the question secret. "
        "Empty for a voided question.",
    )


class AttemptSummarySerializer(serializers.ModelSerializer[Attempt]):
    result = serializers.SerializerMethodField()

    class Meta:
        model = Attempt
        fields = ["id", "paper", "status", "started_at", "deadline", "submitted_at", "result"]

    def visible_grade(self, attempt: Attempt) -> Grade | None:
        visible = rules.result_is_visible(attempt, self.context["request"].user)
        return attempt.grade if visible else None

    @extend_schema_field(ResultSerializer(allow_null=True))
    def get_result(self, attempt: Attempt) -> dict[str, Any] | None:
        grade = self.visible_grade(attempt)
        return RESULT.to_representation(grade) if grade else None


class AttemptSerializer(AttemptSummarySerializer):
    items = serializers.SerializerMethodField()

    class Meta(AttemptSummarySerializer.Meta):
        fields = [*AttemptSummarySerializer.Meta.fields, "items"]

    @extend_schema_field(ItemSerializer(many=True))
    def get_items(self, attempt: Attempt) -> list[dict[str, Any]]:
        items = display.shown_items(attempt)
        if grade := self.visible_grade(attempt):
            withheld = withheld_positions(attempt, self.context["request"].user)
            for item, key in zip(items, grade.keys, strict=True):
                if item["position"] not in withheld:
                    item["key"] = key
        return items


class AttemptStateSerializer(serializers.Serializer[Attempt]):
    id = serializers.IntegerField()
    status = serializers.ChoiceField(AttemptStatus.choices)
    deadline = serializers.DateTimeField()
    now = serializers.SerializerMethodField(help_text="The server's clock, in ms since 1970.")
    items = serializers.SerializerMethodField()

    def get_now(self, attempt: Attempt) -> int:
        return display.clock()

    @extend_schema_field(ItemStateSerializer(many=True))
    def get_items(self, attempt: Attempt) -> list[dict[str, Any]]:
        return self.context["items"] if "items" in self.context else display.item_states(attempt)


class StartSerializer(serializers.Serializer[Any]):
    paper = serializers.IntegerField(min_value=1)


class AnswerSerializer(serializers.Serializer[Any]):
    option = serializers.IntegerField(min_value=1, max_value=MAX_OPTION, allow_null=True)
    seq = serializers.IntegerField(min_value=0, max_value=MAX_SEQ)


class NoteSerializer(serializers.Serializer[Any]):
    position = serializers.IntegerField(min_value=1, max_value=MAX_POSITION)
    flagged = serializers.BooleanField(required=False)
    struck = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=MAX_OPTION),
        max_length=MAX_OPTION,
        required=False,
    )
    seconds = serializers.IntegerField(min_value=0, required=False)


class SyncSerializer(serializers.Serializer[Any]):
    notes = serializers.ListField(child=NoteSerializer(), max_length=MAX_POSITION, default=list)
