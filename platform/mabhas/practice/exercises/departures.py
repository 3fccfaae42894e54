"""What a walkthrough keeps for the notebook: a wrong clause, and the first step that departs."""

from collections.abc import Sequence
from typing import TypedDict

from mabhas.exams.results.losses import Loss
from solver.walkthroughs.judgements import Judgement
from solver.walkthroughs.prompts import Prompt

CLAUSE = "@clause"


class Departure(TypedDict):
    step: str
    mistake: str  # the named one that gives just this value, if any does
    kind: str  # a Loss, for want of a named mistake


def departures_of(wrong_clause: bool, judgements: Sequence[Judgement]) -> list[Departure]:
    found = [Departure(step=CLAUSE, mistake="", kind=Loss.RULE)] if wrong_clause else []
    if first := next((each for each in judgements if each.status == "departs"), None):
        prompt = first.prompt
        found.append(Departure(step=prompt.name, mistake=first.mistake, kind=_kind(prompt)))
    return found


def _kind(prompt: Prompt) -> Loss:
    """By what the step asks for. A value that is looked up has no arithmetic to go wrong."""
    if prompt.kind in ("condition", "verdict"):
        return Loss.LIMIT
    stated = prompt.step is not None and prompt.step.node.op in ("number", "property")
    return Loss.VALUE if prompt.kind == "row" or prompt.attribute or stated else Loss.UNEXPLAINED
