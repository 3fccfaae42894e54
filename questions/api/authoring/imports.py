"""Importing a file: upload, read the preview, confirm."""

import json
from typing import Any

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_field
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
from questions.transfer import import_jobs, import_rows
from questions.transfer.sources import Source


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
        return import_rows.counts(job)


class ImportLineSerializer(serializers.Serializer[Any]):
    index = serializers.IntegerField(help_text="What a split names as its `line`.")
    text = serializers.CharField(help_text="Markdown.")


class ImportRowSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(help_text="A repair gives the rows that it changes new ids.")
    position = serializers.IntegerField(help_text="Its place in the preview.")
    kind = serializers.CharField(help_text="`question`, `text`, `gap`, `aside` or `dropped`.")
    number = serializers.IntegerField(allow_null=True, help_text="As printed in the file.")
    lines = serializers.SerializerMethodField(help_text="Its source, if the file is a booklet.")
    repair = serializers.IntegerField(source="made_by_id", allow_null=True)
    where = LocalizedField()
    outcome = serializers.CharField(
        help_text="`new`, `draft`, `duplicate` or `skipped`; empty until it is checked."
    )
    notes = serializers.ListField(child=LocalizedField())
    remarks = serializers.ListField(child=LocalizedField())
    document = serializers.SerializerMethodField()
    draft = serializers.IntegerField(source="draft_id", allow_null=True)

    @extend_schema_field(ImportLineSerializer(many=True))
    def get_lines(self, row: ImportRow) -> Any:
        if "source" not in self.context:
            self.context["source"] = Source(row.job)
        return ImportLineSerializer(self.context["source"].own_lines(row), many=True).data

    def get_document(self, row: ImportRow) -> dict[str, Any] | None:
        return json.loads(row.source) if row.source else None


def job_for(request: Request, pk: int) -> ImportJob:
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
        return Response(ImportJobSerializer(job_for(request, pk)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """Forget the import. Questions that it has stored stay."""
        import_jobs.forget(job_for(request, pk))
        return Response(status=204)


class ImportRows(AuthorView, generics.ListAPIView[ImportRow]):
    """The places that were skipped, and then each question of the file."""

    serializer_class = ImportRowSerializer
    queryset = ImportRow.objects.none()

    def get_queryset(self) -> QuerySet[ImportRow]:
        rows = job_for(self.request, self.kwargs["pk"]).rows.defer("shown")
        return rows.alias(read=~Q(source="")).order_by("read", "position")


class ImportConfirm(AuthorView):
    @extend_schema(
        request=AudienceSerializer, responses={202: ImportJobSerializer, 409: ProblemSerializer}
    )
    def post(self, request: Request, pk: int) -> Response:
        """Store what the preview showed. Safe to repeat."""
        import_jobs.confirm(job_for(request, pk), **validated(AudienceSerializer, request))
        return Response(ImportJobSerializer(job_for(request, pk)).data, status=202)
