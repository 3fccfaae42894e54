"""What a process keeps of rows that never change."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Mapping
from threading import Lock
from typing import Generic, TypeVar

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


class Memory(Generic[K, V]):
    """Forgets the oldest once their sizes add up to more than `most`."""

    def __init__(self, most: int, size_of: Callable[[V], int] = lambda _value: 1) -> None:
        self._room, self._size_of = most, size_of
        self._values: dict[K, V] = {}
        self._order: deque[K] = deque()
        self._lock = Lock()

    def known(self, keys: Iterable[K]) -> dict[K, V]:
        return {key: value for key in keys if (value := self._values.get(key)) is not None}

    def keep(self, found: Mapping[K, V]) -> None:
        with self._lock:
            for key, value in found.items():
                if key not in self._values:
                    self._values[key] = value
                    self._order.append(key)
                    self._room -= self._size_of(value)
            while self._room < 0:
                self._room += self._size_of(self._values.pop(self._order.popleft()))
