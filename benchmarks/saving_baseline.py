"""The least that an authenticated DRF view can do to store an answer.

One validated body and one SQL upsert: no owner, deadline, ordering, range of options or lock.
"""

from typing import Any

from django.db import connection
from django.urls import path
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas import urls

CREATE_TABLE = """
CREATE TABLE bare_answer (
    attempt bigint, position smallint, option smallint, seq bigint, PRIMARY KEY (attempt, position)
)
"""
UPSERT = """
INSERT INTO bare_answer VALUES (%s, %s, %s, %s)
ON CONFLICT (attempt, position) DO UPDATE SET option = excluded.option, seq = excluded.seq
"""


class BareSerializer(serializers.Serializer[Any]):
    option = serializers.IntegerField(allow_null=True)
    seq = serializers.IntegerField()


class BareView(APIView):
    def put(self, request: Request, attempt: int, position: int) -> Response:
        body = BareSerializer(data=request.data)
        body.is_valid(raise_exception=True)
        answer = body.validated_data
        with connection.cursor() as cursor:
            cursor.execute(UPSERT, [attempt, position, answer["option"], answer["seq"]])
        return Response(answer)


urlpatterns = [
    path("api/bare/attempts/<int:attempt>/answers/<int:position>/", BareView.as_view()),
    *urls.urlpatterns,
]
