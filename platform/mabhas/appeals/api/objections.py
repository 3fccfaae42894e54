"""Drafting, filing, supporting and discussing objections."""

import base64
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.models import User
from mabhas.accounts.rules import user_of
from mabhas.appeals import rules
from mabhas.appeals.api import objection_serializers as shapes
from mabhas.appeals.models import Attachment, Objection
from mabhas.appeals.objections import attachments, search, subjects, submission, triage
from mabhas.core.api import ProblemSerializer, queried, validated
from mabhas.exams.models import Item, Paper
from mabhas.practice.rules import exercises_of
from questions.models import QuestionVersion

WHOLE = {200: shapes.ObjectionSerializer, 403: ProblemSerializer, 409: ProblemSerializer}


def readable(request: Request, pk: int) -> Objection:
    return get_object_or_404(rules.objections_readable_by(user_of(request)).listed(), pk=pk)


def whole(request: Request, pk: int, status: int = 200) -> Response:
    shaped = shapes.ObjectionSerializer(readable(request, pk), context={"request": request})
    return Response(shaped.data, status=status)


def _draft(user: User, subject: dict[str, int]) -> Objection:
    if "exercise" in subject:
        exercise = get_object_or_404(exercises_of(user), pk=subject["exercise"])
        return subjects.draft_on_exercise(user, exercise)
    if "attempt" in subject:
        item = get_object_or_404(Item, attempt__candidate=user, **subject)
        return subjects.draft_on_item(user, item)
    if "paper" in subject:
        paper = get_object_or_404(rules.papers_open_to_review(user), pk=subject["paper"])
        return subjects.draft_on_version(user, paper, subject["version"])
    return subjects.draft_on_printed(user, get_object_or_404(rules.printed_for(user), **subject))


class ObjectionList(generics.ListAPIView[Objection]):
    serializer_class = shapes.ObjectionSummarySerializer
    queryset = Objection.objects.none()

    def get_queryset(self) -> QuerySet[Objection]:
        wanted = queried(shapes.ObjectionFilterSerializer, self.request)
        user = user_of(self.request)
        return search.narrowed(triage.queue(user, wanted["view"], wanted["order"]), user, wanted)

    @extend_schema(parameters=[shapes.ObjectionFilterSerializer])
    def get(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        """The objections that you may read; for a reviewer, the queue."""
        return self.list(request)

    @extend_schema(
        request=shapes.NewObjectionSerializer,
        responses={201: shapes.ObjectionSerializer, 403: ProblemSerializer},
    )
    def post(self, request: Request) -> Response:
        """Save a draft. You have one draft a question, which this replaces."""
        fields = validated(shapes.NewObjectionSerializer, request)
        objection = _draft(user_of(request), fields.pop("subject"))
        submission.save_draft(objection, user_of(request), **fields)
        return whole(request, objection.pk, 201)


class ObjectionDetail(APIView):
    @extend_schema(responses=shapes.ObjectionSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """With the option that each reading reaches, the audit and the log."""
        return whole(request, pk)

    @extend_schema(request=shapes.ObjectionDraftSerializer, responses=WHOLE)
    def put(self, request: Request, pk: int) -> Response:
        """Rewrite your draft."""
        fields = validated(shapes.ObjectionDraftSerializer, request)
        submission.save_draft(readable(request, pk), user_of(request), **fields)
        return whole(request, pk)

    @extend_schema(responses={204: None, 403: ProblemSerializer, 409: ProblemSerializer})
    def delete(self, request: Request, pk: int) -> Response:
        """Discard your draft."""
        submission.discard(readable(request, pk), user_of(request))
        return Response(status=204)


class FileView(APIView):
    @extend_schema(request=None, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """File your draft. On a sitting, a reviewer may then put its files in the dossier.

        429 `throttled` keeps the draft.
        """
        submission.file(readable(request, pk), user_of(request))
        return whole(request, pk)


class SupportView(APIView):
    @extend_schema(request=None, responses=WHOLE)
    def put(self, request: Request, pk: int) -> Response:
        """Support it."""
        submission.support(readable(request, pk), user_of(request))
        return whole(request, pk)

    @extend_schema(responses=WHOLE)
    def delete(self, request: Request, pk: int) -> Response:
        """Take your support back."""
        submission.support(readable(request, pk), user_of(request), given=False)
        return whole(request, pk)


class CommentView(APIView):
    @extend_schema(request=shapes.ObjectionTextSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """For reviewers, the filer, and the tutors who wrote the question or set the paper."""
        text = validated(shapes.ObjectionTextSerializer, request)["text"]
        triage.comment(readable(request, pk), user_of(request), text)
        return whole(request, pk)


class AppealView(APIView):
    @extend_schema(request=shapes.ObjectionTextSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Take a rejection to a different reviewer, once."""
        why = validated(shapes.ObjectionTextSerializer, request)["text"]
        triage.appeal(readable(request, pk), user_of(request), why)
        return whole(request, pk)


class AssignView(APIView):
    @extend_schema(request=shapes.ObjectionAssignmentSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Assign it to a reviewer, or with null to nobody."""
        reviewer = validated(shapes.ObjectionAssignmentSerializer, request)["reviewer"]
        triage.assign(readable(request, pk), user_of(request), reviewer)
        return whole(request, pk)


class MergeView(APIView):
    @extend_schema(request=shapes.ObjectionMergeSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Merge it into an open or decided objection to the same question."""
        into = validated(shapes.ObjectionMergeSerializer, request)["into"]
        triage.merge(readable(request, pk), user_of(request), into)
        return whole(request, pk)


class AttachView(APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(
        request=shapes.AttachmentUploadSerializer,
        responses={**WHOLE, 200: shapes.AttachmentSerializer},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Attach a PDF or an image to your draft."""
        upload = validated(shapes.AttachmentUploadSerializer, request)["file"]
        stored = attachments.attach(readable(request, pk), user_of(request), upload)
        return Response(shapes.AttachmentSerializer(stored).data)


class AttachmentDetail(APIView):
    def _attachment(self, pk: int) -> Attachment:
        return get_object_or_404(rules.attachments_shown_to(user_of(self.request)), pk=pk)

    @extend_schema(responses=shapes.AttachmentContentSerializer)
    def get(self, request: Request, pk: int) -> Response:
        found = self._attachment(pk)
        content = base64.b64encode(found.content).decode()
        return Response({**shapes.AttachmentSerializer(found).data, "content": content})

    @extend_schema(responses={204: None, 403: ProblemSerializer, 409: ProblemSerializer})
    def delete(self, request: Request, pk: int) -> Response:
        attachments.detach(self._attachment(pk), user_of(request))
        return Response(status=204)


class ObjectableVersions(generics.ListAPIView[QuestionVersion]):
    """For reviewers: the question versions of a paper, to object to without an attempt."""

    serializer_class = shapes.ObjectableVersionSerializer
    queryset = QuestionVersion.objects.none()

    def get_queryset(self) -> QuerySet[QuestionVersion]:
        user = user_of(self.request)
        paper: Paper = get_object_or_404(rules.papers_open_to_review(user), pk=self.kwargs["pk"])
        return subjects.versions_of(paper, user)


urlpatterns = [
    path("objections/", ObjectionList.as_view(), name="objections"),
    path("objections/<int:pk>/", ObjectionDetail.as_view(), name="objection"),
    path("objections/<int:pk>/file/", FileView.as_view(), name="objection-file"),
    path("objections/<int:pk>/support/", SupportView.as_view(), name="objection-support"),
    path("objections/<int:pk>/comments/", CommentView.as_view(), name="objection-comments"),
    path("objections/<int:pk>/appeal/", AppealView.as_view(), name="objection-appeal"),
    path("objections/<int:pk>/assign/", AssignView.as_view(), name="objection-assign"),
    path("objections/<int:pk>/merge/", MergeView.as_view(), name="objection-merge"),
    path("objections/<int:pk>/attachments/", AttachView.as_view(), name="objection-attach"),
    path("attachments/<int:pk>/", AttachmentDetail.as_view(), name="attachment"),
    path("papers/<int:pk>/versions/", ObjectableVersions.as_view(), name="objectable-versions"),
]
