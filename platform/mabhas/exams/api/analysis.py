"""Item analysis, for tutors and reviewers."""

from dataclasses import asdict
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import can_author, permission, user_of
from mabhas.exams.analysis.item_analysis import analyse
from mabhas.exams.analysis.report import visible_questions
from mabhas.exams.rules import papers_analysable_by


class ItemAnalysisSerializer(serializers.Serializer[Any]):
    question = serializers.CharField()
    version = serializers.IntegerField()
    asked = serializers.IntegerField()
    blank = serializers.IntegerField()
    p = serializers.FloatField(allow_null=True)
    r = serializers.FloatField(allow_null=True)
    slope = serializers.FloatField(allow_null=True)
    difficulty = serializers.FloatField(allow_null=True)
    options = serializers.ListField(child=serializers.DictField())
    seconds = serializers.DictField(allow_null=True)
    suspect = serializers.DictField(allow_null=True)
    harder_values = serializers.ListField(child=serializers.DictField())


class PaperAnalysisSerializer(serializers.Serializer[Any]):
    candidates = serializers.IntegerField()
    passed = serializers.IntegerField()
    kr20 = serializers.FloatField(allow_null=True)
    kr21 = serializers.FloatField(allow_null=True)
    marks = serializers.DictField(allow_null=True)
    distribution = serializers.ListField(child=serializers.DictField())
    items = ItemAnalysisSerializer(many=True)


class AnalysisView(APIView):
    permission_classes = [permission(can_author)]

    @extend_schema(responses=PaperAnalysisSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """From each candidate's first attempt."""
        user = user_of(request)
        paper = get_object_or_404(papers_analysable_by(user), pk=pk)
        analysis = analyse(paper)
        items = [
            {
                **asdict(question.stats),
                "question": version.question.slug,
                "version": version.number,
                "harder_values": list(map(asdict, question.harder)),
            }
            for version, question in visible_questions(paper, analysis, user)
        ]
        whole = {
            **vars(analysis),
            "marks": analysis.marks and asdict(analysis.marks),
            "distribution": list(map(asdict, analysis.bands)),
            "items": items,
        }
        return Response(PaperAnalysisSerializer(whole).data)


urlpatterns = [path("papers/<int:pk>/analysis/", AnalysisView.as_view(), name="analysis")]
