import math

import pytest

from mabhas.runtime.capacity.search import CLOSE_ENOUGH, Step, largest_passing, seats_for

QUICK = {"start": 0.1, "save": 0.01}


def search(limit, most=10**6, ends_at=math.inf, hiccups=()):
    tried, hiccups = [], set(hiccups)

    def run(size):
        tried.append(size)
        errors = size > limit or size in hiccups
        hiccups.discard(size)
        return Step(size, QUICK, 100, int(errors))

    return *largest_passing(run, most, ends_at), tried


@pytest.mark.parametrize("limit", [60, 400, 1000, 1800, 7000, 20_000])
def test_it_closes_in_on_the_limit_with_a_hall_that_really_passed(limit):
    passed, failed, tried = search(limit)
    assert limit / CLOSE_ENOUGH <= passed <= limit
    assert (failed, passed in tried, len(tried) <= 10) == (True, True, True)


def test_it_stops_at_what_was_asked_and_when_time_is_up():
    assert search(7000, most=2500) == (2500, False, [1000, 2000, 2500])
    assert search(7000, ends_at=0) == (1000, False, [1000])
    assert search(400, ends_at=0) == (333, True, [1000, 333])
    assert search(10)[:2] == (0, True)


def test_one_hiccup_does_not_decide():
    assert search(7000, hiccups=[2000])[0] > 6000


def test_a_step_passes_only_with_every_target_met():
    bad = [
        Step(1, QUICK | {"start": 1.0}, 9, 0),
        Step(1, QUICK | {"save": 0.2}, 9, 0),
        Step(1, {"start": 0.1}, 9, 0),
        Step(1, QUICK, 9, 1),
        Step(1, QUICK, 9, 0, finished=False),
    ]
    assert Step(1, QUICK, 9, 0).passed
    assert not any(step.passed for step in bad)


def test_seats_are_rounded_down():
    assert [seats_for(passed) for passed in (0, 50, 333, 5657, 19_027)] == [
        0,
        40,
        260,
        4500,
        15_000,
    ]
