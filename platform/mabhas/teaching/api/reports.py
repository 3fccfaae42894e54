"""Results, reports and their files."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.core.api import LocalizedField
from mabhas.exams.api.serializers import ResultSerializer
from mabhas.exams.models import Attempt, Paper
from mabhas.teaching.api.common import ClassPersonSerializer, TableView, TutorView, table_schema
from mabhas.teaching.reports import result_files, summaries

MISTAKES_REPORTED = 50


class CandidateResultSerializer(serializers.ModelSerializer[Attempt]):
    candidate = ClassPersonSerializer()
    result = ResultSerializer(source="grade", allow_null=True)
    form = serializers.IntegerField(
        source="printed_sheet.form.number", allow_null=True, help_text="1 to 4, if sat on paper."
    )

    class Meta:
        model = Attempt
        fields = ["id", "candidate", "status", "started_at", "submitted_at", "form", "result"]


class ChapterTallySerializer(serializers.Serializer[Any]):
    chapter = serializers.CharField(allow_null=True, help_text="`code:number`.")
    right = serializers.IntegerField()
    wrong = serializers.IntegerField()
    blank = serializers.IntegerField()


class MistakeExampleSerializer(serializers.Serializer[Any]):
    attempt = serializers.IntegerField(source="attempt_id")
    position = serializers.IntegerField()


class CommonMistakeSerializer(serializers.Serializer[Any]):
    question = serializers.CharField()
    title = LocalizedField()
    why_html = serializers.CharField()
    candidates = serializers.IntegerField()
    examples = MistakeExampleSerializer(many=True)


class ClassReportSerializer(serializers.Serializer[Any]):
    attempts = serializers.IntegerField()
    passed = serializers.IntegerField()
    mean_percent = serializers.FloatField(allow_null=True)
    chapters = ChapterTallySerializer(many=True, help_text="Weakest first.")
    mistakes = CommonMistakeSerializer(many=True, help_text=f"The {MISTAKES_REPORTED} commonest.")


class Results(TutorView, generics.ListAPIView[Attempt]):
    """The attempts at this paper, by candidate."""

    serializer_class = CandidateResultSerializer
    queryset = Attempt.objects.none()

    def get_queryset(self) -> QuerySet[Attempt]:
        return result_files.attempts_at(self.paper(), self.user)


class PaperReport(TutorView):
    def papers(self) -> QuerySet[Paper]:
        return Paper.objects.filter(pk=self.paper().pk)

    @extend_schema(responses=ClassReportSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """By chapter and by mistake, over each candidate's latest graded attempt at a paper."""
        attempts = summaries.counted_attempts(self.papers(), self.user)
        report = summaries.summary(attempts)._asdict() | {
            "chapters": summaries.by_chapter(attempts, self.user),
            "mistakes": summaries.describe(
                summaries.mistake_groups(attempts, self.user)[:MISTAKES_REPORTED]
            ),
        }
        return Response(ClassReportSerializer(report).data)


class ClassReport(PaperReport):
    def papers(self) -> QuerySet[Paper]:
        return self.classroom().papers.all()


class PaperFile(TableView):
    @table_schema
    def get(self, request: Request, pk: int, kind: str) -> HttpResponse:
        """A row an attempt, and a row for each member who has none."""
        return self.send(result_files.paper_results(self.paper(), self.user, kind))


class ClassFile(TableView):
    @table_schema
    def get(self, request: Request, pk: int, kind: str) -> HttpResponse:
        """A row a member and a column a paper."""
        return self.send(result_files.class_results(self.classroom(), self.user, kind))


class ClassAnswers(TableView):
    @table_schema
    def get(self, request: Request, pk: int, kind: str) -> HttpResponse:
        """A row an answer, over each candidate's latest graded attempt at each paper."""
        return self.send(result_files.class_answers(self.classroom(), self.user, kind))
