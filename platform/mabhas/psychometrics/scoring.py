"""The one place that turns answers into marks. Everything is an exact fraction."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import Literal


class Outcome(StrEnum):
    RIGHT = "r"
    WRONG = "w"
    BLANK = "b"
    VOID = "v"


@dataclass(frozen=True)
class Rule:
    """How a paper is marked. The defaults are the licensure exam's."""

    penalty: Fraction = Fraction(1, 3)
    pass_percent: Fraction = Fraction(50)
    void: Literal["credit", "drop"] = "credit"

    def __post_init__(self) -> None:
        if self.penalty < 0:
            raise ValueError("The penalty is what a wrong answer costs, so it cannot be negative.")
        if not 0 <= self.pass_percent <= 100:
            raise ValueError("The pass mark must be between 0 and 100 percent.")
        if self.void not in ("credit", "drop"):
            raise ValueError(f'A void question is either "credit" or "drop", not {self.void!r}.')


LICENSURE = Rule()


@dataclass(frozen=True)
class Score:
    right: int  # includes void questions when the rule credits them
    wrong: int
    blank: int
    void: int
    points: Fraction
    out_of: int
    percent: Fraction
    passed: bool
    lost: Fraction  # what the wrong answers cost


def outcome(marked: Collection[int], key: Collection[int]) -> Outcome:
    """An empty key voids the question. Several marks are wrong, even if the key accepts each."""
    if not key:
        return Outcome.VOID
    if not marked:
        return Outcome.BLANK
    chosen = set(marked)
    return Outcome.RIGHT if len(chosen) == 1 and chosen <= set(key) else Outcome.WRONG


def score(outcomes: Iterable[Outcome | str], rule: Rule = LICENSURE) -> Score:
    """Mark one paper. A stored string of outcome letters, such as "rrwb", will do."""
    counts = {Outcome(letter): count for letter, count in Counter(outcomes).items()}
    right, wrong, blank, void = (counts.get(kind, 0) for kind in Outcome)
    if rule.void == "credit":
        right += void
    out_of = right + wrong + blank
    lost = Fraction(rule.penalty) * wrong
    points = right - lost
    percent = 100 * points / out_of if out_of else Fraction(0)
    passed = out_of > 0 and percent >= rule.pass_percent
    return Score(right, wrong, blank, void, points, out_of, percent, passed, lost)
