from mabhas.runtime.front.gathering import LINGER_SECONDS, Gathering


def after_a_batch(taken, waiting):
    gathering = Gathering()
    gathering.begin(taken, 1, 1)
    gathering.end(waiting, 2)
    return gathering


def test_a_lone_sender_never_waits():
    assert after_a_batch(taken=1, waiting=0).is_over(1, 2, now=2)


def test_a_batch_waits_a_moment_for_as_many_as_came_last_time():
    gathering = after_a_batch(taken=3, waiting=2)
    assert [gathering.is_over(count, 1.5, now=2) for count in (4, 5)] == [False, True]
    assert gathering.is_over(1, 1.5, now=2 + 2 * LINGER_SECONDS)


def test_what_was_left_over_does_not_wait_again():
    assert after_a_batch(taken=3, waiting=1).is_over(1, 0.5, now=2)
