from django.apps import AppConfig
from django.db.models.signals import post_migrate


class RuntimeConfig(AppConfig):
    name = "mabhas.runtime"

    def ready(self) -> None:
        import mabhas.celery  # noqa: F401 (makes it the app that shared tasks bind to)
        from mabhas.runtime import broker

        post_migrate.connect(broker.install, sender=self)
