"""Routes for bookmarks and recurring mistakes."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.core.api import LocalizedField, ProblemSerializer, queried, validated
from mabhas.exams.results.losses import Loss
from mabhas.practice import rules
from mabhas.practice.api.walkthroughs import DoneStepSerializer
from mabhas.practice.exercises.scopes import mistakes_scope
from mabhas.practice.models import Bookmark, Evidence
from mabhas.practice.notebook import bookmarks, groups, mistakes


class BookmarkSerializer(serializers.ModelSerializer[Bookmark]):
    question = serializers.CharField(source="question.slug")
    title = LocalizedField(source="question.current.title")

    class Meta:
        model = Bookmark
        fields = ["question", "title", "note", "created_at"]


class BookmarkNoteSerializer(serializers.Serializer[Any]):
    note = serializers.CharField(max_length=bookmarks.NOTE_LENGTH, allow_blank=True, required=False)


class RecurringMistakeSerializer(serializers.Serializer[Any]):
    question = serializers.CharField(source="question.slug")
    title = LocalizedField(source="version.title")
    why = serializers.CharField(allow_blank=True, help_text="Markdown with $maths$.")
    times = serializers.IntegerField()
    last_at = serializers.DateTimeField()
    put_right = serializers.BooleanField(help_text="The question has since been solved unaided.")
    subject = serializers.CharField(help_text="A code's id, or - for an untagged question.")
    kind = serializers.CharField()
    stem = serializers.CharField(source="shown.stem", help_text="As you last saw it. Markdown.")
    answer = serializers.CharField(help_text="The option that you chose, or what you typed.")
    paper = serializers.IntegerField(source="paper.pk", allow_null=True)
    step = DoneStepSerializer(allow_null=True, help_text="Of the walkthrough that found it.")


class MistakeQuerySerializer(serializers.Serializer[Any]):
    subject = serializers.CharField(default="", allow_blank=True)
    kind = serializers.CharField(default="", allow_blank=True, help_text=", ".join(Loss.values))


class MistakeGroupSerializer(serializers.Serializer[Any]):
    subject = serializers.CharField()
    kind = serializers.CharField()
    title = serializers.CharField(source="kind.label")
    times = serializers.IntegerField()
    scope = serializers.CharField(help_text="To practise these, at practice/rounds/.")


class BookmarkList(generics.ListAPIView[Bookmark]):
    """Your bookmarks, newest first."""

    serializer_class = BookmarkSerializer
    queryset = Bookmark.objects.none()

    def get_queryset(self) -> QuerySet[Bookmark]:
        return rules.listed_bookmarks(user_of(self.request))


class BookmarkView(APIView):
    @extend_schema(
        request=BookmarkNoteSerializer, responses={200: BookmarkSerializer, 409: ProblemSerializer}
    )
    def put(self, request: Request, slug: str) -> Response:
        """Bookmark a question, or change its note."""
        question = get_object_or_404(rules.known_questions(user_of(request)), slug=slug)
        note = validated(BookmarkNoteSerializer, request).get("note")
        return Response(BookmarkSerializer(bookmarks.keep(user_of(request), question, note)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, slug: str) -> Response:
        bookmarks.drop(
            user_of(request), get_object_or_404(rules.known_questions(user_of(request)), slug=slug)
        )
        return Response(status=204)


@extend_schema(parameters=[MistakeQuerySerializer])
class MistakeList(generics.ListAPIView[Evidence]):
    """The mistakes that your answers have shown, the most repeated first."""

    serializer_class = RecurringMistakeSerializer
    queryset = Evidence.objects.none()

    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        user = user_of(request)
        wanted = queried(MistakeQuerySerializer, request)
        tallies: Any = groups.narrowed(groups.tallies(user), **wanted)
        rows: Any = self.paginate_queryset(tallies)
        slips = self.get_serializer(mistakes.describe(user, rows), many=True)
        return self.get_paginated_response(slips.data)


class MistakeGroups(APIView):
    @extend_schema(responses=MistakeGroupSerializer(many=True))
    def get(self, request: Request) -> Response:
        """How often you made each kind of mistake in each subject."""
        rows = [
            {"subject": at, "kind": kind, "times": times, "scope": mistakes_scope(at, kind)}
            for group in groups.groups_of(groups.tallies(user_of(request)))
            for at in [group.subject]
            for kind, times in group.kinds
        ]
        return Response(MistakeGroupSerializer(rows, many=True).data)


urlpatterns = [
    path("bookmarks/", BookmarkList.as_view(), name="bookmarks"),
    path("bookmarks/<slug:slug>/", BookmarkView.as_view(), name="bookmark"),
    path("mistakes/", MistakeList.as_view(), name="mistakes"),
    path("mistakes/groups/", MistakeGroups.as_view(), name="mistake-groups"),
]
