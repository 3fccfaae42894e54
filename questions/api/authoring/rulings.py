"""A question's rulings, and those that an edit raises."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.accounts.rules import user_of
from mabhas.core.api import ProblemSerializer, validated
from mabhas.core.wording import localized
from questions import rules
from questions.api.authoring import common
from questions.authoring import drafts, workflow
from questions.authoring.rulings import Ruled, RulingState, keeper


class QuestionRulingSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    outcome = serializers.CharField()
    reason = serializers.SerializerMethodField()
    accepted = serializers.ListField(child=serializers.CharField(), help_text="Markdown.")
    objection = serializers.IntegerField(allow_null=True)
    version = serializers.IntegerField(help_text="The number of the one ruled on.")
    at = serializers.DateTimeField()
    state = serializers.CharField(help_text=", ".join(RulingState.values))
    can_be_met = serializers.BooleanField()
    seems_met = serializers.BooleanField(help_text="The version's own key is what was ruled.")
    voids = serializers.BooleanField(help_text="It cannot be carried here: void unless it is met.")

    def get_reason(self, ruling: Ruled) -> str:
        return localized(ruling.reason)


class MeetRulingSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField(min_value=1, max_value=common.LARGEST_NUMBER)
    ruling = serializers.IntegerField()


RULINGS = QuestionRulingSerializer(many=True)


class DraftRulings(common.AuthorView):
    @extend_schema(responses=RULINGS)
    def get(self, request: Request, pk: int) -> Response:
        """The rulings to answer on publishing. None unless the draft changes the calculation."""
        draft = get_object_or_404(rules.drafts_visible_to(user_of(request)), pk=pk)
        return Response(QuestionRulingSerializer(workflow.to_answer(draft), many=True).data)


class QuestionRulings(common.AuthorView):
    @extend_schema(responses=RULINGS)
    def get(self, request: Request, slug: str) -> Response:
        """Each ruling that follows the question, and how it stands on the current version."""
        current = common.question_for(request, slug).current
        assert current
        return Response(QuestionRulingSerializer(keeper().rulings_on(current), many=True).data)

    @extend_schema(request=MeetRulingSerializer, responses={200: RULINGS, 409: ProblemSerializer})
    def post(self, request: Request, slug: str) -> Response:
        """Say that the current version meets a ruling. It is published again, free of it."""
        question = common.question_for(request, slug)
        drafts.editable_version(user_of(request), question)  # Who may not, hears that first.
        body = validated(MeetRulingSerializer, request)
        workflow.meet_ruling(user_of(request), question, body["version"], body["ruling"])
        return self.get(request, slug)
