"""Item analysis: how each question and each of its options behaved, and which keys look wrong."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from mabhas.psychometrics.arrays import Floats
from mabhas.psychometrics.classical import Spread, correlation, kr20, spread
from mabhas.psychometrics.irt import fit_2pl

BLANK = ""
SEVERAL = "*"
MIN_SUSPECT_R = 0.10


@dataclass(frozen=True)
class ItemAnswers:
    """One item, with an entry for each candidate, in the same order for every item.

    A choice is any label: an option's number, or a mistake's id where options differ between
    candidates. It is BLANK, SEVERAL, or None for a candidate who was not asked.
    """

    item: str
    key: Collection[str]  # the right labels; empty for a void item
    choices: Sequence[str | None]
    seconds: Sequence[float | None] = ()


@dataclass(frozen=True)
class OptionStats:
    option: str
    keyed: bool
    count: int
    share: float
    r: float | None  # point-biserial with the rest score


@dataclass(frozen=True)
class SuspectKey:
    """Stronger candidates prefer this option to the key."""

    option: str
    r: float
    share: float
    key_r: float | None
    threshold: float
    candidates: int


@dataclass(frozen=True)
class ItemStats:
    item: str
    asked: int
    blank: int
    several: int
    p: float | None  # facility
    r: float | None
    slope: float | None
    difficulty: float | None
    options: tuple[OptionStats, ...]
    seconds: Spread | None
    suspect: SuspectKey | None


@dataclass(frozen=True)
class Analysis:
    """`dataclasses.asdict` of it is valid JSON."""

    kr20: float | None
    items: tuple[ItemStats, ...]
    abilities: tuple[float, ...]  # each candidate's, by the 2PL model
    converged: bool


def choice_label(marked: Collection[int]) -> str:
    """The entry in `ItemAnswers.choices` for the options marked on a sheet."""
    return SEVERAL if len(marked) > 1 else str(next(iter(marked), BLANK))


def analyze(items: Sequence[ItemAnswers]) -> Analysis:
    """A blank scores 0. Void items count toward nothing, though their options are described."""
    sizes = {len(item.choices) for item in items}
    if len(sizes) > 1:
        raise ValueError("Every item needs one choice for each candidate.")
    scores = np.full((max(sizes, default=0), len(items)), np.nan)
    for place, item in enumerate(items):
        if key := set(item.key):
            scores[:, place] = [np.nan if c is None else c in key for c in item.choices]
    model = fit_2pl(scores)
    right, counted = np.nansum(scores, axis=1), (~np.isnan(scores)).sum(axis=1)
    stats = []
    for place, item in enumerate(items):
        own = scores[:, place]
        # A share rather than a sum, so that candidates who were asked more do not seem abler.
        others = counted - ~np.isnan(own)
        rest = (right - np.nan_to_num(own)) / np.where(others > 0, others, np.nan)
        stats.append(_describe(item, own, rest, model.slopes[place], model.difficulties[place]))
    reliability = kr20(scores[:, [bool(item.key) for item in items]])
    return Analysis(reliability, tuple(stats), tuple(model.abilities.tolist()), model.converged)


def _describe(
    item: ItemAnswers, scores: Floats, rest: Floats, slope: float | None, difficulty: float | None
) -> ItemStats:
    labels = {*item.key, *(c for c in set(item.choices) if c is not None), BLANK, SEVERAL}
    codes = {label: code for code, label in enumerate(labels)}
    chosen = np.array([-1 if c is None else codes[c] for c in item.choices], dtype=np.intp)
    asked = int((chosen >= 0).sum())
    counts = {label: int((chosen == code).sum()) for label, code in codes.items()}
    comparable = (chosen >= 0) & ~np.isnan(rest)
    chosen, rest = chosen[comparable], rest[comparable]
    options = tuple(
        OptionStats(
            option=label,
            keyed=label in item.key,
            count=counts[label],
            share=counts[label] / max(asked, 1),
            r=correlation((chosen == codes[label]).astype(np.float64), rest),
        )
        for label in sorted(labels - {BLANK, SEVERAL}, key=lambda label: (len(label), label))
    )
    scored = bool(item.key and asked)
    r = correlation(scores[comparable], rest) if scored else None
    return ItemStats(
        item=item.item,
        asked=asked,
        blank=counts[BLANK],
        several=counts[SEVERAL],
        p=float(np.nanmean(scores)) if scored else None,
        r=r,
        slope=slope,
        difficulty=difficulty,
        options=options,
        seconds=spread(item.seconds),
        suspect=_suspect(options, r, len(rest)) if scored else None,
    )


def _suspect(options: Sequence[OptionStats], key_r: float | None, count: int) -> SuspectKey | None:
    rivals = [(option.r, option) for option in options if not option.keyed and option.r is not None]
    if not rivals:
        return None
    r, rival = max(rivals, key=lambda pair: pair[0])
    threshold = max(MIN_SUSPECT_R, 2 / math.sqrt(count))
    if r <= max(threshold, key_r or 0):
        return None
    return SuspectKey(rival.option, r, rival.share, key_r, threshold, count)
