from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mabhas.appeals.api.objection_serializers import optional_text
from mabhas.appeals.models import Booklet, OfficialKey, PrintedQuestion, Sitting
from mabhas.appeals.official import sittings
from mabhas.appeals.official.printed_questions import document_of
from mabhas.core.api import DayField, LocalizedField
from solver.documents.yaml_files import dump_yaml
from solver.limits import FILE_BYTES


class SittingChangeSerializer(serializers.ModelSerializer[Sitting]):
    title = serializers.CharField(max_length=200)
    description = serializers.CharField(max_length=2000, allow_blank=True, required=False)
    objections_until = DayField(
        allow_null=True, required=False, help_text="Jalali or Gregorian. Null: no limit."
    )

    class Meta:
        model = Sitting
        fields = [
            "title",
            "description",
            "objections_until",
            "penalty",
            "pass_percent",
            "void_rule",
        ]


class NewSittingSerializer(SittingChangeSerializer):
    question_count = serializers.IntegerField(min_value=1, max_value=sittings.MAX_QUESTIONS)
    option_count = serializers.IntegerField(min_value=2, max_value=sittings.MAX_OPTIONS, default=4)
    key = optional_text(sittings.MAX_PASTED, "Such as `2 4 1|3 void`.")

    class Meta(SittingChangeSerializer.Meta):
        fields = [*SittingChangeSerializer.Meta.fields, "question_count", "option_count", "key"]


class NewOfficialKeySerializer(serializers.Serializer[Any]):
    text = serializers.CharField(
        max_length=sittings.MAX_PASTED, help_text="The whole key, or its changes: `12: void`."
    )
    note = optional_text(2000)


class OfficialKeySerializer(serializers.ModelSerializer[OfficialKey]):
    answers = serializers.ListField(child=serializers.ListField(child=serializers.IntegerField()))
    note = LocalizedField()

    class Meta:
        model = OfficialKey
        fields = ["number", "answers", "note", "created_at"]


class NewBookletSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=40)
    order = serializers.CharField(max_length=sittings.MAX_PASTED, help_text="Such as `31-60 1-30`.")


class BookletSerializer(serializers.ModelSerializer[Booklet]):
    class Meta:
        model = Booklet
        fields = ["id", "name", "order"]


class SittingSummarySerializer(serializers.ModelSerializer[Sitting]):
    title = LocalizedField()
    description = LocalizedField()

    class Meta:
        model = Sitting
        fields = [
            *("id", *SittingChangeSerializer.Meta.fields),
            *("question_count", "option_count", "is_sample"),
        ]


class SittingSerializer(SittingSummarySerializer):
    keys = OfficialKeySerializer(many=True)
    booklets = BookletSerializer(many=True)

    class Meta(SittingSummarySerializer.Meta):
        fields = [*SittingSummarySerializer.Meta.fields, "keys", "booklets"]


class PrintedSourceSerializer(serializers.Serializer[Any]):
    yaml = serializers.CharField(max_length=FILE_BYTES, help_text="A question file, without key.")


class PrintedQuestionSerializer(serializers.ModelSerializer[PrintedQuestion]):
    yaml = serializers.SerializerMethodField(help_text="Empty where only the number is known.")

    class Meta:
        model = PrintedQuestion
        fields = ["number", "yaml"]

    def get_yaml(self, question: PrintedQuestion) -> str:
        return dump_yaml(document_of(question)) if question.source else ""


class NewAnswerSheetSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(
        max_length=sittings.MAX_PASTED, trim_whitespace=False, help_text="Such as `3 1 - 4`."
    )
    booklet = optional_text(40, "Its name. Empty: in the key's order.")


class SheetScoreSerializer(serializers.Serializer[Any]):
    right = serializers.IntegerField()
    wrong = serializers.IntegerField()
    blank = serializers.IntegerField()
    percent = serializers.FloatField()
    exact_percent = serializers.CharField(source="percent")
    passed = serializers.BooleanField()


class SheetLineSerializer(serializers.Serializer[Any]):
    place = serializers.IntegerField()
    number = serializers.IntegerField()
    marked = serializers.ListField(child=serializers.IntegerField())
    key = serializers.ListField(child=serializers.IntegerField())
    outcome = serializers.CharField()
    contested = serializers.BooleanField()


class SheetOutlookSerializer(serializers.Serializer[Any]):
    marks = serializers.SerializerMethodField(help_text="Under each key, oldest first.")
    best = SheetScoreSerializer()
    worst = SheetScoreSerializer()
    lines = SheetLineSerializer(many=True)

    @extend_schema_field(SheetScoreSerializer(many=True))
    def get_marks(self, outlook: Any) -> Any:
        return SheetScoreSerializer([score for _key, score in outlook.marks], many=True).data
