"""What every API module shares."""

from datetime import date
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import exception_handler

from mabhas.core.errors import Refused
from mabhas.core.typed_dates import read_date, unreadable
from mabhas.core.wording import localized
from solver.text.languages import Text


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refused):
        return Response({"detail": error.message, "code": error.code}, status=error.status)
    return exception_handler(error, context)


class ProblemSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField()
    code = serializers.CharField(required=False)


@extend_schema_field(OpenApiTypes.STR)
class LocalizedField(serializers.ReadOnlyField):
    """A stored `{fa, en}` text, in the language of the request."""

    def to_representation(self, value: Text) -> str:
        return localized(value)


class DayField(serializers.DateField):
    """Read as on the pages: the year tells a Jalali date from a Gregorian one."""

    def to_internal_value(self, value: Any) -> date:
        try:
            return read_date(str(value))[0]
        except ValueError:
            raise serializers.ValidationError(unreadable("1405-05-31")) from None


def validated(serializer: type[serializers.Serializer[Any]], request: Request) -> dict[str, Any]:
    """The request's body, or a 400 that names the fields at fault."""
    bound = serializer(data=request.data, context={"request": request})
    bound.is_valid(raise_exception=True)
    return dict(bound.validated_data)


def queried(serializer: type[serializers.Serializer[Any]], request: Request) -> dict[str, Any]:
    """As `validated`, for the query string."""
    bound = serializer(data=request.query_params)
    bound.is_valid(raise_exception=True)
    return dict(bound.validated_data)
