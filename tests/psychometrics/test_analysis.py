import json
from dataclasses import asdict
from fractions import Fraction

import numpy as np
import pytest

from mabhas.psychometrics.analysis import BLANK, SEVERAL, ItemAnswers, analyze
from mabhas.psychometrics.arrays import logistic
from mabhas.psychometrics.classical import Band, Spread, kr20, mark_distribution
from mabhas.psychometrics.fairness import harder_values
from mabhas.psychometrics.irt import fit_2pl

SLOPES, DIFFICULTIES = np.linspace(0.8, 1.8, 15), np.linspace(1.2, -1.2, 15)


def simulated_scores(candidates):
    random = np.random.default_rng(0)
    chances = logistic(SLOPES * (random.normal(size=(candidates, 1)) - DIFFICULTIES))
    return (random.uniform(size=chances.shape) < chances).astype(float)


def test_kr20_matches_a_worked_example():
    # Item variances 3/16, 1/4 and 3/16; the totals' variance is 5/4.
    assert kr20(np.array([[1, 1, 1], [1, 1, 0], [1, 0, 0], [0, 0, 0.0]])) == pytest.approx(0.75)


def test_r_is_against_the_rest_score():
    scores = simulated_scores(50)
    items = [ItemAnswers("q", {"1.0"}, list(map(str, column))) for column in scores.T]
    expected = np.corrcoef(scores[:, 0], scores[:, 1:].sum(axis=1))[0, 1]
    assert analyze(items).items[0].r == pytest.approx(expected)


def test_only_the_miskeyed_item_is_suspected():
    wrong = np.random.default_rng(1).choice(["2", "3", "4"], size=(400, 15))
    choices = np.where(simulated_scores(400) == 1, "1", wrong).T.tolist()
    items = [ItemAnswers(f"q{n}", {"2" if n == 7 else "1"}, c) for n, c in enumerate(choices)]
    suspects = {item.item: item.suspect.option for item in analyze(items).items if item.suspect}
    assert suspects == {"q7": "1"}


def test_named_mistakes_blanks_and_unasked_candidates_are_counted_apart():
    choices = ["right", "no-factor", BLANK, SEVERAL, None]
    (item,) = analyze([ItemAnswers("q", {"right"}, choices, [60, 120, 180, None, None])]).items
    assert (item.asked, item.blank, item.several, item.p) == (4, 1, 1, 0.25)
    assert [(o.option, o.share) for o in item.options] == [("right", 0.25), ("no-factor", 0.25)]
    assert item.seconds == Spread(3, 120, 90, 120, 150)


@pytest.mark.parametrize("choices", [[], ["1"], ["1"] * 30, [BLANK] * 30, [None] * 3])
def test_what_is_undefined_is_null(choices):
    result = analyze([ItemAnswers("q", key, choices) for key in ({"1"}, {"1"}, {"1"}, ())])
    data = json.loads(json.dumps(asdict(result), allow_nan=False))
    assert data["kr20"] is None
    assert {(item["r"], item["slope"], item["suspect"]) for item in data["items"]} == {(None,) * 3}


def test_marks_fall_into_bands_by_their_exact_value():
    bands = mark_distribution([Fraction(-1, 3), Fraction(50), Fraction(100)])
    assert [b for b in bands if b.count] == [Band(-10, 0, 1), Band(50, 60, 1), Band(90, 100, 1)]


def test_2pl_recovers_its_parameters_when_items_are_routed_by_earlier_answers():
    scores = simulated_scores(8000)
    scores[scores[:, 5:10].sum(axis=1) >= 4, 10:] = np.nan
    result = fit_2pl(scores)
    assert result.converged
    assert result.slopes == pytest.approx(SLOPES, abs=0.2)
    assert result.difficulties == pytest.approx(DIFFICULTIES, abs=0.15)


def test_2pl_stays_finite_on_a_perfect_scale():
    result = fit_2pl((np.arange(600)[:, None] > np.arange(100, 600, 100)).astype(float))
    assert np.isfinite([result.slopes, result.difficulties]).all()
    assert list(result.difficulties) == sorted(result.difficulties)


def template_answers(seed, penalty=0.0, count=900):
    random = np.random.default_rng(seed)
    ability = random.normal(size=count)
    spans = random.integers(3, 11, count)
    # Weaker candidates happen to get the crowd, which must not make it look harder.
    uses = np.where(ability + random.normal(size=count) < 0, "crowd", "quiet")
    correct = random.uniform(size=count) < logistic(ability - penalty * (spans == 7))
    params = [{"span": int(s), "use": str(use)} for s, use in zip(spans, uses, strict=True)]
    return params, correct, ability


def test_a_value_that_makes_a_template_harder_is_found():
    found = harder_values(*template_answers(0, penalty=1.5))
    assert [(each.parameter, each.values) for each in found] == [("span", (7,))]


def test_fair_templates_are_seldom_accused():
    assert sum(bool(harder_values(*template_answers(seed))) for seed in range(100)) <= 5


def test_a_handful_of_answers_accuses_nothing():
    assert harder_values(*template_answers(0, penalty=9, count=20)) == []
