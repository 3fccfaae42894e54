"""A paper's item analysis as one user may see it, with the questions and choices named."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.wording import language, number
from mabhas.exams.analysis import responses
from mabhas.exams.analysis.item_analysis import PaperAnalysis, QuestionAnalysis
from mabhas.exams.models import Paper
from mabhas.exams.secrecy import withheld_in
from mabhas.psychometrics.analysis import OptionStats
from questions.bank.compiled import compiled_question
from questions.models import QuestionVersion
from solver.text.languages import localize
from solver.variants.draws import draw


@dataclass(frozen=True)
class Choice:
    stats: OptionStats
    offered: int
    name: str
    text: str  # Markdown


def visible_questions(
    paper: Paper, analysis: PaperAnalysis, user: User
) -> list[tuple[QuestionVersion, QuestionAnalysis]]:
    """Those that need a look come first: suspect keys, unfair values, then the least telling."""
    versions = (
        QuestionVersion.objects.exclude(question__in=withheld_in(paper, user))
        .select_related("question")
        .defer("source", "pinned")
        .in_bulk([question.version_id for question in analysis.questions])
    )
    ordered = sorted(
        analysis.questions,
        key=lambda q: (not q.is_suspect, not q.harder, 1 if q.stats.r is None else q.stats.r),
    )
    return [(versions[q.version_id], q) for q in ordered if q.version_id in versions]


def choices_of(version: QuestionVersion, question: QuestionAnalysis) -> list[Choice]:
    sample, lang = draw(compiled_question(version), 1), language()
    names = {
        responses.KEY: (_("The key"), ""),
        responses.FORMER_KEY: (_("The key before the ruling"), ""),
        responses.OTHER: (_("An invented value"), ""),
    }
    for label in (option.option for option in question.stats.options):
        if label.startswith(responses.MISTAKE):
            why = sample.question.explain(
                label.removeprefix(responses.MISTAKE), sample.values, lang
            )
            names[label] = (_("A named mistake"), why)
    for option in sample.options:
        if option.source:
            name = _("Option %(number)s") % {"number": number(option.source)}
            names[f"{responses.OPTION}{option.source}"] = (name, localize(option.text, lang))
    ordered = sorted(question.stats.options, key=lambda option: (not option.keyed, -option.count))
    return [Choice(o, question.offered.get(o.option, 0), *names[o.option]) for o in ordered]
