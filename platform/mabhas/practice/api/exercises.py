"""Routes for getting a question, taking hints and answering."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.core.api import ProblemSerializer, validated
from mabhas.practice import rules
from mabhas.practice.api import exercise_serializers as serializers
from mabhas.practice.exercises import answers, hints, selection
from mabhas.practice.models import Exercise

EXERCISE = {200: serializers.ExerciseSerializer, 409: ProblemSerializer}


def _own(request: Request, pk: int) -> Exercise:
    return get_object_or_404(rules.exercises_of(user_of(request)), pk=pk)


def _whole(exercise: Exercise) -> Response:
    return Response(serializers.ExerciseSerializer(exercise).data)


class NextView(APIView):
    @extend_schema(request=serializers.NextExerciseSerializer, responses=EXERCISE)
    def post(self, request: Request) -> Response:
        """The most useful question, with fresh numbers; or the one still open in this scope."""
        wish = validated(serializers.NextExerciseSerializer, request)
        return _whole(selection.next_exercise(user_of(request), **wish))


class ExerciseList(generics.ListAPIView[Exercise]):
    """Your exercises, newest first."""

    serializer_class = serializers.ExerciseSummarySerializer
    queryset = Exercise.objects.none()

    def get_queryset(self) -> QuerySet[Exercise]:
        return rules.listed_exercises(user_of(self.request))

    @extend_schema(request=serializers.ChosenExerciseSerializer, responses=EXERCISE)
    def post(self, request: Request) -> Response:
        """A question of your choice, with new numbers."""
        wish = validated(serializers.ChosenExerciseSerializer, request)
        question = get_object_or_404(
            rules.known_questions(user_of(request)), slug=wish.pop("question")
        )
        return _whole(selection.exercise_on(user_of(request), question, **wish))


class ExerciseDetail(APIView):
    @extend_schema(responses=EXERCISE)
    def get(self, request: Request, pk: int) -> Response:
        """An exercise with the hints taken, and with its solution once it is answered."""
        exercise = _own(request, pk)
        rules.require_not_withheld(user_of(request), exercise.version.question_id)
        answers.catch_up(exercise)
        return _whole(exercise)


class ExerciseAnswerView(APIView):
    @extend_schema(request=serializers.ExerciseAnswerSerializer, responses=EXERCISE)
    def post(self, request: Request, pk: int) -> Response:
        """Answer with `option` or `entries`. An unreadable answer gets 400, and is not marked."""
        exercise = _own(request, pk)
        answers.answer(exercise, **validated(serializers.ExerciseAnswerSerializer, request))
        return _whole(exercise)


class ReadingView(APIView):
    @extend_schema(
        request=serializers.TypedEntriesSerializer,
        responses={200: serializers.EntryEchoSerializer(many=True), 409: ProblemSerializer},
    )
    def post(self, request: Request, pk: int) -> Response:
        """How typed entries would be read. Nothing is marked or stored."""
        entries = validated(serializers.TypedEntriesSerializer, request)["entries"]
        return Response([e._asdict() for e in answers.read_entries(_own(request, pk), entries)])


class HintView(APIView):
    @extend_schema(request=serializers.HintNumberSerializer, responses=EXERCISE)
    def post(self, request: Request, pk: int) -> Response:
        """Take the next hint, named by its number so that the request is safe to repeat."""
        exercise = _own(request, pk)
        hints.take_hint(exercise, **validated(serializers.HintNumberSerializer, request))
        return _whole(exercise)


class RevealView(APIView):
    @extend_schema(request=None, responses=EXERCISE)
    def post(self, request: Request, pk: int) -> Response:
        """Give up, and get the solution."""
        exercise = _own(request, pk)
        answers.reveal(exercise)
        return _whole(exercise)


class SkipView(APIView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, pk: int) -> Response:
        """Set an open exercise aside. It counts for nothing."""
        answers.skip(_own(request, pk))
        return Response(status=204)


urlpatterns = [
    path("next/", NextView.as_view(), name="practice-next"),
    path("exercises/", ExerciseList.as_view(), name="exercises"),
    path("exercises/<int:pk>/", ExerciseDetail.as_view(), name="exercise"),
    path("exercises/<int:pk>/answer/", ExerciseAnswerView.as_view(), name="exercise-answer"),
    path("exercises/<int:pk>/reading/", ReadingView.as_view(), name="exercise-reading"),
    path("exercises/<int:pk>/hint/", HintView.as_view(), name="exercise-hint"),
    path("exercises/<int:pk>/reveal/", RevealView.as_view(), name="exercise-reveal"),
    path("exercises/<int:pk>/skip/", SkipView.as_view(), name="exercise-skip"),
]
