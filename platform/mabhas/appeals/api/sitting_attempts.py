"""Sitting a past paper. An attempt's routes take and give what a mock's do."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.appeals.api import sitting_attempt_serializers as shapes
from mabhas.appeals.api.sitting_pdfs import IMAGES
from mabhas.appeals.api.sittings import shown_sitting
from mabhas.appeals.models import BookletPdf, PastAttempt
from mabhas.appeals.official import past_attempts, past_results
from mabhas.appeals.official.pdfs.layout import Layout
from mabhas.core.api import ProblemSerializer, validated
from mabhas.exams.api.serializers import AnswerSerializer, SyncSerializer


def _own(request: Request, pk: int) -> PastAttempt:
    return get_object_or_404(past_attempts.own_attempts(user_of(request)), pk=pk)


def _whole(attempt: PastAttempt, status: int = 200) -> Response:
    context = {"layout": Layout(attempt.pdf, IMAGES)}
    return Response(shapes.PastAttemptSerializer(attempt, context=context).data, status=status)


class PastPaperList(generics.ListAPIView[BookletPdf]):
    """The official sittings that can be sat against the clock."""

    serializer_class = shapes.OfferedPastPaperSerializer
    queryset = past_attempts.on_offer()


class PastAttemptList(generics.ListAPIView[PastAttempt]):
    """Your attempts at past papers, newest first."""

    serializer_class = shapes.PastAttemptSummarySerializer
    queryset = PastAttempt.objects.none()

    def get_queryset(self) -> QuerySet[PastAttempt]:
        return past_results.for_marking(past_attempts.own_attempts(user_of(self.request)))

    @extend_schema(
        request=shapes.PastStartSerializer,
        responses={
            200: shapes.PastAttemptSerializer,
            201: shapes.PastAttemptSerializer,
            409: ProblemSerializer,
        },
    )
    def post(self, request: Request) -> Response:
        """Start a past paper, or get back the attempt at it that is still open."""
        sitting = shown_sitting(request, validated(shapes.PastStartSerializer, request)["sitting"])
        attempt, is_new = past_attempts.start(sitting, user_of(request))
        return _whole(attempt, 201 if is_new else 200)


class PastAttemptDetail(APIView):
    @extend_schema(responses=shapes.PastAttemptSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """With its pages; and, once it is over, its mark under each key."""
        return _whole(_own(request, pk))


class PastAttemptSummary(APIView):
    @extend_schema(responses=shapes.PastAttemptSummarySerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(shapes.PastAttemptSummarySerializer(_own(request, pk)).data)


class PastAnswerView(APIView):
    @extend_schema(
        request=AnswerSerializer, responses={200: AnswerSerializer, 409: ProblemSerializer}
    )
    def put(self, request: Request, pk: int, position: int) -> Response:
        """Save or clear an answer. The reply is what the server now holds: the highest `seq`."""
        attempt = _own(request, pk)
        saved = past_attempts.save_answer(attempt, position, **validated(AnswerSerializer, request))
        return Response(saved._asdict())


class PastSyncView(APIView):
    @extend_schema(request=SyncSerializer, responses=shapes.PastAttemptStateSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Save marks for review and time spent; get the clock and the answers."""
        attempt = _own(request, pk)
        past_attempts.save_notes(attempt, validated(SyncSerializer, request)["notes"])
        return Response(shapes.PastAttemptStateSerializer(attempt).data)


class PastSubmitView(APIView):
    @extend_schema(request=None, responses=shapes.PastAttemptSummarySerializer)
    def post(self, request: Request, pk: int) -> Response:
        """End the attempt. Safe to repeat."""
        attempt = _own(request, pk)
        past_attempts.submit(attempt)
        return Response(shapes.PastAttemptSummarySerializer(attempt).data)


ONE = "past-attempts/<int:pk>/"
urlpatterns = [
    path("past-papers/", PastPaperList.as_view(), name="past-papers"),
    path("past-attempts/", PastAttemptList.as_view(), name="past-attempts"),
    path(ONE, PastAttemptDetail.as_view(), name="past-attempt"),
    path(f"{ONE}summary/", PastAttemptSummary.as_view(), name="past-summary"),
    path(f"{ONE}answers/<int:position>/", PastAnswerView.as_view(), name="past-answer"),
    path(f"{ONE}sync/", PastSyncView.as_view(), name="past-sync"),
    path(f"{ONE}submit/", PastSubmitView.as_view(), name="past-submit"),
]
