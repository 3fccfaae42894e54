from django.apps import AppConfig


class QuestionsConfig(AppConfig):
    name = "questions"

    def ready(self) -> None:
        from questions.index.terms import on_published
        from questions.listing import list_version
        from questions.publishing import version_published

        version_published.connect(list_version)
        version_published.connect(on_published)
