from dataclasses import asdict
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mabhas.core.api import LocalizedField
from mabhas.core.wording import language, localized
from mabhas.exams.api.rulings import KeyRulingSerializer
from mabhas.exams.rulings.solutions import RuledSolution
from mabhas.practice.exercises import answers, hints
from mabhas.practice.exercises.variants import solution_of
from mabhas.practice.learner import reviews
from mabhas.practice.models import Exercise, Mode

MOST_ENTRIES = 20
ENTRY_LENGTH = 500


def texts(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(allow_blank=True), **options)


class PracticeClauseSerializer(serializers.Serializer[Any]):
    reference = serializers.CharField()
    title = LocalizedField()


class HintSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField(help_text="clause, formula or step.")
    clauses = PracticeClauseSerializer(many=True)
    tex = texts()
    text_html = serializers.CharField(allow_blank=True, help_text="The approach, with the clause.")


class HintLadderSerializer(serializers.Serializer[Any]):
    taken = HintSerializer(many=True)
    next = serializers.CharField(allow_null=True, help_text="The kind of the next hint, if any.")


class AnswerBoxSerializer(serializers.Serializer[Any]):
    symbol = serializers.CharField(help_text="TeX.")
    unit = serializers.CharField(allow_blank=True)


class PracticeGivenSerializer(serializers.Serializer[Any]):
    meaning_html = serializers.CharField(allow_blank=True)
    value_html = serializers.CharField()
    source_html = serializers.CharField(allow_blank=True)
    is_property = serializers.BooleanField(help_text="Of the row or word listed before it.")


class PracticeStepSerializer(serializers.Serializer[Any]):
    clause = serializers.CharField(allow_null=True)
    note_html = serializers.CharField(allow_blank=True)
    formula_tex = serializers.CharField(allow_blank=True)
    substituted_tex = serializers.CharField(allow_blank=True)
    result_tex = serializers.CharField()
    governed_html = serializers.CharField(allow_blank=True)
    table_html = serializers.CharField(allow_blank=True)
    properties = PracticeGivenSerializer(many=True, help_text="Of the row that the step chose.")
    shown = serializers.BooleanField(help_text="False for a step that the page leaves out.")


class AcceptedWorkingSerializer(serializers.Serializer[Any]):
    steps = PracticeStepSerializer(many=True)
    conclusion_html = serializers.CharField(allow_blank=True)


class WorkedSolutionSerializer(AcceptedWorkingSerializer):
    key = serializers.ListField(
        child=serializers.IntegerField(), help_text="In force. Empty if typed or void."
    )
    option_notes_html = texts(help_text="The mistake that leads to each option.")
    approach_html = serializers.CharField(allow_blank=True)
    givens = PracticeGivenSerializer(many=True)
    trap_html = serializers.CharField(allow_blank=True)
    explanation_html = serializers.CharField(allow_blank=True)
    figure_html = serializers.CharField(allow_blank=True)
    rulings = KeyRulingSerializer(many=True, help_text="Those that made the key, oldest first.")
    also = AcceptedWorkingSerializer(many=True, help_text="The other accepted workings.")
    caveat = serializers.CharField(allow_blank=True, help_text="Why no step ends in the key.")


def solution_fields(ruled: RuledSolution) -> dict[str, Any]:
    extra = {"rulings": ruled.rulings, "also": ruled.also, "caveat": ruled.caveat}
    return asdict(ruled.solution) | extra


class PracticeFeedbackSerializer(WorkedSolutionSerializer):
    message = serializers.CharField(allow_blank=True, help_text="The verdict on a typed answer.")
    read_as = texts()
    next_review = serializers.DateField(allow_null=True)


class PosedWordingSerializer(serializers.Serializer[Any]):
    stem = serializers.CharField(help_text="Markdown with $maths$.")
    stem_html = serializers.CharField()
    figure_html = serializers.CharField(allow_blank=True)
    options = texts()
    options_html = texts()


class ExerciseSummarySerializer(serializers.ModelSerializer[Exercise]):
    question = serializers.CharField(source="version.question.slug")
    title = LocalizedField(source="version.title")
    reason = serializers.CharField()
    stage = serializers.CharField(help_text="open, skipped, right, wrong or revealed.")
    seconds = serializers.IntegerField(allow_null=True)

    class Meta:
        model = Exercise
        fields = ["id", "question", "title", "scope", "reason", "stage", "served_at", "seconds"]


class ExerciseSerializer(ExerciseSummarySerializer):
    why = serializers.CharField(source="get_reason_display")
    shown = PosedWordingSerializer()
    boxes = serializers.SerializerMethodField(help_text="One for each value to type.")
    hints = serializers.SerializerMethodField()
    entries = texts()
    first_try = texts(help_text="The entries of a near miss that earned a second try.")
    feedback = serializers.SerializerMethodField()

    class Meta(ExerciseSummarySerializer.Meta):
        fields = [
            *ExerciseSummarySerializer.Meta.fields,
            *("why", "shown", "typed", "boxes", "hints"),
            *("option", "entries", "first_try", "guessed", "feedback"),
        ]

    @extend_schema_field(AnswerBoxSerializer(many=True))
    def get_boxes(self, exercise: Exercise) -> Any:
        return AnswerBoxSerializer(answers.boxes_of(exercise), many=True).data

    @extend_schema_field(HintLadderSerializer)
    def get_hints(self, exercise: Exercise) -> Any:
        taken, following = hints.hints_of(exercise, language())
        return HintLadderSerializer({"taken": taken, "next": following}).data

    @extend_schema_field(PracticeFeedbackSerializer(allow_null=True))
    def get_feedback(self, exercise: Exercise) -> Any:
        if not exercise.answered:
            return None
        ruled = solution_of(exercise)
        feedback = solution_fields(ruled) | {
            "key": () if exercise.typed else ruled.variant.key,
            "message": localized(exercise.verdict.get("message")),
            "read_as": exercise.verdict.get("read_as", []),
            "next_review": reviews.next_review(exercise.user_id, exercise.version.question_id),
        }
        return PracticeFeedbackSerializer(feedback).data


class PracticeScopeSerializer(serializers.Serializer[Any]):
    scope = serializers.CharField(
        max_length=140, allow_blank=True, default="", help_text="A code, or code:number."
    )


class NextExerciseSerializer(PracticeScopeSerializer):
    mode = serializers.ChoiceField(Mode.choices, required=False, help_text="Else as last time.")


class ChosenExerciseSerializer(NextExerciseSerializer):
    question = serializers.SlugField(max_length=100)


class TypedEntriesSerializer(serializers.Serializer[Any]):
    entries = serializers.ListField(
        child=serializers.CharField(allow_blank=True, max_length=ENTRY_LENGTH),
        max_length=MOST_ENTRIES,
        default=list,
    )


class ExerciseAnswerSerializer(TypedEntriesSerializer):
    option = serializers.IntegerField(min_value=1, allow_null=True, default=None)
    guessed = serializers.BooleanField(default=False)
    second_try = serializers.BooleanField(
        default=False, help_text="Leave the exercise open after a first near miss."
    )


class HintNumberSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField(min_value=1)


class EntryEchoSerializer(serializers.Serializer[Any]):
    readable = serializers.BooleanField()
    text = serializers.CharField(help_text="How it was read, or why it could not be.")
