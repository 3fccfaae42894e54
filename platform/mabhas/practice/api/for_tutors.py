"""A candidate's mastery, as their tutor may see it."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import can_teach, permission, user_of
from mabhas.exams.rules import classrooms_managed_by, students_of
from mabhas.practice.api.dashboard import CodeMasterySerializer
from mabhas.practice.dashboard.for_tutors import learning_of


class MistakeKindCountSerializer(s.Serializer[Any]):
    kind = s.CharField()
    title = s.CharField(source="kind.label")
    times = s.IntegerField()


class PracticeTotalsSerializer(s.Serializer[Any]):
    answers = s.IntegerField()
    right = s.IntegerField()
    recent = s.IntegerField(help_text="Answers in the last seven days.")
    last_day = s.DateField(allow_null=True)
    mistakes = MistakeKindCountSerializer(many=True)


class LearningSerializer(s.Serializer[Any]):
    codes = CodeMasterySerializer(many=True)
    practice = PracticeTotalsSerializer(allow_null=True, help_text="Null unless they share it.")


class LearningView(APIView):
    permission_classes = [permission(can_teach)]

    @extend_schema(responses=LearningSerializer)
    def get(self, request: Request, pk: int, candidate_id: int) -> Response:
        """A member's mastery, from this class's papers and the practice that they share."""
        user = user_of(request)
        classroom = get_object_or_404(classrooms_managed_by(user), pk=pk)
        student = get_object_or_404(students_of(classroom), pk=candidate_id)
        return Response(LearningSerializer(learning_of(student, classroom, user)).data)


urlpatterns = [
    path(
        "teaching/classes/<int:pk>/members/<int:candidate_id>/mastery/",
        LearningView.as_view(),
        name="member-mastery",
    )
]
