"""Questions as calculation sheets: load one, draw its variants, solve, mark and check it.

These names are the library's public interface. docs/solver.md shows them in use.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from solver.checks import check
    from solver.errors import QuestionError
    from solver.library import Library
    from solver.loading import load, load_file
    from solver.marking import mark
    from solver.rendering import render
    from solver.solutions import solve
    from solver.variants import draw

__all__ = [
    "Library",
    "QuestionError",
    "check",
    "draw",
    "load",
    "load_file",
    "mark",
    "render",
    "solve",
]

_MODULES = {
    "Library": "library",
    "QuestionError": "errors",
    "check": "checks",
    "draw": "variants",
    "load": "loading",
    "load_file": "loading",
    "mark": "marking",
    "render": "rendering",
    "solve": "solutions",
}


def __getattr__(name: str) -> Any:
    """Imports on first use, so that `solver.folding` alone does not load Markdown and figures."""
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
