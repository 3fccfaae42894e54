"""The product's settings, with the baseline's route added."""

from mabhas.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.saving_baseline"
