"""A sitting's dossier: its letter, its entries and their enclosures."""

import base64
from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import can_author, can_review, permission, user_of
from mabhas.appeals import rules
from mabhas.appeals.api import dossier_serializers as shapes
from mabhas.appeals.api.objections import readable
from mabhas.appeals.models import Attachment, Objection, Sitting
from mabhas.appeals.official import dossier, dossier_editing, enclosures
from mabhas.core.api import ProblemSerializer, queried, validated

REFUSALS = {403: ProblemSerializer, 409: ProblemSerializer}
DONE = {204: None, **REFUSALS}


def _sitting(request: Request, pk: int) -> Sitting:
    return get_object_or_404(rules.with_dossiers_for(user_of(request)), pk=pk)


def _attachment(request: Request, pk: int) -> Attachment:
    return get_object_or_404(rules.attachments_shown_to(user_of(request)), pk=pk)


class Dossier(generics.ListAPIView[Objection]):
    permission_classes = [permission(can_author)]
    serializer_class = shapes.DossierEntrySerializer
    queryset = Objection.objects.none()

    def get_queryset(self) -> QuerySet[Objection]:
        sitting = _sitting(self.request, self.kwargs["pk"])
        wanted = queried(shapes.DossierFilterSerializer, self.request)["entries"]
        if wanted == "eligible":
            rules.require(can_review(user_of(self.request)))
            return dossier.eligible(sitting)
        return dossier.entries(sitting, recommended_only=wanted == "recommended")

    @extend_schema(parameters=[shapes.DossierFilterSerializer])
    def get(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        """The objections that go to the ministry, in order. For tutors and reviewers."""
        page = self.paginate_queryset(self.get_queryset())
        context = {"enclosed": enclosures.by_entry(_sitting(request, kwargs["pk"]))}
        entries = shapes.DossierEntrySerializer(page, many=True, context=context)
        return self.get_paginated_response(entries.data)


class LetterView(APIView):
    permission_classes = [permission(can_author)]

    @extend_schema(responses=shapes.DossierLetterSerializer)
    def get(self, request: Request, pk: int) -> Response:
        letter = dossier.letter_of(_sitting(request, pk))
        return Response(shapes.DossierLetterSerializer(letter).data)

    @extend_schema(
        request=shapes.DossierLetterSerializer,
        responses={200: shapes.DossierLetterSerializer, **REFUSALS},
    )
    def put(self, request: Request, pk: int) -> Response:
        """Fields that are left out stay as they are."""
        fields = validated(shapes.DossierLetterSerializer, request)
        dossier_editing.write_letter(_sitting(request, pk), user_of(request), **fields)
        return self.get(request, pk)


class OrderView(APIView):
    @extend_schema(request=shapes.DossierOrderSerializer, responses=DONE)
    def put(self, request: Request, pk: int) -> Response:
        """These come first, and the rest follow by question number."""
        ids = validated(shapes.DossierOrderSerializer, request)["objections"]
        dossier_editing.put_in_order(_sitting(request, pk), user_of(request), ids)
        return Response(status=204)


class EntryView(APIView):
    @extend_schema(request=shapes.DossierEntryChangeSerializer, responses=DONE)
    def put(self, request: Request, pk: int) -> Response:
        """Choose or reword its entry. Fields that are left out stay as they are."""
        objection, user = readable(request, pk), user_of(request)
        fields = validated(shapes.DossierEntryChangeSerializer, request)
        included = fields.pop("included", None)
        dossier_editing.reword(objection, user, **fields)
        if included is not None:
            dossier_editing.choose(objection, user, included)
        return Response(status=204)

    @extend_schema(responses=DONE)
    def delete(self, request: Request, pk: int) -> Response:
        """Restore the original wording."""
        dossier_editing.restore_wording(readable(request, pk), user_of(request))
        return Response(status=204)


class EnclosureView(APIView):
    @extend_schema(
        request=shapes.NewEnclosureSerializer,
        responses={202: shapes.EnclosureSerializer, **REFUSALS},
    )
    def put(self, request: Request, pk: int) -> Response:
        """Put the file in the dossier. A worker then makes its pictures."""
        fields = validated(shapes.NewEnclosureSerializer, request)
        enclosure = enclosures.enclose(_attachment(request, pk), user_of(request), **fields)
        return Response(shapes.EnclosureSerializer(enclosure).data, status=202)

    @extend_schema(responses=DONE)
    def delete(self, request: Request, pk: int) -> Response:
        enclosures.take_out(_attachment(request, pk), user_of(request))
        return Response(status=204)


class ConsentView(APIView):
    @extend_schema(request=None, responses=DONE)
    def put(self, request: Request, pk: int) -> Response:
        """Allow your file in the dossier. Filing an objection allows all of its files."""
        enclosures.consent(_attachment(request, pk), user_of(request), given=True)
        return Response(status=204)

    @extend_schema(responses=DONE)
    def delete(self, request: Request, pk: int) -> Response:
        """Keep your file out of the dossier."""
        enclosures.consent(_attachment(request, pk), user_of(request), given=False)
        return Response(status=204)


class PictureView(APIView):
    @extend_schema(responses=shapes.EnclosedContentSerializer)
    def get(self, request: Request, pk: int) -> Response:
        if not (picture := enclosures.picture_for(user_of(request), pk)):
            raise Http404
        content = base64.b64encode(picture.content).decode()
        return Response({**shapes.EnclosedPictureSerializer(picture).data, "content": content})


urlpatterns = [
    path("sittings/<int:pk>/dossier/", Dossier.as_view(), name="dossier"),
    path("sittings/<int:pk>/dossier/letter/", LetterView.as_view(), name="dossier-letter"),
    path("sittings/<int:pk>/dossier/order/", OrderView.as_view(), name="dossier-order"),
    path("objections/<int:pk>/entry/", EntryView.as_view(), name="dossier-entry"),
    path("attachments/<int:pk>/enclosure/", EnclosureView.as_view(), name="enclosure"),
    path("attachments/<int:pk>/consent/", ConsentView.as_view(), name="attachment-consent"),
    path("enclosed-pictures/<int:pk>/", PictureView.as_view(), name="enclosed-picture"),
]
