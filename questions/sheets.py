"""Stored versions and variants, as the solver's objects."""

import json
from functools import lru_cache

import solver.question
import solver.variants
from questions.models import QuestionVersion, Variant
from solver.library import Library
from solver.loading import load


@lru_cache(maxsize=256)
def _compile(source: str, pinned: str) -> solver.question.Question:
    return load(json.loads(source), Library.from_pinned(json.loads(pinned)))


def sheet_of(version: QuestionVersion) -> solver.question.Question:
    return _compile(version.source, json.dumps(version.pinned))


def drawn(variant: Variant) -> solver.variants.Variant:
    return solver.variants.Variant.from_data(sheet_of(variant.version), variant.data)
