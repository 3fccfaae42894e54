"""Holding newcomers back while saves are late: a free thread says nothing of a free core."""

from dataclasses import dataclass

LATE_SECONDS = 0.2
LONGEST_REST_SECONDS = 3.0
# With no news of saves for this long, nobody is saving.
FORGOTTEN_SECONDS = 0.5


@dataclass
class Pacing:
    """Newcomers then take turns, with rests between that grow with the delay.

    They are never shut out, since the cause may be a slow disk, which their waiting cannot mend.
    """

    _delay: float = 0
    _heard_at: float = 0
    _took: float = 0
    _ended: float = 0

    def saved(self, delay: float, now: float) -> None:
        """`delay` is the longest in a batch, from being queued to being stored."""
        self._delay, self._heard_at = delay, now

    def served(self, took: float, now: float) -> None:
        self._took, self._ended = took, now

    def lets_in(self, being_served: int, oldest_save_waited: float, now: float) -> bool:
        recent = self._delay if now - self._heard_at < FORGOTTEN_SECONDS else 0
        lateness = max(recent, oldest_save_waited) / LATE_SECONDS
        if lateness <= 1:
            return True
        rest = min(self._took * lateness**2, LONGEST_REST_SECONDS)
        return not being_served and now - self._ended >= rest
