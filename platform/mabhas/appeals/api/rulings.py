"""Previewing, giving, reversing and listing rulings."""

from dataclasses import asdict
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.appeals import rules
from mabhas.appeals.api.objection_serializers import optional_text
from mabhas.appeals.api.objections import WHOLE, readable, whole
from mabhas.appeals.models import Ruling, Verdict
from mabhas.appeals.objections import fates, submission
from mabhas.appeals.rulings import verdicts
from mabhas.appeals.rulings.decisions import MAX_REASON, Decision
from mabhas.core.api import ProblemSerializer, validated
from mabhas.core.wording import localized
from mabhas.exams.api.rulings import KeyEffectSerializer
from solver.limits import FILE_BYTES


class DecisionSerializer(serializers.Serializer[Any]):
    outcome = serializers.ChoiceField(Verdict.choices)
    reason = serializers.CharField(max_length=MAX_REASON, help_text="Told to the candidates.")
    accept = serializers.ListField(
        child=serializers.CharField(max_length=100),
        max_length=40,
        default=list,
        help_text="From the objection's `workings.choices`.",
    )
    steps = optional_text(submission.MAX_STEPS_TEXT, "Replaced steps, one a line.")
    template = optional_text(FILE_BYTES, "The corrected question file.")
    all_papers = serializers.BooleanField(
        default=False, help_text="Also regrade the other papers on which the question was sat."
    )


class ConfirmedDecisionSerializer(DecisionSerializer):
    seal = serializers.CharField(max_length=64, help_text="From the preview.")


class ReversalSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=MAX_REASON)
    seal = serializers.CharField(max_length=64, help_text="From the preview.")


class FateSerializer(serializers.Serializer[Any]):
    objection = serializers.IntegerField(source="objection.pk")
    is_settled = serializers.BooleanField()
    why = serializers.ChoiceField(fates.Why.choices)
    message = serializers.CharField(source="why.label")


class RulingEffectSerializer(KeyEffectSerializer):
    others = FateSerializer(many=True, help_text="The question's other open objections.")


class RulingSerializer(serializers.ModelSerializer[Ruling]):
    question = serializers.CharField(source="objection.__str__")
    setting = serializers.CharField(source="objection.setting")
    ground = serializers.CharField(source="objection.ground")
    is_recommendation = serializers.SerializerMethodField()
    is_reversed = serializers.SerializerMethodField()
    reason = serializers.SerializerMethodField(help_text="Null where it could give a key away.")

    class Meta:
        model = Ruling
        fields = [
            *("id", "objection", "question", "setting", "ground", "outcome", "reason"),
            *("is_recommendation", "is_final", "is_reversed", "created_at"),
        ]

    def get_is_recommendation(self, given: Ruling) -> bool:
        return given.objection.printed_id is not None

    def get_is_reversed(self, given: Ruling) -> bool:
        return hasattr(given, "reversal")

    def get_reason(self, given: Any) -> str | None:
        return localized(given.reason) if given.explained else None


EFFECT = {**WHOLE, 200: RulingEffectSerializer, 400: ProblemSerializer}


def _effect(preview: verdicts.Preview) -> Response:
    others = fates.readable(preview.others)
    effect = {**asdict(preview.effect), "others": others, "seal": preview.seal}
    return Response(RulingEffectSerializer(effect).data)


class PreviewView(APIView):
    @extend_schema(request=DecisionSerializer, responses=EFFECT)
    def post(self, request: Request, pk: int) -> Response:
        """What a ruling would do to marks. Changes nothing."""
        decision = Decision(**validated(DecisionSerializer, request))
        return _effect(verdicts.preview(readable(request, pk), user_of(request), decision))


class RuleView(APIView):
    @extend_schema(request=ConfirmedDecisionSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Rule, and queue the regrade. 409 `stale-preview` if the effect has changed."""
        fields = validated(ConfirmedDecisionSerializer, request)
        seal = fields.pop("seal")
        verdicts.rule(readable(request, pk), user_of(request), Decision(**fields), seal)
        return whole(request, pk)


class ReversalView(APIView):
    def _ruling(self, pk: int) -> Ruling:
        return get_object_or_404(rules.rulings_readable_by(user_of(self.request)), pk=pk)

    @extend_schema(responses=EFFECT)
    def get(self, request: Request, pk: int) -> Response:
        """What reversing the ruling would do to marks."""
        return _effect(verdicts.preview_reversal(self._ruling(pk), user_of(request)))

    @extend_schema(request=ReversalSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Reverse it. Its objection goes back to the queue."""
        given = self._ruling(pk)
        verdicts.reverse(given, user_of(request), **validated(ReversalSerializer, request))
        return whole(request, given.objection_id)


class RulingList(generics.ListAPIView[Ruling]):
    """Public, newest first, and without names."""

    permission_classes = [AllowAny]
    serializer_class = RulingSerializer
    queryset = Ruling.objects.none()

    def get_queryset(self) -> QuerySet[Ruling]:
        return rules.rulings_shown_to(self.request.user)


urlpatterns = [
    path("objections/<int:pk>/preview/", PreviewView.as_view(), name="objection-preview"),
    path("objections/<int:pk>/rule/", RuleView.as_view(), name="objection-rule"),
    path("rulings/", RulingList.as_view(), name="rulings"),
    path("rulings/<int:pk>/reversal/", ReversalView.as_view(), name="reversal"),
]
