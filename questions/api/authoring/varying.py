"""Making a fixed draft vary."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.accounts.rules import user_of
from mabhas.core.api import ProblemSerializer, validated
from questions import rules
from questions.api.authoring import varying_serializers as shapes
from questions.api.authoring.common import AuthorView
from questions.api.authoring.draft_serializers import DraftSerializer
from questions.authoring import varying
from questions.models import Draft

REFUSALS = {400: ProblemSerializer, 409: ProblemSerializer}


def _draft(request: Request, pk: int) -> Draft:
    return get_object_or_404(rules.drafts_visible_to(user_of(request)), pk=pk)


class DraftVary(AuthorView):
    @extend_schema(responses={200: shapes.VaryOfferSerializer, **REFUSALS})
    def get(self, request: Request, pk: int) -> Response:
        """The numbers in a fixed draft's stem, and a recipe with names and ranges for them."""
        return Response(shapes.offer_data(varying.offer_for(_draft(request, pk))))

    @extend_schema(request=shapes.RecipeSerializer, responses={200: DraftSerializer, **REFUSALS})
    def post(self, request: Request, pk: int) -> Response:
        """Rewrite the draft by the recipe, whose steps must reach the original key."""
        draft, body = _draft(request, pk), validated(shapes.RecipeSerializer, request)
        saved = varying.make_vary(user_of(request), draft, body["revision"], shapes.recipe_in(body))
        return Response(DraftSerializer(saved).data)


class DraftTrial(AuthorView):
    @extend_schema(
        request=shapes.RecipeTrialSerializer,
        responses={200: shapes.VaryTrialSerializer, **REFUSALS},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Try a recipe: the steps' values, the key, mistakes and variants. Nothing is saved."""
        draft, body = _draft(request, pk), validated(shapes.RecipeTrialSerializer, request)
        recipe, sample = shapes.recipe_in(body), varying.Sample()
        trial = varying.trial_of(draft, body["revision"], recipe)
        if body["sample"]:
            sample = varying.sample_of(draft, trial, body["seed"])
        return Response(shapes.trial_data(recipe, trial, sample))
