from django.apps import AppConfig


class ExamsConfig(AppConfig):
    name = "mabhas.exams"

    def ready(self) -> None:
        from mabhas.exams.reservations import withheld_from
        from questions.rules import WITHHOLDING

        WITHHOLDING.append(withheld_from)
