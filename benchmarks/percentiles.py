"""The one way in which benchmarks take a percentile."""

from mabhas.runtime.capacity.targets import percentile

__all__ = ["percentile"]
