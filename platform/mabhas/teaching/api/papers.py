"""Building a paper, and its life."""

from collections.abc import Callable

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.accounts.models import User
from mabhas.core.api import queried, validated
from mabhas.exams.models import Paper
from mabhas.teaching.api import paper_serializers as serializers
from mabhas.teaching.api.common import REFUSALS, TutorView
from mabhas.teaching.papers import paper_settings, preview, question_choice
from mabhas.teaching.papers.supply import Supply
from questions.bank.filters import Filters
from questions.models import Question

CHANGED = {200: serializers.ManagedPaperDetailSerializer, **REFUSALS}
CREATED = {201: serializers.ManagedPaperDetailSerializer, **REFUSALS}


class PaperView(TutorView):
    def show(self, pk: int, status: int = 200) -> Response:
        paper = get_object_or_404(paper_settings.listed_papers(self.user), pk=pk)
        return Response(serializers.ManagedPaperDetailSerializer(paper).data, status=status)


class PaperList(PaperView, generics.ListAPIView[Paper]):
    """The papers that you manage, newest first."""

    serializer_class = serializers.ManagedPaperSerializer
    queryset = Paper.objects.none()

    def get_queryset(self) -> QuerySet[Paper]:
        return paper_settings.listed_papers(self.user)

    @extend_schema(request=serializers.PaperSettingsSerializer, responses=CREATED)
    def post(self, request: Request) -> Response:
        """Make a draft."""
        settings = validated(serializers.PaperSettingsSerializer, request)
        return self.show(paper_settings.create_paper(self.user, **settings).pk, 201)


class PaperDetail(PaperView):
    @extend_schema(responses=serializers.ManagedPaperDetailSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return self.show(pk)

    @extend_schema(request=serializers.PaperSettingsSerializer, responses=CHANGED)
    def patch(self, request: Request, pk: int) -> Response:
        """Change some settings."""
        paper, context = self.paper(), {"request": request}
        sent = serializers.PaperSettingsSerializer(data=request.data, partial=True, context=context)
        sent.is_valid(raise_exception=True)
        paper_settings.change_paper(paper, self.user, **sent.validated_data)
        return self.show(pk)

    @extend_schema(responses={204: None, **REFUSALS})
    def delete(self, request: Request, pk: int) -> Response:
        """Delete a paper that has been neither sat nor printed."""
        paper_settings.delete_paper(self.paper(), self.user)
        return Response(status=204)


def step_view(step: Callable[[Paper, User], Paper]) -> type[PaperView]:
    """A route that applies one use case to a paper, and is described by it."""

    class Step(PaperView):
        @extend_schema(request=None, responses=CHANGED, description=step.__doc__)
        def post(self, request: Request, pk: int) -> Response:
            return self.show(step(self.paper(), self.user).pk)

    return Step


class Copy(PaperView):
    @extend_schema(request=None, responses=CREATED)
    def post(self, request: Request, pk: int) -> Response:
        """A new draft with the same questions and rules, and no window."""
        return self.show(paper_settings.copy_paper(self.paper(), self.user).pk, 201)


class Blueprint(PaperView):
    @extend_schema(request=serializers.BlueprintSerializer, responses=CHANGED)
    def put(self, request: Request, pk: int) -> Response:
        """Draw the questions by blueprint. Replaces any that were picked."""
        paper, sent = self.paper(), validated(serializers.BlueprintSerializer, request)
        return self.show(question_choice.set_blueprint(paper, sent["blueprint"], self.user).pk)


class Picks(PaperView):
    @extend_schema(request=serializers.PickedQuestionsSerializer, responses=CHANGED)
    def put(self, request: Request, pk: int) -> Response:
        """Pick the questions by id, in order. Replaces any blueprint."""
        paper, sent = self.paper(), validated(serializers.PickedQuestionsSerializer, request)
        return self.show(question_choice.set_picks(paper, sent["questions"], self.user).pk)


class PaperSupply(TutorView):
    @extend_schema(responses=serializers.PaperSupplySerializer)
    def get(self, request: Request, pk: int) -> Response:
        """How many questions this paper could draw, by blueprint row and by code and chapter."""
        supply = Supply(paper := self.paper())
        found = {"rows": list(map(supply.available, paper.blueprint)), "scopes": supply.scopes()}
        return Response(serializers.PaperSupplySerializer(found).data)


@extend_schema(parameters=[serializers.PickerFiltersSerializer])
class Pickable(TutorView, generics.ListAPIView[Question]):
    """The questions that may be picked for this paper, by words, code or clause, author and tag."""

    serializer_class = serializers.PickableQuestionSerializer
    queryset = Question.objects.none()

    def get_queryset(self) -> QuerySet[Question]:
        paper, asked = self.paper(), queried(serializers.PickerFiltersSerializer, self.request)
        filters = Filters(clause=asked.pop("scope", ""), **asked)
        return question_choice.pickable(paper, self.user, filters).defer(None)


class Preview(TutorView):
    @extend_schema(responses={200: serializers.PreviewedItemSerializer(many=True), **REFUSALS})
    def get(self, request: Request, pk: int) -> Response:
        """The paper as one candidate might get it; another draw each time."""
        items = preview.preview_paper(self.paper(), self.user)
        return Response(serializers.PreviewedItemSerializer(items, many=True).data)
