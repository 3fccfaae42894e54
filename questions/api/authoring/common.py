"""What the studio's routes share."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import can_author, permission, user_of
from mabhas.core.api import ProblemSerializer, queried
from mabhas.core.wording import language
from questions import rules
from questions.authoring.form.labels import label_of
from questions.bank.difficulty import Difficulty
from questions.bank.filters import Filters
from questions.bank.versions import Unsound, message_of
from questions.models import Audience, Question, Status
from solver.errors import Finding

NOTE_LENGTH = 2000
LARGEST_NUMBER = 2**31 - 1


class FindingSerializer(serializers.Serializer[Any]):
    level = serializers.CharField(help_text="`error` or `warning`.")
    code = serializers.CharField()
    message = serializers.SerializerMethodField(help_text="For whoever writes the YAML.")
    label = serializers.SerializerMethodField(  # type: ignore[assignment]
        help_text="The field, as the editor's form names it."
    )
    advice = serializers.SerializerMethodField(help_text="The message, in the form's words.")
    path = serializers.ListField(child=serializers.CharField())
    line = serializers.IntegerField(allow_null=True, help_text="In the draft's YAML.")

    def get_message(self, finding: Finding) -> str:
        return message_of(finding)

    def get_label(self, finding: Finding) -> str:
        return label_of(finding.path, self.context.get("document"))

    def get_advice(self, finding: Finding) -> str:
        return finding.advice(language())


class UnsoundSerializer(ProblemSerializer):
    findings = FindingSerializer(many=True)


class DiffLineSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField(help_text="`added`, `removed`, `same` or `gap`.")
    text = serializers.CharField()


class StudioNoteSerializer(serializers.Serializer[Any]):
    note = serializers.CharField(max_length=NOTE_LENGTH, allow_blank=True, default="")


class AudienceSerializer(serializers.Serializer[Any]):
    audience = serializers.ChoiceField(
        Audience.choices, required=False, help_text="Who will see a new question. Default: public."
    )


class BankFiltersSerializer(serializers.Serializer[Any]):
    q = serializers.CharField(max_length=200, required=False, allow_blank=True)
    clause = serializers.CharField(max_length=200, required=False, allow_blank=True)
    edition = serializers.CharField(max_length=200, required=False, allow_blank=True)
    author = serializers.CharField(
        max_length=200, required=False, allow_blank=True, help_text="A username; `*` for none."
    )
    status = serializers.ChoiceField(Status.choices, required=False)
    tag = serializers.CharField(max_length=200, required=False, allow_blank=True)
    audience = serializers.ChoiceField(Audience.choices, required=False)
    difficulty = serializers.ChoiceField(Difficulty.choices, required=False)


class AuthorView(APIView):
    permission_classes = [permission(can_author)]

    def handle_exception(self, exc: Exception) -> Response:
        response = super().handle_exception(exc)
        if isinstance(exc, Unsound):
            context = {"document": exc.document}
            response.data["findings"] = FindingSerializer(
                exc.findings, many=True, context=context
            ).data
        return response


def filters_of(request: Request) -> Filters:
    return Filters(**queried(BankFiltersSerializer, request))


def question_for(request: Request, slug: str) -> Question:
    return get_object_or_404(rules.questions_visible_to(user_of(request)), slug=slug)
