"""The worked solution of a question in a result."""

from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.core.api import ProblemSerializer
from mabhas.core.errors import Conflict
from mabhas.exams.results.report import report_for
from mabhas.exams.rulings.record import key_of
from mabhas.exams.rulings.solutions import solution_under
from mabhas.exams.rulings.workings import RuledVariant
from mabhas.practice.api.exercise_serializers import WorkedSolutionSerializer, solution_fields
from questions.bank.compiled import drawn


class ItemSolution(APIView):
    @extend_schema(responses={200: WorkedSolutionSerializer, 409: ProblemSerializer})
    def get(self, request: Request, pk: int, position: int) -> Response:
        """The working for the key in force, once the result is out."""
        report = report_for(user_of(request), pk)
        item = get_object_or_404(report.attempt.items, position=position)
        if position in report.withheld:
            raise Conflict(_("This question's solution is withheld for now."), "withheld")
        key = key_of(item.variant.version, report.attempt.paper_id)
        ruled = RuledVariant(drawn(item.variant), key)
        fields = solution_fields(solution_under(ruled, item.answer)) | {"key": ruled.key}
        return Response(WorkedSolutionSerializer(fields).data)


urlpatterns = [
    path(
        "attempts/<int:pk>/solutions/<int:position>/", ItemSolution.as_view(), name="item-solution"
    )
]
