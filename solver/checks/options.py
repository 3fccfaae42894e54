"""A sample of a question's options, and close-options."""

from collections import defaultdict
from contextlib import suppress

from solver import limits
from solver.checks.survey import Case, Survey
from solver.errors import Finding
from solver.formulas.program import Values
from solver.formulas.runtime import FAILURES
from solver.model.question import Question
from solver.variants.draws import options_of
from solver.variants.options import Option
from solver.variants.randomness import stream

_MISTAKE_SAMPLE = 400
_OPTION_SAMPLE = 60
_FIXED_SAMPLE = 12  # Only their order can change.

Drawn = list[tuple[Case, list[Option]]]


def _affordable(question: Question, size: int) -> int:
    work = (question.calculation.cost + 1) * (len(question.mistakes) + 1)
    return max(min(size, limits.CHECK_WORK // 20 // work), 20)


def sample_options(question: Question, survey: Survey) -> Drawn:
    """As candidates would get them."""
    groups = defaultdict(list)
    for case in survey.sample(1000) if question.balance else survey.variants:
        groups[question.keyed(case[1]) if question.balance else ()].append(case)
    varies = question.kind == "computed" or survey.distinct > 1
    random, pools = stream(f"{question.id}:options"), list(groups.values())
    drawn = []
    for _ in range(_affordable(question, _OPTION_SAMPLE) if varies else _FIXED_SAMPLE):
        pool = pools[next(random) % len(pools)]
        case = pool[next(random) % len(pool)]
        drawn.append((case, options_of(question, case[1], random)))
    return drawn


def _is_harmless(question: Question, index: int, values: Values) -> bool:
    with suppress(*FAILURES):
        if question.key_rule and question.miskeyed[index][1](values) != question.keyed(values):
            return False
        result = question.mistaken[index][1](values)
        return all(map(question.answer.accepts, result, question.exact(values)))
    return False


def close_options(question: Question, survey: Survey) -> list[Finding]:
    """A forgotten check that governs only sometimes is a fair mistake, hence "over half".

    A mistake turns a verdict only near the limit, so there it need only do so now and then.
    """
    cases = survey.sample(_affordable(question, _MISTAKE_SAMPLE))
    most = 0.98 if question.key_rule else 0.5
    findings = []
    for index, mistake in enumerate(question.mistakes):
        close = len(cases)
        for _, values in cases:
            close -= not _is_harmless(question, index, values)
            if close <= most * len(cases):
                break
        if close > most * len(cases):
            name, share = mistake.id, round(100 * close / len(cases))
            en, fa = (", within the tolerance,", "، در حد رواداری،") if most == 0.5 else ("", "")
            findings.append(
                Finding(
                    level="warning",
                    code="close-options",
                    message=f"Mistake '{name}' gives the right answer{en} in {share}% of the "
                    "variants. Change the ranges so that it matters, or drop it.",
                    message_fa=f"اشتباه '{name}' در {share}٪ نمونه‌ها{fa} به پاسخ درست "
                    "می‌رسد. بازه‌ها را چنان تغییر دهید که اثر کند، یا آن را حذف کنید.",
                    path=("mistakes", index),
                    in_form=(
                        f"This mistake gives the right answer{en} in {share}% of the variants. "
                        "Change the ranges so that it matters, or remove it.",
                        f"این اشتباه در {share}٪ نمونه‌ها{fa} به پاسخ درست می‌رسد. بازه‌ها را "
                        "چنان تغییر دهید که اثر کند، یا آن را حذف کنید.",
                    ),
                )
            )
    return findings
