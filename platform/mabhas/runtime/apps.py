from django.apps import AppConfig
from django.db.backends.signals import connection_created
from django.db.models.signals import post_migrate


class RuntimeConfig(AppConfig):
    name = "mabhas.runtime"

    def ready(self) -> None:
        from celery.signals import task_prerun

        from mabhas.runtime import broker, pooler, scheduler

        connection_created.connect(pooler.adapt)
        post_migrate.connect(broker.install, sender=self)
        task_prerun.connect(scheduler.note_start)
