"""Every worked question of the bank can be gone through a step at a time."""

import re
from contextlib import suppress
from html import unescape

import pytest

import solver
from solver.formulas.runtime import FAILURES
from solver.text.display import rounded
from solver.text.numbers import numbers_in
from solver.walkthroughs.judgements import Judge, judged
from solver.walkthroughs.outcomes import right_cells, worked_from
from solver.walkthroughs.prompts import prompts_of
from solver.walkthroughs.wording import Wording
from tests.solver.walkthroughs.entries import entries_for, right_entries
from tests.support.bank import BY_CODE, check_each

pytestmark = pytest.mark.slow


def wrong_entries(variant, prompt):
    right = right_cells(variant, prompt)
    if prompt.kind == "number":
        return entries_for(prompt, [1.4 * cell or 7 * prompt.unit.factor for cell in right])
    taken = right[0] if isinstance(right[0], tuple) else right[:1]
    other = next(entry for entry, value in prompt.choices if value not in taken)
    return [other, *right_entries(variant, prompt)[1:]]


def statuses_after_a_slip(variant, prompts, slip):
    """Of a candidate who makes that one slip, and works on faithfully from it."""
    judge, statuses = Judge(variant), []
    for prompt in prompts:
        entries = []
        with suppress(*FAILURES, IndexError):  # The slip may lead off a table, or to no option.
            entries = entries_for(prompt, worked_from(variant, prompt, judge.own))
        entries = wrong_entries(variant, prompt) if prompt is slip else entries
        statuses.append(judge.judge(prompt, entries).status)
    return statuses


def check_wording(variant, prompts, lang):
    wording = Wording(variant, lang)
    stated = numbers_in(wording.stem)
    for place, prompt in enumerate(prompts):
        asked = wording.asked(prompt, prompts[place:])
        assert asked.caption_html, prompt.name
        assert len({choice.html for choice in asked.choices}) == len(prompt.choices), prompt.name
        shown = numbers_in(unescape(re.sub(r"<[^>]+>", "", asked.caption_html))) - stated
        # Only a placeholder can tell a value that varies; a constant may also be written out.
        quotes = prompt.step and variant.question.notes[prompt.step.name].names()
        for later in prompts[place:] if not prompt.attribute else ():
            if later.kind == "number" and (quotes or not later.step.node.names()):
                values = (abs(cell) / later.unit.factor for cell in right_cells(variant, later))
                assert not shown & set(map(rounded, values)), (prompt.name, later.name)


def check_walkthrough(question):
    variant = solver.draw(question, 1)
    prompts = prompts_of(variant)
    assert bool(prompts) == question.is_worked
    done, pending = judged(variant, {p.name: right_entries(variant, p) for p in prompts})
    assert ([each.status for each in done], pending) == (["right"] * len(prompts), [])
    for lang in ("fa", "en"):
        check_wording(variant, prompts, lang)
    for place, slip in enumerate(prompts):
        statuses = statuses_after_a_slip(variant, prompts, slip)
        assert [n for n, status in enumerate(statuses) if status == "departs"] == [place], slip.name


@pytest.mark.parametrize("code_id", BY_CODE)
def test_each_step_is_asked_untold_and_one_slip_is_blamed_on_its_own_step_alone(code_id):
    check_each(code_id, check_walkthrough)
