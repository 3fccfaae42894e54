"""The published questions, as authors see them: with their keys."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field, extend_schema_view
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.accounts.rules import user_of
from mabhas.core.api import LocalizedField, ProblemSerializer, validated
from mabhas.core.wording import language
from questions.api.authoring import common
from questions.authoring import audiences, history, workflow
from questions.authoring.tags import MOST_QUESTIONS, tag
from questions.bank import filters
from questions.formats.moodle.exported_variants import DEFAULT_VARIANTS
from questions.models import Audience, Question, QuestionVersion
from questions.transfer import export


def _words(most: int, **options: Any) -> serializers.ListField:
    word = serializers.CharField(max_length=140)
    return serializers.ListField(child=word, max_length=most, **options)


class BankQuestionSerializer(serializers.Serializer[Any]):
    id = serializers.CharField(source="slug")
    title = LocalizedField(source="current.title")
    status = serializers.CharField(help_text="`published` or `retired`.")
    audience = serializers.ChoiceField(Audience.choices)
    version = serializers.IntegerField(source="current.number")
    kind = serializers.CharField(source="current.kind")
    subject = serializers.CharField(source="current.subject", help_text="The first clause cited.")
    provenance = serializers.CharField(source="current.provenance")
    author = serializers.CharField(source="author.username", allow_null=True)
    facility = serializers.FloatField(source="listing.facility", allow_null=True)


class QuestionHistorySerializer(serializers.Serializer[Any]):
    action = serializers.CharField()
    version = serializers.IntegerField(allow_null=True)
    by = serializers.CharField(source="by.username", allow_null=True)
    at = serializers.DateTimeField()
    note = serializers.CharField()


class BankQuestionDetailSerializer(BankQuestionSerializer):
    document = serializers.DictField(source="current.data")
    history = serializers.SerializerMethodField()

    @extend_schema_field(QuestionHistorySerializer(many=True))
    def get_history(self, question: Question) -> Any:
        return QuestionHistorySerializer(history.history_of(question), many=True).data


class BankVersionSerializer(serializers.Serializer[Any]):
    question = serializers.CharField(source="question.slug")
    number = serializers.IntegerField()
    document = serializers.DictField(source="data")
    changes = serializers.SerializerMethodField(help_text="Since the version before.")

    @extend_schema_field(common.DiffLineSerializer(many=True))
    def get_changes(self, version: QuestionVersion) -> Any:
        return common.DiffLineSerializer(history.changes_in(version), many=True).data


class RetireQuestionSerializer(common.StudioNoteSerializer):
    retired = serializers.BooleanField()


class SignOffQuestionSerializer(common.StudioNoteSerializer):
    version = serializers.IntegerField(min_value=1, max_value=common.LARGEST_NUMBER)


class TagQuestionsSerializer(serializers.Serializer[Any]):
    ids = _words(MOST_QUESTIONS)
    clauses = _words(20, default=list)
    tags = _words(20, default=list)
    remove = serializers.BooleanField(default=False)


class QuestionAudiencesSerializer(serializers.Serializer[Any]):
    ids = _words(audiences.MOST_QUESTIONS)
    audience = serializers.ChoiceField(Audience.choices)


class TaggedQuestionsSerializer(serializers.Serializer[Any]):
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    refused = serializers.ListField(child=serializers.CharField())


class ExportQuestionsSerializer(serializers.Serializer[Any]):
    ids = _words(export.MOST_ITEMS, required=False, help_text="Default: all that match.")
    file_format = serializers.ChoiceField(export.Format.choices)
    variants = serializers.IntegerField(
        min_value=1, max_value=export.MOST_VARIANTS, default=DEFAULT_VARIANTS
    )


@extend_schema_view(get=extend_schema(parameters=[common.BankFiltersSerializer]))
class QuestionList(common.AuthorView, generics.ListAPIView[Question]):
    """The bank, newest first."""

    serializer_class = BankQuestionSerializer
    queryset = Question.objects.none()

    def get_queryset(self) -> QuerySet[Question]:
        return filters.find_questions(user_of(self.request), common.filters_of(self.request))


class QuestionDetail(common.AuthorView):
    @extend_schema(responses=BankQuestionDetailSerializer)
    def get(self, request: Request, slug: str) -> Response:
        return Response(BankQuestionDetailSerializer(common.question_for(request, slug)).data)

    @extend_schema(request=RetireQuestionSerializer, responses=BankQuestionDetailSerializer)
    def put(self, request: Request, slug: str) -> Response:
        """Retire the question, or restore it."""
        body = validated(RetireQuestionSerializer, request)
        workflow.set_retired(user_of(request), common.question_for(request, slug), **body)
        return self.get(request, slug)


class Version(common.AuthorView):
    @extend_schema(responses=BankVersionSerializer)
    def get(self, request: Request, slug: str, number: int) -> Response:
        version = get_object_or_404(common.question_for(request, slug).versions, number=number)
        return Response(BankVersionSerializer(version).data)


class QuestionSignOff(common.AuthorView):
    @extend_schema(
        request=SignOffQuestionSerializer,
        responses={200: BankQuestionDetailSerializer, 409: ProblemSerializer},
    )
    def post(self, request: Request, slug: str) -> Response:
        """Vouch that this version was checked against the printed code."""
        question = common.question_for(request, slug)
        body = validated(SignOffQuestionSerializer, request)
        workflow.sign_off(user_of(request), question, body["version"], body["note"])
        return Response(BankQuestionDetailSerializer(question).data)


class Tagging(common.AuthorView):
    @extend_schema(request=TagQuestionsSerializer, responses=TaggedQuestionsSerializer)
    def post(self, request: Request) -> Response:
        """Add clauses and tags to many questions, or remove them."""
        tagged = tag(user_of(request), **validated(TagQuestionsSerializer, request))
        return Response(TaggedQuestionsSerializer(tagged).data)


class Audiences(common.AuthorView):
    @extend_schema(request=QuestionAudiencesSerializer, responses=TaggedQuestionsSerializer)
    def post(self, request: Request) -> Response:
        """Make your questions public, or keep them for your classes or for exams."""
        body = validated(QuestionAudiencesSerializer, request)
        done = audiences.set_for_questions(user_of(request), **body)
        return Response(TaggedQuestionsSerializer(done).data)


class Exporting(common.AuthorView):
    @extend_schema(
        parameters=[common.BankFiltersSerializer],
        request=ExportQuestionsSerializer,
        responses={
            (200, media_type): OpenApiTypes.BINARY
            for media_type in ("application/yaml", "application/xml", "text/plain")
        },
    )
    def post(self, request: Request) -> HttpResponse:
        """Questions as a file. Variants are written in the language of the request."""
        body = validated(ExportQuestionsSerializer, request)
        questions = filters.find_questions(user_of(request), common.filters_of(request))
        if "ids" in body:
            questions = questions.filter(slug__in=body["ids"])
        file = export.export(questions, body["file_format"], body["variants"], language())
        headers = {"Content-Disposition": content_disposition_header(True, file.filename)}
        return HttpResponse(file.content, content_type=file.media_type, headers=headers)
