"""When the next batch of saves begins. A batch costs as much as several more saves within one."""

from dataclasses import dataclass

LINGER_SECONDS = 0.03


@dataclass
class Gathering:
    """Waits a moment for as many as came last time. So a lone sender never waits."""

    _expected: int = 1
    _taken: int = 0
    _began: float = 0
    _ended: float = 0

    def is_over(self, waiting: int, first_queued_at: float, now: float) -> bool:
        return (
            waiting >= self._expected
            or now - self._ended >= LINGER_SECONDS
            or first_queued_at < self._began  # Left over, being for another route.
        )

    def begin(self, taken: int, first_queued_at: float, now: float) -> None:
        if first_queued_at >= self._began:
            self._taken, self._began = 0, now
        self._taken += taken

    def end(self, waiting: int, now: float) -> None:
        self._expected, self._ended = self._taken + waiting, now
