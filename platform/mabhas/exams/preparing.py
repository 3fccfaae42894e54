"""Keeping variants ready for the papers that can be started."""

import time

from django.db.models import Count, Q
from django.utils import timezone

from mabhas.exams.blueprints import possible_versions
from mabhas.exams.models import Paper, PaperStatus
from questions import pool
from questions.models import Variant


def unprepared_versions() -> list[int]:
    papers = Paper.objects.filter(
        Q(closes_at=None) | Q(closes_at__gt=timezone.now()), status=PaperStatus.PUBLISHED
    )
    wanted = {version for paper in papers for version in possible_versions(paper)}
    full = (
        Variant.objects.filter(version_id__in=wanted, slot__lt=pool.POOL_SIZE)
        .values("version_id")
        .annotate(ready=Count("slot"))
        .filter(ready=pool.POOL_SIZE)
    )
    return sorted(wanted - {row["version_id"] for row in full})


def prepare_variants(seconds: float) -> bool:
    """Work for about that long, so that grading never waits behind this. True when all is ready."""
    stop = time.monotonic() + seconds
    for version_id in unprepared_versions():
        if time.monotonic() > stop:
            return False
        pool.fill(version_id)
    return True
