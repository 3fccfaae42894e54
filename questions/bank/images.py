"""A question's images, addressed by their content."""

import base64
import hashlib
from collections.abc import Callable, Mapping

from django.urls import reverse

import solver.model.question
from questions.models import Image, Question


def _image(encoded: str) -> Image:
    content = base64.b64decode(encoded)
    return Image(digest=hashlib.sha256(content).hexdigest(), content=content)


def digests_of(images: Mapping[str, str]) -> set[str]:
    return {_image(encoded).digest for encoded in images.values()}


def store_images(images: Mapping[str, str], question: Question | None = None) -> None:
    """From a question's `images`. They are as secret as the `question` that shows them."""
    stored = Image.objects.bulk_create(map(_image, images.values()), ignore_conflicts=True)
    if question is not None:
        link = Image.questions.through
        links = [link(image=image, question=question) for image in stored]
        link.objects.bulk_create(links, ignore_conflicts=True)


def image_urls(compiled: solver.model.question.Question) -> Callable[[str], str]:
    return lambda name: reverse("image", args=[_image(compiled.data["images"][name]).digest])
