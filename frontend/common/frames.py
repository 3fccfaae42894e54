"""A page that is the same for a whole hall: rendered and compressed once, with holes to fill."""

import re
import secrets
from collections.abc import Mapping, Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils import translation

from mabhas.core.pieces import Piece, piece_of, response_of

# Random, so that nobody's text can pass for a hole.
MARK = secrets.token_hex(16)
HOLE = re.compile(f"{MARK}(.+?){MARK}")


def hole(name: str) -> str:
    return f"{MARK}{name}{MARK}"


class Frame:
    """The template sees no request, so nothing of one visitor can reach another."""

    def __init__(self, template: str, lang: str, context: Mapping[str, Any]) -> None:
        with translation.override(lang):
            parts = HOLE.split(render_to_string(template, {"LANGUAGE_CODE": lang, **context}))
        self._fixed, self._holes = [piece_of(part) for part in parts[::2]], parts[1::2]

    def filled(self, request: HttpRequest, **fillings: str | Sequence[Piece]) -> HttpResponse:
        """The fillings are markup: escape what is text."""
        pieces = self._fixed[:1]
        for name, fixed in zip(self._holes, self._fixed[1:], strict=True):
            filling = fillings[name]
            pieces += [piece_of(filling)] if isinstance(filling, str) else filling
            pieces.append(fixed)
        return response_of(request, pieces)
