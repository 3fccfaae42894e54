"""What a reading that was named on one version means on another."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from math import isclose

from mabhas.exams.rulings.readings import ORIGINAL_KEY, Reading, run
from questions.bank.calculations import mistake_sets, option_places, same_cause
from solver.errors import QuestionError
from solver.model.question import Question
from solver.solutions.readings import Reach
from solver.variants.draws import Variant, draw

SAMPLES = 24
[KEY] = ORIGINAL_KEY


@lru_cache(maxsize=64)
def samples_of(question: Question) -> list[Variant]:
    """A seed keeps its numbers from release to release, so what these decide never changes."""
    drawn = []
    for seed in range(SAMPLES if question.calculation.params else 1):
        with suppress(QuestionError):
            drawn.append(draw(question, seed))
    return drawn


def _same(first: Reach | None, second: Reach | None) -> bool:
    if first is None or second is None or len(first.values) != len(second.values):
        return False
    if not first.values:
        return first.positions == second.positions
    pairs = zip(first.values, second.values, strict=True)
    return first.keyed == second.keyed and all(isclose(a, b, rel_tol=1e-6) for a, b in pairs)


def _gives(question: Question, reading: Reading, of: Question) -> bool:
    samples = samples_of(question)
    return bool(samples) and all(
        _same(run(question, KEY, each), run(of, reading, each)) for each in samples
    )


def adopts(new: Question, old: Question, reading: Reading, of: Question | None = None) -> bool:
    """Whether the key of `new` is what the reading gives, as that of `old` was not."""
    return _gives(new, reading, of or old) and not _gives(old, reading, of or old)


def _runs_on(question: Question, reading: Reading) -> bool:
    return any(run(question, reading, each) for each in samples_of(question))


def option_on(new: Question, old: Question, reading: Reading) -> Sequence[Reading] | None:
    """Empty if the option is gone. None if one of the new options may be it, in other words."""
    places = option_places(old, new)
    if reading["source"] in places:
        return [{"kind": "option", "source": places[reading["source"]]}]
    return [] if new.printed and len(new.printed.options) == len(places) else None


def renamed(new: Question, old: Question, reading: Reading) -> Reading | None:
    """The same mistake, under the name that `new` has for it."""
    cause = same_cause(reading["id"], old, new) if reading["kind"] == "mistake" else None
    return {"kind": "mistake", "id": cause} if cause else None


def redone_on(new: Question, old: Question, reading: Reading) -> Reading | None:
    """The same change to another calculation; None if that lacks the steps for it."""
    if twin := renamed(new, old, reading):
        return twin
    steps = reading.get("set") or mistake_sets(old).get(reading.get("id", ""))
    redone = {"kind": "steps", "set": steps}
    return redone if steps and _runs_on(new, redone) else None
