from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mabhas.appeals.api.sitting_pdf_serializers import PdfPageSerializer, PdfQuestionSerializer
from mabhas.appeals.api.sitting_serializers import SheetOutlookSerializer, SheetScoreSerializer
from mabhas.appeals.models import BookletPdf, PastAttempt
from mabhas.appeals.official import past_attempts, past_results
from mabhas.core.api import LocalizedField
from mabhas.exams.api.serializers import ItemStateSerializer
from mabhas.exams.attempts import display


class OfferedPastPaperSerializer(serializers.ModelSerializer[BookletPdf]):
    title = LocalizedField(source="sitting.title")
    question_count = serializers.IntegerField(source="sitting.question_count")
    booklet = serializers.CharField(allow_null=True)

    class Meta:
        model = BookletPdf
        fields = ["sitting", "title", "question_count", "minutes", "booklet"]


class PastStartSerializer(serializers.Serializer[Any]):
    sitting = serializers.IntegerField(min_value=1)


class PastAttemptSummarySerializer(serializers.ModelSerializer[PastAttempt]):
    sitting = serializers.IntegerField(source="pdf.sitting_id")
    status = serializers.CharField(help_text="`open`, then `graded`.")
    result = serializers.SerializerMethodField(help_text="Under the newest key.")

    class Meta:
        model = PastAttempt
        fields = ["id", "sitting", "status", "started_at", "deadline", "submitted_at", "result"]

    @extend_schema_field(SheetScoreSerializer(allow_null=True))
    def get_result(self, attempt: PastAttempt) -> Any:
        score = past_results.mark(attempt)
        return SheetScoreSerializer(score).data if score else None


class PastAttemptStateSerializer(PastAttemptSummarySerializer):
    now = serializers.SerializerMethodField(help_text="The server's clock, in ms since 1970.")
    items = serializers.SerializerMethodField()

    class Meta(PastAttemptSummarySerializer.Meta):
        fields = [*PastAttemptSummarySerializer.Meta.fields, "now", "items"]

    def get_now(self, attempt: PastAttempt) -> int:
        return display.clock()

    @extend_schema_field(ItemStateSerializer(many=True))
    def get_items(self, attempt: PastAttempt) -> list[dict[str, Any]]:
        return past_attempts.item_states(attempt)


class PastAttemptSerializer(PastAttemptStateSerializer):
    """Takes the PDF's `layout` in its context."""

    pages = serializers.SerializerMethodField()
    questions = serializers.SerializerMethodField()
    outlook = serializers.SerializerMethodField(
        help_text="Once it is over, and unless you are sitting the paper again."
    )

    class Meta(PastAttemptStateSerializer.Meta):
        fields = [*PastAttemptStateSerializer.Meta.fields, "pages", "questions", "outlook"]

    @extend_schema_field(PdfPageSerializer(many=True))
    def get_pages(self, attempt: PastAttempt) -> Any:
        return self.context["layout"].pages()

    @extend_schema_field(PdfQuestionSerializer(many=True))
    def get_questions(self, attempt: PastAttempt) -> Any:
        return self.context["layout"].questions()

    @extend_schema_field(SheetOutlookSerializer(allow_null=True))
    def get_outlook(self, attempt: PastAttempt) -> Any:
        outlook = past_results.outlook(attempt)
        return SheetOutlookSerializer(outlook).data if outlook else None
