"""The candidate's routes: papers, attempts, answers."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.core.api import ProblemSerializer, validated
from mabhas.exams import rules
from mabhas.exams.api import serializers
from mabhas.exams.attempts import answers, start, submission
from mabhas.exams.attempts.syncing import own_attempt
from mabhas.exams.models import Attempt, Paper

# Built once: every save would otherwise pay for building the fields again.
ANSWER, SYNC = serializers.AnswerSerializer(), serializers.SyncSerializer()


def _whole(request: Request, attempt: Attempt, status: int = 200) -> Response:
    return Response(
        serializers.AttemptSerializer(attempt, context={"request": request}).data, status=status
    )


def way_to_mark(attempt_id: int, rush: bool) -> dict[str, str]:
    """In a rush, a header sends the exam page on to the mark alone."""
    return {"Mark-Page": reverse("exam:mark", args=[attempt_id])} if rush else {}


class PaperList(generics.ListAPIView[Paper]):
    """The papers offered to you."""

    serializer_class = serializers.PaperSerializer
    queryset = Paper.objects.none()

    def get_queryset(self) -> QuerySet[Paper]:
        return rules.papers_offered_to(user_of(self.request))


class AttemptList(generics.ListAPIView[Attempt]):
    """Your attempts, newest first."""

    serializer_class = serializers.AttemptSummarySerializer
    queryset = Attempt.objects.none()

    def get_queryset(self) -> QuerySet[Attempt]:
        return rules.attempts_listed_for(user_of(self.request))

    @extend_schema(
        request=serializers.StartSerializer,
        responses={
            200: serializers.AttemptSerializer,
            201: serializers.AttemptSerializer,
            409: ProblemSerializer,
        },
    )
    def post(self, request: Request) -> Response:
        """Start a paper, or get back the attempt at it that is still open."""
        user, paper_id = user_of(request), validated(serializers.StartSerializer, request)["paper"]
        paper = get_object_or_404(rules.papers_offered_to(user), pk=paper_id)
        attempt, is_new = start.start_attempt(paper, user)
        return _whole(request, attempt, 201 if is_new else 200)


class AttemptSummary(generics.RetrieveAPIView[Attempt]):
    """An attempt without its questions: small enough to poll while waiting for the result."""

    serializer_class = serializers.AttemptSummarySerializer
    queryset = Attempt.objects.none()

    def get_queryset(self) -> QuerySet[Attempt]:
        return rules.attempts_readable_by(user_of(self.request)).select_related("paper", "grade")


class AttemptDetail(AttemptSummary):
    """An attempt with its questions, and with the key once the result is released."""

    serializer_class = serializers.AttemptSerializer


class AnswerView(APIView):
    @extend_schema(
        request=serializers.AnswerSerializer,
        responses={200: serializers.AnswerSerializer, 409: ProblemSerializer},
    )
    def put(self, request: Request, pk: int, position: int) -> Response:
        """Save or clear an answer. The reply is what the server now holds: the highest `seq`."""
        answer = ANSWER.run_validation(request.data)
        saved = answers.save_answer(user_of(request).pk, pk, position, **answer)
        return Response(saved._asdict())


class SyncView(APIView):
    @extend_schema(request=serializers.SyncSerializer, responses=serializers.AttemptStateSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Save marks for review, struck options and time spent; get the clock and the answers."""
        attempt = own_attempt(user_of(request).pk, pk)
        answers.save_notes(attempt, SYNC.run_validation(request.data)["notes"])
        return Response(serializers.AttemptStateSerializer(attempt).data)


class SubmitView(APIView):
    @extend_schema(request=None, responses=serializers.AttemptSummarySerializer)
    def post(self, request: Request, pk: int) -> Response:
        """End the attempt and queue its grading. Safe to repeat."""
        own = own_attempt(user_of(request).pk, pk)
        (attempt,), rush = submission.submit_together([(own.candidate_id, pk)], patient=True)
        summary = serializers.AttemptSummarySerializer(attempt, context={"request": request})
        return Response(summary.data, headers=way_to_mark(pk, rush))


urlpatterns = [
    path("attempts/<int:pk>/answers/<int:position>/", AnswerView.as_view(), name="answer"),
    path("attempts/<int:pk>/sync/", SyncView.as_view(), name="sync"),
    path("attempts/<int:pk>/submit/", SubmitView.as_view(), name="submit"),
    path("attempts/<int:pk>/summary/", AttemptSummary.as_view(), name="attempt-summary"),
    path("attempts/<int:pk>/", AttemptDetail.as_view(), name="attempt"),
    path("attempts/", AttemptList.as_view(), name="attempts"),
    path("papers/", PaperList.as_view(), name="papers"),
]
