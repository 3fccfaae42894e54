"""What a reviewer decides, and the readings that it comes to."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from mabhas.appeals import typed_input
from mabhas.appeals.models import Objection, Verdict
from mabhas.appeals.objections import trials
from mabhas.appeals.objections.submission import option_count
from mabhas.core.errors import Refused
from mabhas.core.wording import localized, number
from mabhas.exams.grading.keys import Reading
from solver.text.languages import Text

MAX_REASON = 2_000


@dataclass(frozen=True)
class Decision:
    outcome: str
    reason: Text
    accept: Sequence[str] = ()  # names from `choices`
    steps: str = ""  # one more reading, or the correction
    template: str = ""  # the corrected question file
    all_papers: bool = False


@dataclass(frozen=True)
class Choice:
    name: str
    label: str
    reading: Reading


def outcomes_for(objection: Objection) -> list[Verdict]:
    return [each for each in Verdict if not (objection.printed and each == Verdict.CORRECTED)]


def _option(source: int, text: str = "") -> Choice:
    label = _("Option %(number)s") % {"number": number(source)}
    reading = {"kind": "option", "source": source}
    return Choice(f"option:{source}", f"{label}: {text}" if text else label, reading)


def _replacing(steps: str) -> Reading:
    return {"kind": "steps", "set": typed_input.read_replacements(steps)}


def _filers_reading(objection: Objection) -> list[Choice]:
    if not (objection.reading and objection.filed_at):
        return []
    return [Choice("reading", _("The objection's reading"), _replacing(objection.reading))]


def choices(objection: Objection) -> list[Choice]:
    """What a ruling can name. A drawn option cannot be: it differs for each candidate."""
    variant = trials.variant_of(objection)
    if variant is None:
        return [_option(source) for source in range(1, option_count(objection) + 1)]
    fixed = sorted((o.source, localized(o.text)) for o in variant.options if o.source)
    if objection.printed:
        return [_option(*each) for each in fixed]
    return [
        Choice("key", _("The original key"), {"kind": "key"}),
        *_filers_reading(objection),
        *(_option(*each) for each in fixed),
        *(
            Choice(
                f"mistake:{cause}",
                _("The result of this “mistake”: %(why)s") % {"why": why},
                {"kind": "mistake", "id": cause},
            )
            for cause, why in trials.causes_of(variant).items()
        ),
    ]


def names_of(objection: Objection, options: Sequence[int]) -> list[str]:
    """The choices that stand for what an objection argues, and for these of its options."""
    offered = choices(objection)
    if objection.printed:
        return [f"option:{option}" for option in options]
    if objection.evidence:
        return [each.name for each in offered if each.reading == objection.evidence["reading"]]
    if objection.reading:
        return ["reading"]
    variant = trials.variant_of(objection)
    held = [variant.options[option - 1] for option in options] if variant else []
    names = {f"option:{each.source}" if each.source else f"mistake:{each.mistake}" for each in held}
    return [each.name for each in offered if each.name in names]


def named_readings(objection: Objection, decision: Decision) -> list[Reading]:
    """For a changed key, or for the options accepted beside the key."""
    known = {choice.name: choice.reading for choice in choices(objection)}
    if unknown := [name for name in decision.accept if name not in known]:
        raise Refused(
            _("A ruling on this question cannot name “%(name)s”.") % {"name": unknown[0]},
            "unknown-reading",
        )
    readings = [reading for name, reading in known.items() if name in decision.accept]
    if decision.steps.strip():
        if objection.printed:
            raise Refused(_("A recommendation to the ministry names options, not steps."))
        typed_input.require_plain_decimals(decision.steps)
        trials.run_reading(trials.variant_of(objection), decision.steps, _("Steps to replace"))
        readings.append(_replacing(decision.steps))
    if not readings:
        raise Refused(_("Say which reading or option is accepted."), "no-reading")
    return readings


def describe(objection: Objection, readings: Sequence[Reading]) -> list[str]:
    """Each reading in words, as Markdown."""
    known = choices(objection) if readings else []
    texts = []
    for reading in readings:
        if reading["kind"] == "steps":
            texts += [f"`{name} = {formula}`" for name, formula in reading["set"].items()]
        elif reading["kind"] == "version":
            texts.append(_("The corrected template, on each candidate's own numbers"))
        else:
            labels = [choice.label for choice in known if choice.reading == reading]
            texts += labels or [_("A result accepted on another version")]
    return texts
