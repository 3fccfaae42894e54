"""The queue by question; closing, reopening and hiding objections."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.appeals.api import objection_serializers as shapes
from mabhas.appeals.api.objections import WHOLE, readable, whole
from mabhas.appeals.models import Objection
from mabhas.appeals.objections import junk, search, settlement, triage
from mabhas.core.api import queried, validated


class ObjectionGroupSerializer(serializers.Serializer[Any]):
    question = serializers.CharField(source="first.__str__")
    objections = shapes.ObjectionSummarySerializer(many=True)


class UnhidingSerializer(serializers.Serializer[Any]):
    all_of_filer = serializers.BooleanField(default=False)


class HidingSerializer(shapes.ObjectionTextSerializer, UnhidingSerializer):
    """The text is the reason, which the filer is shown."""


class GroupList(generics.GenericAPIView[Objection]):
    serializer_class = ObjectionGroupSerializer
    queryset = Objection.objects.none()

    @extend_schema(
        operation_id="objections_by_question",
        parameters=[shapes.ObjectionFilterSerializer],
        responses=ObjectionGroupSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """The same objections as `objections/`, grouped by question."""
        user, wanted = user_of(request), queried(shapes.ObjectionFilterSerializer, request)
        rows = search.narrowed(triage.queue(user, wanted["view"], wanted["order"]), user, wanted)
        ids: Any = search.ids_by_question(rows, wanted["order"])
        page: Any = self.paginate_queryset(ids)
        groups = ObjectionGroupSerializer(search.groups_of(page), many=True)
        return self.get_paginated_response(groups.data)


class CloseView(APIView):
    @extend_schema(request=shapes.ObjectionTextSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Close one that a ruling on its question left open. 409 `no-ruling` if none stands."""
        why = validated(shapes.ObjectionTextSerializer, request)["text"]
        settlement.close(readable(request, pk), user_of(request), why)
        return whole(request, pk)


class ReopenView(APIView):
    @extend_schema(request=shapes.ObjectionTextSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Return a settled or closed one to the queue."""
        why = validated(shapes.ObjectionTextSerializer, request)["text"]
        settlement.reopen(readable(request, pk), user_of(request), why)
        return whole(request, pk)


class HideView(APIView):
    @extend_schema(request=HidingSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Hide it as junk, or all of its filer's."""
        fields = validated(HidingSerializer, request)
        hide = junk.hide_all if fields["all_of_filer"] else junk.hide
        hide(readable(request, pk), user_of(request), fields["text"])
        return whole(request, pk)


class UnhideView(APIView):
    @extend_schema(request=UnhidingSerializer, responses=WHOLE)
    def post(self, request: Request, pk: int) -> Response:
        """Bring it back, or all of its filer's."""
        everything = validated(UnhidingSerializer, request)["all_of_filer"]
        restore = junk.restore_all if everything else junk.restore
        restore(readable(request, pk), user_of(request))
        return whole(request, pk)


urlpatterns = [
    path("objections/by-question/", GroupList.as_view(), name="objection-groups"),
    path("objections/<int:pk>/close/", CloseView.as_view(), name="objection-close"),
    path("objections/<int:pk>/reopen/", ReopenView.as_view(), name="objection-reopen"),
    path("objections/<int:pk>/hide/", HideView.as_view(), name="objection-hide"),
    path("objections/<int:pk>/unhide/", UnhideView.as_view(), name="objection-unhide"),
]
