from mabhas.runtime.front.pacing import (
    FORGOTTEN_SECONDS,
    LATE_SECONDS,
    LONGEST_REST_SECONDS,
    Pacing,
)


def lets_in(delay, rested, *, being_served=0, took=0.1):
    pacing = Pacing()
    pacing.served(took, now=100)
    pacing.saved(delay, now=100 + rested)
    return pacing.lets_in(being_served, 0, now=100 + rested)


def test_prompt_saves_hold_nobody_back():
    assert lets_in(LATE_SECONDS, rested=0, being_served=3)


def test_late_saves_make_newcomers_take_turns_with_rests_that_grow():
    assert not lets_in(2 * LATE_SECONDS, rested=60, being_served=1)
    assert [lets_in(2 * LATE_SECONDS, rested) for rested in (0.3, 0.5)] == [False, True]
    assert [lets_in(4 * LATE_SECONDS, rested) for rested in (1.5, 1.7)] == [False, True]


def test_newcomers_are_never_shut_out():
    assert lets_in(60, rested=LONGEST_REST_SECONDS, took=5)


def test_a_save_that_still_waits_counts_and_an_old_delay_does_not():
    pacing = Pacing()
    assert not pacing.lets_in(1, 2 * LATE_SECONDS, now=100)
    pacing.saved(60, now=100)
    assert pacing.lets_in(1, 0, now=100 + FORGOTTEN_SECONDS)
