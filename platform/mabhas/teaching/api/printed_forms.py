"""Printed forms, and their filled sheets."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.core.api import validated
from mabhas.core.wording import language
from mabhas.teaching import uploads
from mabhas.teaching.api.common import (
    REFUSALS,
    ClassPersonSerializer,
    TableLineSerializer,
    TableUploadSerializer,
    TableView,
    TutorView,
    table_schema,
)
from mabhas.teaching.api.paper_serializers import PreviewedItemSerializer
from mabhas.teaching.print import answer_sheet_files, answer_sheets, keyed_sheets, printed_forms


class PrintedFormSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    letter = serializers.CharField()


class PrintedFormDetailSerializer(PrintedFormSerializer):
    items = PreviewedItemSerializer(many=True)


class ImportedSheetSerializer(TableLineSerializer):
    form = serializers.CharField(allow_blank=True)
    answered = serializers.IntegerField()
    attempt = serializers.IntegerField(allow_null=True)


class KeyedRowSerializer(serializers.Serializer[Any]):
    username = serializers.CharField(max_length=150)
    form = serializers.CharField(max_length=20, allow_blank=True, help_text="A to D, or 1 to 4.")
    answers = serializers.CharField(
        max_length=keyed_sheets.LONGEST_ROW,
        allow_blank=True,
        help_text="A digit a question: 0 for a blank, `*` for several marks. Spaces are ignored.",
    )


class KeyedSheetsSerializer(serializers.Serializer[Any]):
    rows = serializers.ListField(child=KeyedRowSerializer(), max_length=1000)
    dry_run = serializers.BooleanField(default=False, help_text="Only say what would happen.")


class StoredRowSerializer(serializers.Serializer[Any]):
    candidate = ClassPersonSerializer()
    form = serializers.IntegerField(allow_null=True)
    answers = serializers.CharField(allow_blank=True)
    attempt = serializers.IntegerField(allow_null=True)


class FormList(TutorView):
    @extend_schema(responses=PrintedFormSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        return Response(PrintedFormSerializer(self.paper().forms.all(), many=True).data)

    @extend_schema(request=None, responses={200: PrintedFormSerializer(many=True), **REFUSALS})
    def post(self, request: Request, pk: int) -> Response:
        """Draw forms A to D. Asking again gives the same forms."""
        forms = printed_forms.make_forms(self.paper(), self.user)
        return Response(PrintedFormSerializer(forms, many=True).data)


class FormDetail(TutorView):
    @extend_schema(responses={200: PrintedFormDetailSerializer, **REFUSALS})
    def get(self, request: Request, pk: int, number: int) -> Response:
        """A form's questions, with the key as it now stands."""
        form = get_object_or_404(self.paper().forms, number=number)
        items = [
            {"position": position, "question": variant.version.question.slug, "key": key}
            | variant.shown(language())
            for position, variant, key, _ruled in printed_forms.items_of(form, self.user)
        ]
        found = {"number": form.number, "letter": form.letter, "items": items}
        return Response(PrintedFormDetailSerializer(found).data)


class BlankTable(TableView):
    @table_schema
    def get(self, request: Request, pk: int, kind: str) -> HttpResponse:
        """The table to type the sheets into, with a row for each member."""
        return self.send(answer_sheet_files.blank_table(self.paper(), kind))


class Sheets(TutorView):
    parser_classes = [MultiPartParser]

    @extend_schema(
        request=TableUploadSerializer,
        responses={200: ImportedSheetSerializer(many=True), **REFUSALS},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Import and grade filled sheets. The reply has a line for each row."""
        paper, upload = self.paper(), validated(TableUploadSerializer, request)
        act = answer_sheets.preview_sheets if upload["dry_run"] else answer_sheets.import_sheets
        lines = act(paper, uploads.content_of(upload["file"]), self.user)
        return Response(ImportedSheetSerializer(lines, many=True).data)


class KeyedSheets(TutorView):
    @extend_schema(responses=StoredRowSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """Each candidate, with their sheet so far as a row of digits."""
        paper = self.paper()
        rows = keyed_sheets.stored_rows(paper, keyed_sheets.people_of(paper))
        return Response(StoredRowSerializer(rows, many=True).data)

    @extend_schema(
        request=KeyedSheetsSerializer,
        responses={200: ImportedSheetSerializer(many=True), **REFUSALS},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Save and grade sheets given as rows of digits. Safe to repeat."""
        paper, asked = self.paper(), validated(KeyedSheetsSerializer, request)
        rows = [keyed_sheets.KeyedRow(n, **row) for n, row in enumerate(asked["rows"], 1)]
        act = answer_sheets.preview_sheets if asked["dry_run"] else answer_sheets.import_sheets
        return Response(ImportedSheetSerializer(act(paper, rows, self.user), many=True).data)
