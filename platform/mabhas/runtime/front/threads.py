"""Threads for the scheduler. An executor's futures and locks would add to every request's cost."""

from collections.abc import Callable
from queue import SimpleQueue
from threading import Thread


class Threads:
    """Only as many as have ever been busy at once, since each holds a database connection."""

    def __init__(self, name: str) -> None:
        self._name, self._count = name, 0
        self._tasks: SimpleQueue[Callable[[], None]] = SimpleQueue()

    def start(self, task: Callable[[], None], busy: int) -> None:
        """`busy` counts the tasks under way, with this one."""
        if busy > self._count:
            self._count += 1
            Thread(target=self._serve, name=f"{self._name}-{self._count}", daemon=True).start()
        self._tasks.put(task)

    def _serve(self) -> None:
        while True:
            self._tasks.get()()
