"""What a ruling accepts, in words."""

from django.utils.translation import gettext as _

from mabhas.core.wording import language, localized, number
from mabhas.exams.models import KeyRuling
from mabhas.exams.rulings.carrying import samples_of
from mabhas.exams.rulings.readings import Reading, Versions
from questions.bank.compiled import compiled_question
from solver.variants.draws import Variant


def _worded(reading: Reading, sample: Variant | None, versions: Versions) -> str:
    match reading["kind"]:
        case "key":
            return _("The original key")
        case "steps":
            return ", ".join(f"`{name} = {formula}`" for name, formula in reading["set"].items())
        case "version":
            return _("Version %(number)s") % {"number": number(versions[reading["id"]].number)}
        case "option":
            label = _("Option %(number)s") % {"number": number(reading["source"])}
            texts = (
                [o.text for o in sample.options if o.source == reading["source"]] if sample else []
            )
            return ": ".join([label, *map(localized, texts)])
    why = sample.question.explain(reading["id"], sample.values, language()) if sample else ""
    return _("The result of this “mistake”: %(why)s") % {"why": why or reading["id"]}


def accepted_by(ruling: KeyRuling, versions: Versions) -> list[str]:
    """Markdown, as the readings were named on the version ruled on."""
    if not ruling.readings:
        return []
    sample = next(iter(samples_of(compiled_question(versions[ruling.version_id]))), None)
    return [_worded(reading, sample, versions) for reading in ruling.readings]
