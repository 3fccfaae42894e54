from django.db import models

from mabhas.exams.models import Paper


class Scan(models.Model):
    """How far the search for suspect keys has got on a paper."""

    paper = models.OneToOneField(Paper, models.CASCADE, related_name="scan")
    newest_grade_id = models.BigIntegerField()

    def __str__(self) -> str:
        return f"scan of paper {self.paper_id}"
