"""A question's images, addressed by their content."""

import base64
import hashlib
from collections.abc import Callable

from django.urls import reverse

import solver.question
from questions.models import Image


def _image(sheet: solver.question.Question, name: str) -> Image:
    content = base64.b64decode(sheet.data["images"][name])
    return Image(digest=hashlib.sha256(content).hexdigest(), content=content)


def store_images(sheet: solver.question.Question) -> None:
    images = [_image(sheet, name) for name in sheet.data.get("images", {})]
    Image.objects.bulk_create(images, ignore_conflicts=True)


def image_urls(sheet: solver.question.Question) -> Callable[[str], str]:
    return lambda name: reverse("image", args=[_image(sheet, name).digest])
