"""One member of a class: their work, their password, and what they share."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.core.api import LocalizedField, validated
from mabhas.exams.rules import students_of
from mabhas.teaching.api import retries
from mabhas.teaching.api.classes import JoinedClassSerializer
from mabhas.teaching.api.common import REFUSALS, ClassPersonSerializer, TutorView
from mabhas.teaching.api.reports import (
    MISTAKES_REPORTED,
    CandidateResultSerializer,
    ChapterTallySerializer,
)
from mabhas.teaching.classes import classrooms, passwords
from mabhas.teaching.reports import students, summaries

LARGEST_ID = 2**63 - 1


class MemberAttemptSerializer(CandidateResultSerializer):
    title = LocalizedField(source="paper.title")

    class Meta(CandidateResultSerializer.Meta):
        fields = ["id", "paper", "title", "status", "started_at", "submitted_at", "form", "result"]


class MemberMistakeSerializer(serializers.Serializer[Any]):
    attempt = serializers.IntegerField(source="item.attempt_id")
    position = serializers.IntegerField(source="item.position")
    question = serializers.CharField(source="item.variant.version.question.slug")
    title = LocalizedField(source="item.variant.version.title")
    kind = serializers.CharField(allow_null=True, help_text="Null for several marks on a sheet.")
    why_html = serializers.CharField(allow_blank=True)


class MemberReportSerializer(serializers.Serializer[Any]):
    candidate = ClassPersonSerializer()
    attempts = MemberAttemptSerializer(many=True, help_text="Newest first.")
    chapters = ChapterTallySerializer(many=True, help_text="Weakest first.")
    mistakes = MemberMistakeSerializer(many=True, help_text=f"The {MISTAKES_REPORTED} newest.")


class ReissueSerializer(serializers.Serializer[Any]):
    candidates = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=LARGEST_ID), required=False
    )
    everyone = serializers.BooleanField(default=False, help_text="All whom your rosters made.")


class SlipSerializer(serializers.Serializer[Any]):
    username = serializers.CharField()
    name = serializers.CharField(allow_blank=True)
    password = serializers.CharField()


class SharingSerializer(serializers.Serializer[Any]):
    shares_practice = serializers.BooleanField()


class MemberReport(TutorView):
    @extend_schema(responses=MemberReportSerializer)
    def get(self, request: Request, pk: int, candidate_id: int) -> Response:
        """A member's attempts at this class's papers, and their mistakes there."""
        classroom = self.classroom()
        student = get_object_or_404(students_of(classroom), pk=candidate_id)
        whose = student, classroom, self.user
        report = {
            "candidate": student,
            "attempts": students.attempts_of(*whose),
            "chapters": summaries.by_chapter(students.counted_attempts(*whose), self.user),
            "mistakes": students.describe(list(students.wrong_items(*whose)[:MISTAKES_REPORTED])),
        }
        return Response(MemberReportSerializer(report).data)


class Passwords(TutorView):
    @extend_schema(
        request=ReissueSerializer,
        parameters=[retries.RETRY_KEY],
        responses={200: SlipSerializer(many=True), **REFUSALS},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Reissue passwords of accounts that your rosters made. Their sessions and tokens end."""
        classroom, asked = self.classroom(), validated(ReissueSerializer, request)
        ids = None if asked["everyone"] else asked.get("candidates", [])
        return retries.once(
            request,
            ids,
            lambda: SlipSerializer(passwords.reissue(classroom, ids, self.user), many=True).data,
        )


class Sharing(APIView):
    @extend_schema(request=SharingSerializer, responses={200: JoinedClassSerializer, **REFUSALS})
    def put(self, request: Request, pk: int) -> Response:
        """Choose whether this class's tutor sees a summary of your practice."""
        membership = get_object_or_404(user_of(request).memberships, classroom__pk=pk)
        shares = validated(SharingSerializer, request)["shares_practice"]
        classrooms.share_practice(membership, shares)
        return Response(JoinedClassSerializer(membership).data)
