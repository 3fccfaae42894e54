from django.apps import AppConfig


class QuestionsConfig(AppConfig):
    name = "questions"

    def ready(self) -> None:
        from questions.listing import list_version
        from questions.publishing import version_published

        version_published.connect(list_version)
