from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mabhas.core.api import LocalizedField
from mabhas.exams.models import Classroom, Paper
from mabhas.exams.rules import classrooms_managed_by
from mabhas.teaching.papers import exposure, paper_settings, preview, question_choice
from questions.models import Exam, Question
from solver.text.languages import Text


class BlueprintRowSerializer(serializers.Serializer[Any]):
    count = serializers.IntegerField(min_value=1, max_value=question_choice.MOST_QUESTIONS)
    kind = serializers.RegexField(f"^({'|'.join(question_choice.KINDS)})$", required=False)
    exam = serializers.ChoiceField(Exam.choices, required=False)

    def get_fields(self) -> dict[str, Any]:
        # `from` cannot be the name of an attribute.
        scopes = serializers.ListField(
            child=serializers.CharField(max_length=140),
            min_length=1,
            max_length=20,
            help_text="Codes (`m9-1399`), or clauses (`m9-1399:9-11`) with all below them.",
        )
        return {"from": scopes, **super().get_fields()}


class BlueprintSerializer(serializers.Serializer[Any]):
    blueprint = BlueprintRowSerializer(many=True)


class PickedQuestionsSerializer(serializers.Serializer[Any]):
    questions = serializers.ListField(
        child=serializers.SlugField(max_length=100), max_length=question_choice.MOST_QUESTIONS
    )


class WordsField(serializers.CharField):
    """Written as plain text, and read back in the language of the request."""

    def to_representation(self, value: Text) -> str:
        return LocalizedField().to_representation(value)


@extend_schema_field({"type": "integer", "minimum": 1})
class OwnClassField(serializers.IntegerField):
    def to_internal_value(self, data: Any) -> Any:
        managed = classrooms_managed_by(self.context["request"].user)
        if classroom := managed.filter(pk=super().to_internal_value(data)).first():
            return classroom
        self.fail("invalid")

    def to_representation(self, value: Any) -> int:
        assert isinstance(value, Classroom)
        return value.pk


class PaperSettingsSerializer(serializers.ModelSerializer[Paper]):
    title = WordsField(max_length=paper_settings.TITLE_LENGTH)
    description = WordsField(
        max_length=paper_settings.DESCRIPTION_LENGTH, required=False, allow_blank=True
    )
    classroom = OwnClassField(allow_null=True, help_text="Null, for everyone: admins only.")

    class Meta:
        model = Paper
        fields = list(paper_settings.SETTINGS)
        extra_kwargs = {
            name: {"min_value": least, "max_value": most, "required": False}
            for name, (least, most) in paper_settings.RANGES.items()
        }


class ManagedPaperSerializer(PaperSettingsSerializer):
    status = serializers.CharField(help_text="`draft`, `published` or `archived`.")
    attempt_count = serializers.IntegerField()
    sitting_count = serializers.IntegerField()

    class Meta(PaperSettingsSerializer.Meta):
        fields = [
            *("id", "status", *paper_settings.SETTINGS, "question_count", "extension_minutes"),
            *("released_at", "attempt_count", "sitting_count"),
        ]


class ManagedPaperDetailSerializer(ManagedPaperSerializer):
    blueprint = BlueprintRowSerializer(many=True)
    questions = serializers.SerializerMethodField(help_text="Picked, or fixed on publishing.")
    locked = serializers.SerializerMethodField(help_text="Settings that can no longer change.")
    warnings = serializers.SerializerMethodField()

    class Meta(ManagedPaperSerializer.Meta):
        fields = [
            *ManagedPaperSerializer.Meta.fields,
            "blueprint",
            "questions",
            "locked",
            "warnings",
        ]

    def get_questions(self, paper: Paper) -> list[str]:
        return question_choice.picked_slugs(paper)

    def get_locked(self, paper: Paper) -> list[str]:
        return list(paper_settings.locked_settings(paper))

    def get_warnings(self, paper: Paper) -> list[str]:
        return exposure.warnings_about(paper)


class BlueprintScopeSerializer(serializers.Serializer[Any]):
    scope = serializers.CharField()
    code = serializers.CharField()
    title = serializers.CharField()
    available = serializers.IntegerField()


class PaperSupplySerializer(serializers.Serializer[Any]):
    rows = serializers.ListField(
        child=serializers.IntegerField(), help_text="Questions available for each blueprint row."
    )
    scopes = BlueprintScopeSerializer(many=True)


class PickerFiltersSerializer(serializers.Serializer[Any]):
    q = serializers.CharField(required=False, allow_blank=True)
    scope = serializers.CharField(required=False, allow_blank=True)
    author = serializers.CharField(
        required=False, allow_blank=True, help_text="A username; `*` for none."
    )
    tag = serializers.CharField(required=False, allow_blank=True)


class PickableQuestionSerializer(serializers.Serializer[Any]):
    id = serializers.CharField(source="slug")
    title = LocalizedField(source="current.title")
    kind = serializers.CharField(source="current.kind")
    subject = serializers.CharField(source="current.subject", allow_blank=True)
    author = serializers.CharField(source="author.username", allow_null=True)
    audience = serializers.CharField(help_text="`public`, `classes` or `exams`.")
    stem = serializers.SerializerMethodField(help_text="With one set of numbers.")

    def get_stem(self, question: Question) -> str:
        return str(preview.sample_of(question).get("stem", ""))


class PreviewedItemSerializer(serializers.Serializer[Any]):
    position = serializers.IntegerField()
    question = serializers.CharField()
    stem = serializers.CharField()
    options = serializers.ListField(child=serializers.CharField())
    figure_html = serializers.CharField(allow_blank=True)
    key = serializers.ListField(child=serializers.IntegerField())
