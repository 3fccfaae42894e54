"""Repairing an import's preview before it is confirmed."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.core.api import ProblemSerializer, validated
from questions.api.authoring.common import LARGEST_NUMBER, AuthorView
from questions.api.authoring.imports import ImportRowSerializer, job_for
from questions.models import RepairAction
from questions.transfer import repairs
from questions.transfer.repairs import Order
from questions.transfer.rewording import Wording
from solver import limits


def _number(help_text: str) -> serializers.IntegerField:
    return serializers.IntegerField(
        min_value=0, max_value=LARGEST_NUMBER, default=None, allow_null=True, help_text=help_text
    )


def _text(help_text: str) -> serializers.CharField:
    return serializers.CharField(default="", allow_blank=True, help_text=help_text)


class ImportOrderSerializer(serializers.Serializer[Any]):
    action = serializers.ChoiceField([*RepairAction.values, "undo"])
    row = _number("The row's id. Not for `paste` or `undo`.")
    line = _number("`split`: the index of the line that begins the second half.")
    stem = _text("`edit`, which replaces stem, options, key and explanation together.")
    options = serializers.ListField(
        child=serializers.CharField(allow_blank=True),
        default=list,
        max_length=limits.PRINTED_OPTIONS,
    )
    key = serializers.ListField(
        child=serializers.IntegerField(), default=list, help_text="`key` and `edit`."
    )
    explanation = _text("`edit`.")
    text = _text("`paste`: such as `1-3 2-1` or `3 1 4`.")
    part = _number("`paste`: which run of numbers, from 1, if the numbering starts again.")
    repair = _number("`undo`: the repair's id.")


class ImportRepairedSerializer(serializers.Serializer[Any]):
    repair = serializers.IntegerField(allow_null=True, help_text="Null after `undo`.")
    rows = ImportRowSerializer(many=True, help_text="Those that it made, or brought back.")
    warnings = serializers.ListField(child=serializers.CharField())


class ImportRepairs(AuthorView):
    @extend_schema(
        request=ImportOrderSerializer,
        responses={200: ImportRepairedSerializer, 409: ProblemSerializer},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Make or undo one repair. A row that has been changed since you read it gives 409."""
        job, sent = job_for(request, pk), validated(ImportOrderSerializer, request)
        reply: dict[str, Any]
        if sent["action"] == "undo":
            reply = {"repair": None, "rows": repairs.undo(job, sent["repair"] or 0), "warnings": []}
        else:
            wording = Wording(sent["stem"], sent["options"], sent["key"], sent["explanation"])
            order = Order(
                sent["action"], sent["row"], sent["line"], wording, sent["text"], sent["part"]
            )
            made = repairs.repair(job, order)
            reply = {"repair": made.repair.pk, "rows": made.rows, "warnings": made.warnings}
        return Response(ImportRepairedSerializer(reply).data)
