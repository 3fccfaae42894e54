from django.db import models


class PeriodicRun(models.Model):
    """When a periodic task was last sent, and when a worker last took it up."""

    task = models.TextField(primary_key=True)
    sent_at = models.DateTimeField(null=True)
    started_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.task
