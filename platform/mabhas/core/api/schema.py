"""The OpenAPI document. Anyone may ask for it, and writing it is slow, so a process keeps it."""

from typing import Any

from django.http import HttpResponse
from django.utils.translation import get_language
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularAPIView
from rest_framework.request import Request

from mabhas.core.memory import Memory

_written: Memory[tuple[str | None, ...], tuple[bytes, dict[str, str]]] = Memory(most=4)


class SchemaView(SpectacularAPIView):
    @extend_schema(exclude=True)
    def get(self, request: Request, *args: Any, **kwargs: Any) -> HttpResponse:
        options = [request.GET.get(name) for name in ("lang", "version")]
        asked = (get_language(), request.accepted_media_type, *options)
        if not (document := _written.known([asked]).get(asked)):
            response = super().get(request, *args, **kwargs)  # type: ignore[no-untyped-call]
            self.finalize_response(request, response).render()
            document = response.content, dict(response.headers)
            _written.keep({asked: document})
        content, headers = document
        return HttpResponse(content, headers=headers)
