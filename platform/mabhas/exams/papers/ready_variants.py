"""Keeping variants ready for the papers that can be started."""

import logging
import random
import time

from django.db import DatabaseError, InterfaceError
from django.db.models import Count, Q
from django.utils import timezone

from mabhas.exams.attempts import wording
from mabhas.exams.models import Paper, PaperQuestion, PaperStatus
from mabhas.exams.papers.blueprints import Stock, stock_of
from questions.bank import variant_pool
from questions.models import Variant

logger = logging.getLogger(__name__)


def _shortfall() -> dict[int, int]:
    """The pool size that each version has yet to reach."""
    papers = Paper.objects.filter(
        Q(closes_at=None) | Q(closes_at__gt=timezone.now()), status=PaperStatus.PUBLISHED
    )
    picks = PaperQuestion.objects.filter(paper__in=papers)
    picked = Stock(
        list(picks.values_list("question__current_id", flat=True)), variant_pool.POOL_SIZE
    )
    drawn = map(stock_of, papers.filter(picks=None))
    stocks = sorted([picked, *drawn], key=lambda stock: stock.pool_size)
    sizes = {version: stock.pool_size for stock in stocks for version in stock.versions}
    for size in set(sizes.values()):
        wanted = [version for version in sizes if sizes[version] == size]
        pooled = Variant.objects.filter(version_id__in=wanted, slot__lt=size)
        ready = pooled.exclude(packed=None).values("version_id")
        for row in ready.annotate(count=Count("slot")).filter(count=size):
            del sizes[row["version_id"]]
    return sizes


def unprepared_versions() -> list[int]:
    return sorted(_shortfall())


def prepare_variants(seconds: float) -> bool:
    """Work for about that long, so that grading never waits behind this. False if more is left."""
    waiting = list(_shortfall().items())
    # So that questions that fail cannot use up every turn.
    random.shuffle(waiting)
    stop = time.monotonic() + seconds
    for version_id, size in waiting:
        if time.monotonic() > stop:
            return False
        try:
            variant_pool.fill(version_id, size)
            wording.pack(version_id, size)
        except (DatabaseError, InterfaceError):
            raise
        except Exception:
            logger.exception("Could not prepare the variants of version %s", version_id)
    return True
