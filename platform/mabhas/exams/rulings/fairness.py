"""Variants drawn after a ruling offer an option for each reading that it accepts.

The author's key stays among the options, so such a variant is as sound after a reversal.
"""

import secrets
from collections.abc import Iterable
from dataclasses import replace

from mabhas.exams.rulings.carrying import KEY, samples_of
from mabhas.exams.rulings.readings import run
from mabhas.exams.rulings.record import Key
from mabhas.exams.rulings.workings import RuledVariant, Way
from solver.errors import QuestionError
from solver.formulas.runtime import FAILURES
from solver.model.question import Question
from solver.variants.draws import Option, Variant, options_of
from solver.variants.options import option_maker
from solver.variants.randomness import stream


def _option_for(way: Way, variant: Variant) -> Option | None:
    random, question = stream(str(variant.seed)), variant.question
    try:
        if way.working:
            options = options_of(way.working.question, way.working.values, random)
        elif way.result and not (question.verdicts or question.answer.ladder):
            options = option_maker(question).make(way.result.values, variant.values, random)
        else:
            return None
    except (QuestionError, *FAILURES):
        return None
    return next((option._replace(correct=False) for option in options if option.correct), None)


def _size(option: Option) -> tuple[float, ...]:
    return option.values or ()


def _offering(ruled: RuledVariant, way: Way) -> Variant | None:
    """With an option for `way` in place of a wrong one, if that leaves the other keys alone."""
    variant, option = ruled.drawn, _option_for(way, ruled.drawn)
    spare = [n for n, o in enumerate(variant.options) if not o.correct and n + 1 not in ruled.key]
    secrets.SystemRandom().shuffle(spare)
    for place in spare if option else ():
        assert option
        options = [*variant.options[:place], option, *variant.options[place + 1 :]]
        if list(variant.options) == sorted(variant.options, key=_size):
            options.sort(key=_size)
        changed = replace(variant, options=options)
        own = run(variant.question, KEY, changed)
        if own and own.positions == changed.key:
            return changed
    return None


def made_fair(variant: Variant, key: Key) -> Variant | None:
    """None if these numbers allow no fair options."""
    if key.is_original:
        return variant
    ruled = RuledVariant(variant, key)
    if variant.question.printed or not key.readings:  # Fixed options are what they are.
        return variant if ruled.key else None
    for index in range(len(key.readings)):
        if not ruled.ways[index].places:
            if (changed := _offering(ruled, ruled.ways[index])) is None:
                return None
            ruled = RuledVariant(changed, key)
    return ruled.drawn if all(way.places for way in ruled.ways) else None


def first_fair(variants: Iterable[Variant], key: Key) -> Variant | None:
    return next(filter(None, (made_fair(variant, key) for variant in variants)), None)


def rests(question: Question, key: Key) -> bool:
    """Whether practice cannot follow the key: it is void, or no steps lead to it."""
    if key.is_original:
        return False
    fair = first_fair(samples_of(question), key)
    return fair is None or not RuledVariant(fair, key).follows
