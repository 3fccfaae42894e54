"""A reviewer's routes for regrading papers under an amendment."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import can_review, permission, user_of
from mabhas.core.api import LocalizedField, ProblemSerializer, validated
from mabhas.exams.grading import errata
from mabhas.exams.models import Paper
from questions.models import Amendment


class AmendedPaperSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="paper.pk")
    title = LocalizedField(source="paper.title")
    attempts = serializers.IntegerField()
    pending = serializers.BooleanField(help_text="Whether there is anything left to regrade.")


class CrossingSerializer(serializers.Serializer[Any]):
    candidate = serializers.CharField()
    before = serializers.FloatField()
    after = serializers.FloatField()


class RegradeSealSerializer(serializers.Serializer[Any]):
    seal = serializers.CharField(help_text="From the preview.")


class AmendmentRegradeSerializer(RegradeSealSerializer):
    attempts = serializers.IntegerField(source="effect.attempts")
    raised = serializers.IntegerField(source="effect.raised")
    lowered = serializers.IntegerField(source="effect.lowered")
    void = serializers.IntegerField(source="effect.void")
    now_pass = CrossingSerializer(source="effect.now_pass", many=True)
    now_fail = CrossingSerializer(source="effect.now_fail", many=True)


class AmendedPapers(APIView):
    permission_classes = [permission(can_review)]

    @extend_schema(
        operation_id="amendments_papers_list", responses=AmendedPaperSerializer(many=True)
    )
    def get(self, request: Request, pk: int) -> Response:
        """The papers that were sat with a version that this amendment has put right."""
        papers = errata.papers_sat(get_object_or_404(Amendment, pk=pk), user_of(request))
        return Response(AmendedPaperSerializer(papers, many=True).data)


class RegradeView(APIView):
    permission_classes = [permission(can_review)]
    responses = {200: AmendmentRegradeSerializer, 409: ProblemSerializer}

    @extend_schema(responses=responses)
    def get(self, request: Request, pk: int, paper: int) -> Response:
        """What regrading would do. Changes nothing."""
        subject = get_object_or_404(Amendment, pk=pk), get_object_or_404(Paper, pk=paper)
        return Response(AmendmentRegradeSerializer(errata.preview(*subject, user_of(request))).data)

    @extend_schema(request=RegradeSealSerializer, responses=responses)
    def post(self, request: Request, pk: int, paper: int) -> Response:
        """Regrade, if the effect is still the one previewed."""
        subject = get_object_or_404(Amendment, pk=pk), get_object_or_404(Paper, pk=paper)
        seal = validated(RegradeSealSerializer, request)["seal"]
        done = errata.regrade(*subject, seal, user_of(request))
        return Response(AmendmentRegradeSerializer(done).data)


urlpatterns = [
    path("amendments/<int:pk>/papers/", AmendedPapers.as_view(), name="amended-papers"),
    path("amendments/<int:pk>/papers/<int:paper>/", RegradeView.as_view(), name="amended-paper"),
]
