"""Routes for working a wrong answer again, one step at a time."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.core.api import ProblemSerializer, validated
from mabhas.exams.api.rulings import KeyRulingSerializer
from mabhas.practice import rules
from mabhas.practice.api import exercise_serializers as shapes
from mabhas.practice.exercises import answers, walkthroughs
from mabhas.practice.models import Exercise
from solver.limits import LIST_ROWS


def _text(help_text: str | None = None) -> serializers.CharField:
    return serializers.CharField(allow_blank=True, help_text=help_text)


class StepChoiceSerializer(serializers.Serializer[Any]):
    entry = serializers.CharField(help_text="What to send for it.")
    html = serializers.CharField()


class AskedStepSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    kind = serializers.CharField(help_text="clause, number, condition, row, option or verdict.")
    caption_html = serializers.CharField()
    symbol = _text("TeX.")
    unit = _text()
    formula_tex = _text("The rule in symbols, to show on request.")
    needs_formula = serializers.BooleanField(help_text="Show it at once.")
    choices = StepChoiceSerializer(many=True, help_text="Empty for a number.")
    rows_html = shapes.texts(help_text="Of a column, which takes an entry for each.")


class StepCellSerializer(serializers.Serializer[Any]):
    row_html = _text()
    given_html = _text()
    right_html = _text()
    own_html = _text("What their own earlier numbers lead to, if they missed that too.")
    sound = serializers.BooleanField(help_text="Right, or right on their own numbers.")


class DoneStepSerializer(serializers.Serializer[Any]):
    asked = AskedStepSerializer()
    status = serializers.CharField(help_text="right, follows, departs or shown.")
    cells = StepCellSerializer(many=True)
    cause_html = _text("The mistake that gives just this value.")
    clause = shapes.PracticeClauseSerializer(allow_null=True)
    working = shapes.PracticeStepSerializer(allow_null=True)


class WalkthroughSerializer(serializers.Serializer[Any]):
    total = serializers.IntegerField()
    rulings = KeyRulingSerializer(many=True, help_text="Those whose key the steps follow.")
    done = DoneStepSerializer(many=True)
    asking = AskedStepSerializer(allow_null=True, help_text="Null at the end.")
    finding = serializers.CharField(
        source="finding.kind", help_text="So far: step, clause, stuck, rounding or none."
    )
    found_at = serializers.IntegerField(
        source="finding.place", allow_null=True, help_text="Its place in `done`, from 1."
    )


class StepEntriesSerializer(serializers.Serializer[Any]):
    entries = serializers.ListField(
        child=serializers.CharField(allow_blank=True, max_length=shapes.ENTRY_LENGTH),
        max_length=LIST_ROWS,
        default=list,
    )


class StepAnswerSerializer(StepEntriesSerializer):
    step = serializers.CharField(max_length=200, help_text="The `name` of the step being asked.")
    show = serializers.BooleanField(default=False, help_text="See its value instead.")


WALKTHROUGH = {200: WalkthroughSerializer, 409: ProblemSerializer}


def _own(request: Request, pk: int) -> Exercise:
    return get_object_or_404(rules.exercises_of(user_of(request)), pk=pk)


class WalkthroughView(APIView):
    @extend_schema(responses=WALKTHROUGH)
    def get(self, request: Request, pk: int) -> Response:
        """After a wrong answer: the steps judged so far, and the one now asked."""
        answers.catch_up(exercise := _own(request, pk))
        return Response(WalkthroughSerializer(walkthroughs.walkthrough_of(exercise)).data)

    @extend_schema(request=StepAnswerSerializer, responses=WALKTHROUGH)
    def post(self, request: Request, pk: int) -> Response:
        """Answer the step being asked. Safe to repeat; an unreadable entry gets 400."""
        walkthroughs.answer_step(_own(request, pk), **validated(StepAnswerSerializer, request))
        return self.get(request, pk)


class StepReadingView(APIView):
    @extend_schema(
        request=StepEntriesSerializer,
        responses={200: shapes.EntryEchoSerializer(many=True), 409: ProblemSerializer},
    )
    def post(self, request: Request, pk: int) -> Response:
        """How entries for the step being asked would be read. Nothing is judged or stored."""
        exercise, entries = _own(request, pk), validated(StepEntriesSerializer, request)["entries"]
        return Response([each._asdict() for each in walkthroughs.read_entries(exercise, entries)])


urlpatterns = [
    path("exercises/<int:pk>/steps/", WalkthroughView.as_view(), name="walkthrough"),
    path(
        "exercises/<int:pk>/steps/reading/", StepReadingView.as_view(), name="walkthrough-reading"
    ),
]
