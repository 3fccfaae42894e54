"""A tutor's rulings on their own class paper."""

from dataclasses import asdict
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import include, path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.appeals.api.objection_serializers import optional_text
from mabhas.appeals.api.rulings import ReversalSerializer, RulingEffectSerializer
from mabhas.appeals.objections.submission import MAX_STEPS_TEXT
from mabhas.appeals.rulings import class_papers, decisions
from mabhas.core.api import validated
from mabhas.core.wording import localized
from mabhas.exams.api.rulings import KeyRulingSerializer
from mabhas.exams.models import KeyRuling
from mabhas.teaching.api.common import REFUSALS, TutorView
from questions.models import QuestionVersion


class PaperKeySerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField(source="pk")
    question = serializers.CharField(source="question.slug")
    number = serializers.IntegerField()
    title = serializers.SerializerMethodField()

    def get_title(self, version: QuestionVersion) -> str:
        return localized(version.title)


class KeyChoiceSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    text = serializers.CharField(source="label")


class ClassDecisionSerializer(serializers.Serializer[Any]):
    outcome = serializers.CharField(max_length=10, help_text="`voided`, `rekeyed` or `several`.")
    reason = serializers.CharField(max_length=decisions.MAX_REASON)
    accept = serializers.ListField(
        child=serializers.CharField(max_length=100), max_length=40, default=list
    )
    steps = optional_text(MAX_STEPS_TEXT, "Replaced steps, one a line.")


class ConfirmedClassDecisionSerializer(ClassDecisionSerializer):
    seal = serializers.CharField(max_length=64, help_text="From the preview.")


class PaperRulingSerializer(serializers.Serializer[Any]):
    ruling = KeyRulingSerializer()
    question = PaperKeySerializer(source="version")
    accepted = serializers.ListField(child=serializers.CharField())
    is_reversed = serializers.BooleanField()
    can_reverse = serializers.BooleanField()


def _effect(preview: class_papers.Preview) -> Response:
    effect = {**asdict(preview.effect), "others": preview.others, "seal": preview.seal}
    return Response(RulingEffectSerializer(effect).data)


class KeyList(TutorView):
    @extend_schema(responses=PaperKeySerializer(many=True), operation_id="paper_keys_list")
    def get(self, request: Request, pk: int) -> Response:
        """The versions that were sat, printed or picked on the paper."""
        versions = class_papers.versions_on(self.paper(), self.user)
        return Response(PaperKeySerializer(versions, many=True).data)


class KeyView(TutorView):
    def sat(self) -> QuestionVersion:
        versions = class_papers.versions_on(self.paper(), self.user)
        return get_object_or_404(versions, pk=self.kwargs["version_id"])


class KeyDetail(KeyView):
    @extend_schema(responses=KeyChoiceSerializer(many=True), operation_id="paper_key_choices")
    def get(self, request: Request, pk: int, version_id: int) -> Response:
        """What `accept` can name."""
        case = class_papers.case_on(self.paper(), self.sat())
        return Response(KeyChoiceSerializer(decisions.choices(case), many=True).data)

    @extend_schema(
        request=ConfirmedClassDecisionSerializer, responses={201: KeyRulingSerializer, **REFUSALS}
    )
    def post(self, request: Request, pk: int, version_id: int) -> Response:
        """Void or rekey the question on this paper. 409 `stale-preview` if the effect changed."""
        paper, version = self.paper(), self.sat()
        fields = validated(ConfirmedClassDecisionSerializer, request)
        seal = fields.pop("seal")
        given = class_papers.rule(paper, version, self.user, decisions.Decision(**fields), seal)
        return Response(KeyRulingSerializer(given).data, status=201)


class KeyPreview(KeyView):
    @extend_schema(
        request=ClassDecisionSerializer, responses={200: RulingEffectSerializer, **REFUSALS}
    )
    def post(self, request: Request, pk: int, version_id: int) -> Response:
        """What that would do to marks. Changes nothing."""
        paper, version = self.paper(), self.sat()
        decision = decisions.Decision(**validated(ClassDecisionSerializer, request))
        return _effect(class_papers.preview(paper, version, self.user, decision))


class Log(TutorView):
    @extend_schema(responses=PaperRulingSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """Every ruling and reversal that covers the paper, newest first."""
        log = class_papers.log_of(self.paper(), self.user)
        return Response(PaperRulingSerializer(log, many=True).data)


class Reversal(TutorView):
    def ruling(self) -> KeyRuling:
        own = class_papers.rulings_on(self.paper(), self.user)
        return get_object_or_404(own, pk=self.kwargs["ruling_id"])

    @extend_schema(responses={200: RulingEffectSerializer, **REFUSALS})
    def get(self, request: Request, pk: int, ruling_id: int) -> Response:
        """What reversing one's own ruling would do to marks."""
        return _effect(class_papers.preview_reversal(self.ruling(), self.user))

    @extend_schema(request=ReversalSerializer, responses={201: KeyRulingSerializer, **REFUSALS})
    def post(self, request: Request, pk: int, ruling_id: int) -> Response:
        """Reverse it."""
        ruling = self.ruling()
        undone = class_papers.reverse(ruling, self.user, **validated(ReversalSerializer, request))
        return Response(KeyRulingSerializer(undone).data, status=201)


of_a_paper = [
    path("keys/", KeyList.as_view(), name="paper-keys"),
    path("keys/<int:version_id>/", KeyDetail.as_view(), name="paper-key"),
    path("keys/<int:version_id>/preview/", KeyPreview.as_view(), name="paper-key-preview"),
    path("rulings/", Log.as_view(), name="paper-rulings"),
    path("rulings/<int:ruling_id>/reversal/", Reversal.as_view(), name="paper-reversal"),
]

urlpatterns = [path("teaching/papers/<int:pk>/", include(of_a_paper))]
