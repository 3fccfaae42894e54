"""Official sittings: keys, booklets, printed questions and one's own sheet."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.appeals import rules, typed_input
from mabhas.appeals.api import sitting_serializers as shapes
from mabhas.appeals.models import Sitting
from mabhas.appeals.official import answer_sheets, printed_questions, sittings
from mabhas.core.api import ProblemSerializer, validated
from mabhas.core.errors import Conflict
from solver.documents.yaml_files import parse_yaml

REFUSALS = {403: ProblemSerializer, 409: ProblemSerializer}
WHOLE = {200: shapes.SittingSerializer, **REFUSALS}


def shown_sitting(request: Request, pk: int) -> Sitting:
    return get_object_or_404(rules.sittings_shown_to(user_of(request)), pk=pk)


def _not_being_sat(request: Request, pk: int) -> Sitting:
    sitting = shown_sitting(request, pk)
    if rules.is_sitting(user_of(request), sitting):
        raise Conflict(
            _("You are sitting this paper. Its key is shown once you hand in."), "sitting"
        )
    return sitting


class SittingList(generics.ListAPIView[Sitting]):
    """Official sittings, newest first."""

    serializer_class = shapes.SittingSummarySerializer
    queryset = Sitting.objects.none()

    def get_queryset(self) -> QuerySet[Sitting]:
        return rules.sittings_shown_to(user_of(self.request))

    @extend_schema(
        request=shapes.NewSittingSerializer, responses={201: shapes.SittingSerializer, **REFUSALS}
    )
    def post(self, request: Request) -> Response:
        """Enter a sitting. For tutors and reviewers."""
        fields = validated(shapes.NewSittingSerializer, request)
        sitting = sittings.create_sitting(user_of(request), **fields)
        return Response(shapes.SittingSerializer(sitting).data, status=201)


class SittingDetail(APIView):
    @extend_schema(responses=shapes.SittingSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """With every key and booklet. `keys` is empty while you are sitting it as a past paper."""
        sitting = shown_sitting(request, pk)
        withheld: dict[str, list[object]] = (
            {"keys": []} if rules.is_sitting(user_of(request), sitting) else {}
        )
        return Response({**shapes.SittingSerializer(sitting).data, **withheld})

    @extend_schema(request=shapes.SittingChangeSerializer, responses=WHOLE)
    def put(self, request: Request, pk: int) -> Response:
        """Fields that are left out stay as they are."""
        fields = validated(shapes.SittingChangeSerializer, request)
        sittings.edit_sitting(shown_sitting(request, pk), user_of(request), **fields)
        return self.get(request, pk)


class KeyView(APIView):
    @extend_schema(request=shapes.NewOfficialKeySerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Record the first key, or the ministry's answer to objections."""
        sitting, fields = (
            shown_sitting(request, pk),
            validated(shapes.NewOfficialKeySerializer, request),
        )
        sittings.record_key(sitting, user_of(request), **fields)
        return Response(shapes.SittingSerializer(sitting).data)


class BookletList(APIView):
    @extend_schema(request=shapes.NewBookletSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Add a booklet, or correct the order of the one with this name."""
        sitting, fields = (
            shown_sitting(request, pk),
            validated(shapes.NewBookletSerializer, request),
        )
        sittings.save_booklet(sitting, user_of(request), **fields)
        return Response(shapes.SittingSerializer(sitting).data)


class BookletDetail(APIView):
    @extend_schema(responses={204: None, **REFUSALS})
    def delete(self, request: Request, pk: int, booklet: int) -> Response:
        found = get_object_or_404(shown_sitting(request, pk).booklets, pk=booklet)
        sittings.remove_booklet(found, user_of(request))
        return Response(status=204)


class PrintedDetail(APIView):
    @extend_schema(responses=shapes.PrintedQuestionSerializer)
    def get(self, request: Request, pk: int, number: int) -> Response:
        question = get_object_or_404(_not_being_sat(request, pk).questions, number=number)
        return Response(shapes.PrintedQuestionSerializer(question).data)

    @extend_schema(
        request=shapes.PrintedSourceSerializer,
        responses={200: shapes.PrintedQuestionSerializer, **REFUSALS},
    )
    def put(self, request: Request, pk: int, number: int) -> Response:
        """Enter the question as it was printed."""
        question = get_object_or_404(_not_being_sat(request, pk).questions, number=number)
        with typed_input.as_refusal():
            document = parse_yaml(validated(shapes.PrintedSourceSerializer, request)["yaml"])
        printed_questions.enter_question(question, user_of(request), document)
        return self.get(request, pk, number)


class SheetView(APIView):
    @extend_schema(responses=shapes.SheetOutlookSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Your mark under each key, and the best and worst that open objections can bring."""
        sheet = get_object_or_404(_not_being_sat(request, pk).sheets, candidate=user_of(request))
        return Response(shapes.SheetOutlookSerializer(answer_sheets.outlook(sheet)).data)

    @extend_schema(
        request=shapes.NewAnswerSheetSerializer,
        responses={200: shapes.SheetOutlookSerializer, 409: ProblemSerializer},
    )
    def put(self, request: Request, pk: int) -> Response:
        """Save your answer sheet."""
        fields = validated(shapes.NewAnswerSheetSerializer, request)
        answer_sheets.save_sheet(_not_being_sat(request, pk), user_of(request), **fields)
        return self.get(request, pk)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        shown_sitting(request, pk).sheets.filter(candidate=user_of(request)).delete()
        return Response(status=204)


urlpatterns = [
    path("sittings/", SittingList.as_view(), name="sittings"),
    path("sittings/<int:pk>/", SittingDetail.as_view(), name="sitting"),
    path("sittings/<int:pk>/keys/", KeyView.as_view(), name="sitting-keys"),
    path("sittings/<int:pk>/booklets/", BookletList.as_view(), name="booklets"),
    path("sittings/<int:pk>/booklets/<int:booklet>/", BookletDetail.as_view(), name="booklet"),
    path("sittings/<int:pk>/questions/<int:number>/", PrintedDetail.as_view(), name="printed"),
    path("sittings/<int:pk>/sheet/", SheetView.as_view(), name="sitting-sheet"),
]
