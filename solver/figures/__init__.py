"""Declarative, parameter-driven figures, drawn as SVG. The format is in docs/figures.md."""

from solver.figures.errors import FigureError
from solver.figures.figure import Figure, build

__all__ = ["Figure", "FigureError", "build"]
