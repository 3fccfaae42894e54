"""Importing a file: upload, read the preview, confirm."""

import json
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.accounts.rules import user_of
from mabhas.core.api import LocalizedField, ProblemSerializer, validated
from questions import rules
from questions.api.authoring.common import AudienceSerializer, AuthorView
from questions.api.authoring.draft_serializers import StudioUploadSerializer
from questions.models import ImportJob, ImportRow
from questions.transfer import import_jobs


class ImportSummarySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    stage = serializers.CharField(
        help_text="`reading`, `checking`, `ready` (to confirm), `storing`, `done` or `failed`."
    )
    format = serializers.CharField()
    total = serializers.IntegerField()
    done = serializers.IntegerField(help_text="Rows finished in this stage.")
    error = LocalizedField()


class ImportJobSerializer(ImportSummarySerializer):
    counts = serializers.SerializerMethodField(help_text="Rows, by outcome.")

    def get_counts(self, job: ImportJob) -> dict[str, int]:
        return import_jobs.counts(job)


class ImportRowSerializer(serializers.Serializer[Any]):
    where = LocalizedField()
    outcome = serializers.CharField(
        help_text="`new`, `draft`, `duplicate` or `skipped`; empty until it is checked."
    )
    notes = serializers.ListField(child=LocalizedField())
    remarks = serializers.ListField(child=LocalizedField())
    document = serializers.SerializerMethodField()
    draft = serializers.IntegerField(source="draft_id", allow_null=True)

    def get_document(self, row: ImportRow) -> dict[str, Any] | None:
        return json.loads(row.source) if row.source else None


def _job(request: Request, pk: int) -> ImportJob:
    return get_object_or_404(rules.imports_visible_to(user_of(request)), pk=pk)


class ImportList(AuthorView, generics.ListAPIView[ImportJob]):
    """Your imports, newest first."""

    serializer_class = ImportSummarySerializer
    parser_classes = [MultiPartParser]
    queryset = ImportJob.objects.none()

    def get_queryset(self) -> QuerySet[ImportJob]:
        return rules.imports_visible_to(user_of(self.request))

    @extend_schema(request=StudioUploadSerializer, responses={202: ImportJobSerializer})
    def post(self, request: Request) -> Response:
        """Upload a file. Nothing is stored in the bank until you confirm."""
        upload = validated(StudioUploadSerializer, request)["file"]
        job = import_jobs.begin(user_of(request), upload)
        return Response(ImportJobSerializer(job).data, status=202)


class ImportDetail(AuthorView):
    @extend_schema(responses=ImportJobSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(ImportJobSerializer(_job(request, pk)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """Forget the import. Questions that it has stored stay."""
        import_jobs.forget(_job(request, pk))
        return Response(status=204)


class ImportRows(AuthorView, generics.ListAPIView[ImportRow]):
    """The places that were skipped, and then each question of the file."""

    serializer_class = ImportRowSerializer
    queryset = ImportRow.objects.none()

    def get_queryset(self) -> QuerySet[ImportRow]:
        return _job(self.request, self.kwargs["pk"]).rows.defer("shown")


class ImportConfirm(AuthorView):
    @extend_schema(
        request=AudienceSerializer, responses={202: ImportJobSerializer, 409: ProblemSerializer}
    )
    def post(self, request: Request, pk: int) -> Response:
        """Store what the preview showed. Safe to repeat."""
        import_jobs.confirm(_job(request, pk), **validated(AudienceSerializer, request))
        return Response(ImportJobSerializer(_job(request, pk)).data, status=202)
