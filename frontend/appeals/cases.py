"""An objection's question and workings, ready for `question.html` and `workings.html`."""

import re
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any

from django.utils.html import format_html_join

from frontend.common.solutions import Worked, work_out
from mabhas.appeals.models import Objection
from mabhas.appeals.objections.trials import Trial, audit, try_readings, variant_of
from mabhas.appeals.rulings.decisions import describe
from mabhas.core.wording import language
from questions.bank.variant_pool import shown_in
from questions.index.citations import Citation

# Latin text up to the next Persian letter or bracket, without the punctuation at its end.
LATIN_RUN = re.compile(r"([A-Za-z0-9](?:[ -'*-~²³⁴°]*[A-Za-z0-9%²³⁴°])?)")


def _in_order(message: str) -> str:
    """Isolates each quantity and formula, which a right-to-left sentence would scramble."""
    if language() != "fa":
        return message
    pieces = LATIN_RUN.split(message)
    pairs = zip_longest(pieces[::2], pieces[1::2], fillvalue="")
    return format_html_join("", '{}<bdi dir="ltr">{}</bdi>', pairs)


@dataclass(frozen=True)
class Case:
    objection: Objection
    shown: dict[str, Any] | None = None
    worked: Worked | None = None
    names: tuple[str, ...] = ()  # of the parameters, for writing steps
    step_names: tuple[str, ...] = ()
    trials: tuple[Trial, ...] = ()
    audit: list[tuple[str, str, str]] | None = None
    citations: tuple[Citation, ...] = ()

    @property
    def cited(self) -> list[str]:
        """The numbers of its clauses and of the question's."""
        own = self.worked.clauses if self.worked else ()
        return [each.number for each in self.citations] + [each.number for each in own]


def case_of(objection: Objection) -> Case:
    variant = variant_of(objection)
    citations = tuple(objection.citations) if objection.pk else ()
    case = Case(objection, trials=tuple(try_readings(objection, variant)), citations=citations)
    if variant is None:
        return case
    stored = objection.variant
    shown = stored.shown(language()) if stored else shown_in(variant, language())
    worked = work_out(variant, key=objection.keyed, options_html=shown["options_html"])
    # The conclusion names the key, which is the very thing in dispute; the trials say it better.
    worked = replace(worked, solution=replace(worked.solution, conclusion_html=""))
    findings = audit(objection, variant)
    return replace(
        case,
        shown=shown,
        worked=worked,
        names=tuple(variant.params),
        step_names=tuple(variant.question.step_names),
        audit=None
        if findings is None
        else [(f.level, f.code, _in_order(f.advice(language()))) for f in findings],
    )


def rival_of(objection: Objection) -> list[str]:
    """In words, the reading that a suspect key's statistics favour."""
    return describe(objection, [objection.evidence["reading"]] if objection.evidence else [])
