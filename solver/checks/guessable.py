"""guessable: the options give the key away, in one question or across many."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean, pstdev

from solver.checks.guessers import (
    BY_WORDS,
    CHANCE,
    LIMIT,
    PLACES,
    RANKS,
    RULES,
    across,
    by_avoiding,
    shared_words,
)
from solver.checks.survey import Survey
from solver.errors import Finding, Place, Wording
from solver.model.question import Question
from solver.text.languages import LANGUAGES, localize
from solver.variants.options import Option

_GIVEN_AWAY = 0.6  # a rule's rate on one question
_NEARLY_ALWAYS = 0.8  # for one of only two options, and for subtler rules on made options
_LEAST_VARIANTS = 8  # With fewer, any rule may be lucky.
_LEAST_QUESTIONS = 20
_DEVIATIONS = 2.0
_NAMED = 8

_CURES = {
    "size": (
        "Change the ranges, sizes or bounds so that wrong options fit on both sides of the key.",
        "بازه‌ها، اندازه‌ها یا کران‌ها را چنان تغییر دهید که در هر دو سوی پاسخ جای گزینهٔ نادرست باشد.",
    ),
    "fixed": (
        "Remove the fixed options and let the mistakes make them, or "
        "make the key follow the numbers.",
        "گزینه‌های ثابت را حذف کنید تا از اشتباه‌های رایج ساخته شوند، یا کلید را تابع عددها کنید.",
    ),
    "words": (
        "Reword the options so that they are alike in length and wording.",
        "گزینه‌ها را چنان بازنویسی کنید که در طول و واژه‌ها همانند باشند.",
    ),
}


def _warning(
    en: str, fa: str, path: Place, in_form: Wording | None = None, elsewhere: Wording | None = None
) -> Finding:
    return Finding(
        level="warning",
        code="guessable",
        message=en,
        message_fa=fa,
        path=path,
        in_form=in_form,
        elsewhere=elsewhere,
    )


def _usual_key(question: Question, survey: Survey) -> Iterator[Finding]:
    rule = question.key_rule
    if rule is None or survey.distinct < 2:
        return
    keys = Counter(question.keyed(values)[0] for _, values in survey.sample(1000))
    (place, count), total = keys.most_common(1)[0], keys.total()
    # `balance` evens out the keys that turn up often enough to be found.
    found = sum(count > total / 100 for count in keys.values())
    share = 1 / found if question.balance and found > 1 else count / total
    if share > (_NEARLY_ALWAYS if rule.count == 2 else _GIVEN_AWAY):
        en, fa = ("Verdict", "نتیجهٔ") if question.verdicts else ("Option", "گزینهٔ")
        en += (
            f" {place} is right in {share:.0%} of the variants. Change the ranges so that "
            "the others come up too"
        )
        fa += (
            f" {place} در {share * 100:.0f}٪ نمونه‌ها درست است. بازه‌ها را چنان تغییر دهید "
            "که بقیه هم پیش بیایند"
        )
        if found < 2:
            yield _warning(f"{en}.", f"{fa}.", rule.path)
            return
        yield _warning(
            f"{en}, or add `balance: true`.",
            f"{fa}، یا balance: true را بیفزایید.",
            rule.path,
            in_form=(
                f"{en}, or tick “Make each answer right equally often”.",
                f"{fa}، یا «همهٔ پاسخ‌ها به یک اندازه پیش بیایند» را تیک بزنید.",
            ),
            elsewhere=(
                f"{en}.",
                f"{fa}.",
            ),
        )


def _stands_out(options: Sequence[Option]) -> Iterator[Finding]:
    """One worded question proves nothing by its key being the longest, unless by far."""
    right = [place for place, option in enumerate(options) if option.correct]
    for lang in LANGUAGES if len(right) == 1 and len(options) > 2 else ():
        texts = [localize(option.text, lang) for option in options]
        lengths, shared = [len(text) for text in texts], shared_words(texts)
        length, common = lengths.pop(right[0]), shared.pop(right[0])
        for name, glaring in (
            ("longest", length > 1.75 * max(lengths) + 10),
            ("shortest", min(lengths) > 2 * length + 10),
            ("most-shared-words", common > 2 * max(shared) + 2),
        ):
            if glaring:
                (en, fa), rule = _CURES["words"], BY_WORDS[name]
                yield _warning(
                    f"The key is by far {rule['en']}. {en}",
                    f"کلید با فاصلهٔ زیاد پیداست: {rule['fa']}. {fa}",
                    ("options",),
                )
                return


def guessable(
    question: Question, survey: Survey, options: Sequence[Option], rates: Mapping[str, float]
) -> list[Finding]:
    """`options` are those of any one variant."""
    if question.key_rule and (usual := list(_usual_key(question, survey))):
        return usual
    if printed := question.printed:
        if not all(option.values for option in options):
            return [] if question.key_rule else list(_stands_out(options))
        if survey.distinct < 2 or not any(p.names() for parts in printed.options for p in parts):
            return []  # Options that never change have one rank, and no pattern to learn.
    # Where the key does not move, or few variants exist, learning ratios is learning the answer.
    learnable = survey.distinct >= _LEAST_VARIANTS and not (printed and not question.key_rule)
    scored = {
        name: rate
        for name, rate in rates.items()
        if name not in PLACES and (learnable or not name.startswith("ratios"))
    }

    def limit(name: str) -> float:
        return _GIVEN_AWAY if name in RANKS or printed else _NEARLY_ALWAYS

    name = max(scored, key=lambda name: scored[name] - limit(name), default="")
    if not name or scored[name] <= limit(name):
        return []
    share = min(100, round(100 * scored[name] * 4 / len(options)))
    (en, fa), rule = _CURES["fixed" if printed else "size"], RULES[name]
    return [
        _warning(
            f"Choosing {rule['en']} finds the key in {share}% of the variants. {en}",
            f"انتخاب {rule['fa']} در {share}٪ نمونه‌ها به کلید می‌رسد. {fa}",
            ("options",) if printed else ("answer",),
        )
    ]


def guessable_together(questions: Mapping[str, Mapping[str, float]]) -> list[Finding]:
    """From each question's rates: the rules that beat the limit by more than luck explains."""
    findings = []
    for name, rates in across(list(questions.values())).items():
        mean, rule = fmean(rates), RULES[name]
        luck = _DEVIATIONS * pstdev(rates) / math.sqrt(len(rates))
        rate = max(mean, by_avoiding(mean))
        if len(rates) < _LEAST_QUESTIONS or rate <= LIMIT or abs(mean - CHANCE) <= luck:
            continue
        sign = -1 if mean > CHANCE else 1
        ranked = sorted((sign * each[name], q) for q, each in questions.items() if name in each)
        worst = ", ".join(question for _, question in ranked[:_NAMED])
        en, fa = ("Choosing", "انتخاب") if mean > CHANCE else ("Ruling out", "کنار گذاشتن")
        findings.append(
            _warning(
                f"{en} {rule['en']} finds the key in {rate:.0%} of {len(rates)} questions, where "
                f"chance gives 25%. Begin with: {worst}.",
                f"{fa} {rule['fa']} در {rate * 100:.0f}٪ از {len(rates)} سؤال به کلید می‌رسد، "
                f"حال آنکه شانس 25٪ است. از این‌ها آغاز کنید: {worst}",
                (),
            )
        )
    return findings
