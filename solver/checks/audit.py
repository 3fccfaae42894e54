"""The audit of a printed question's options and key."""

from collections.abc import Iterator

from solver.checks.survey import Case, Survey
from solver.errors import Finding, Place, excerpt
from solver.formulas.program import Values
from solver.model.answers import Numbers
from solver.model.keys import Printed
from solver.model.question import Question
from solver.text.languages import LANGUAGES, localize
from solver.typed import Unreadable
from solver.variants.fixed_options import read_option

_STATEMENTS = 1000
_NO_OPTION = {
    "nearest": ("no option is within 10% of it", "هیچ گزینه‌ای در فاصلهٔ ۱۰٪ آن نیست"),
    "at_least": ("every option is below that minimum", "همهٔ گزینه‌ها از این حداقل کمترند"),
    "at_most": ("every option is above that maximum", "همهٔ گزینه‌ها از این حداکثر بیشترند"),
}


def _finding(code: str, en: str, fa: str, path: Place, level: str = "error") -> Finding:
    return Finding(level=level, code=code, message=en, message_fa=fa, path=path)


def _listed(places: tuple[int, ...]) -> str:
    return ", ".join(map(str, places))


def _read(
    question: Question, printed: Printed, values: Values, lang: str
) -> tuple[list[Numbers | None], list[Finding]]:
    """An option without a digit, such as "none of these", is words and no fault."""
    options: list[Numbers | None] = []
    faults = []
    for index, templates in enumerate(printed.options):
        parts = [template.text(values, lang) for template in templates]
        try:
            options.append(read_option(parts, question.answer))
        except Unreadable as error:
            options.append(None)
            if any(character.isdigit() for character in "".join(parts)):
                shown = f"{index + 1} ({excerpt(', '.join(parts))})"
                faults.append(
                    _finding(
                        "dimension" if error.code == "dimension" else "syntax",
                        f"Option {shown} does not fit the answer. {localize(error.reason, 'en')} "
                        "Give its number in the answer's unit.",
                        f"گزینهٔ {shown} با پاسخ نمی‌خواند. {localize(error.reason, 'fa')} "
                        "عدد آن را با واحد پاسخ بنویسید.",
                        ("options", index),
                    )
                )
    return options, faults


def _audit(question: Question, printed: Printed, case: Case, lang: str) -> Iterator[Finding]:
    answer, key = question.answer, question.keyed(case[1])
    options, faults = _read(question, printed, case[1], lang)
    if question.key_rule and not any(options):  # They are statements, which only the key judges.
        yield from _twins(printed, key, case[1], lang)
        return
    yield from faults
    if any(fault.path == ("options", place - 1) for fault in faults for place in key):
        return
    exact = question.exact(case[1])
    right = answer.right_options(options, exact)
    if not right and any(options) and all(options[place - 1] is None for place in key):
        return  # The key is "none of these", and so it is.
    if right == key and len(key) == 1:
        return
    pairs = zip(exact, answer.steps, strict=True)
    result = ", ".join(step.text(value) for value, step in pairs)
    result += f" ({variant})" if (variant := question.calculation.describe(case[0])) else ""
    en, fa = f"The steps give {result}", f"گام‌ها به {result} می‌رسند"
    if not right:
        reason = _NO_OPTION[answer.pick]
        yield _finding(
            "no-correct-option",
            f"{en}, and {reason[0]}. Correct the options or the steps.",
            f"{fa} و {reason[1]}. گزینه‌ها یا گام‌ها را درست کنید.",
            ("options",),
        )
        return
    if len(right) > 1:
        yield _finding(
            "several-correct-options",
            f"{en}, so options {_listed(right)} are all right. Move them apart.",
            f"{fa}، پس گزینه‌های {_listed(right)} همگی درست‌اند. آن‌ها را از هم دور کنید.",
            ("options",),
            "warning" if right == key else "error",  # A key that accepts them all is fair.
        )
    if not set(key) <= set(right):
        yield _finding(
            "wrong-key",
            f"{en}, which makes option {_listed(right)} right, but the key is {_listed(key)}. "
            "Correct the key or the steps.",
            f"{fa} که گزینهٔ {_listed(right)} است، ولی کلید {_listed(key)} است. "
            "کلید یا گام‌ها را درست کنید.",
            ("key",),
        )


def _twins(printed: Printed, key: tuple[int, ...], values: Values, lang: str) -> Iterator[Finding]:
    """In a conceptual question, an option that repeats the key's words is right too."""
    texts = [
        [" ".join(part.text(values, lang).split()) for part in option] for option in printed.options
    ]
    keyed = [texts[place - 1] for place in key]
    for place, text in enumerate(texts, 1):
        if place not in key and text in keyed:
            yield _finding(
                "several-correct-options",
                f"Option {place} says the same as the key. Reword or remove it.",
                f"گزینهٔ {place} همان گزینهٔ کلید است. آن را تغییر دهید یا حذف کنید.",
                ("options", place - 1),
            )


def _statements(question: Question, printed: Printed, survey: Survey) -> list[Case]:
    """Statements with numbers in them are slow to write out, and only twins are looked for."""
    cases = survey.sample(_STATEMENTS)
    if any(part.names() for option in printed.options for part in option):
        return cases
    return list({question.keyed(case[1]): case for case in cases}.values())  # Only the key varies.


def audit_printed(question: Question, survey: Survey) -> list[Finding]:
    """Each fault is reported once, for the first variant that has it."""
    printed = question.printed
    if printed is None:
        return []
    bilingual = any(
        not isinstance(part.source, str) for option in printed.options for part in option
    )
    found: dict[tuple[str, Place], Finding] = {}
    for case in (
        survey.variants if question.answer_steps else _statements(question, printed, survey)
    ):
        for lang in LANGUAGES if bilingual else LANGUAGES[:1]:
            if question.answer_steps:
                findings = _audit(question, printed, case, lang)
            else:
                findings = _twins(printed, question.keyed(case[1]), case[1], lang)
            for finding in findings:
                found.setdefault((finding.code, finding.path), finding)
    return list(found.values())
