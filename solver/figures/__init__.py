"""Declarative, parameter-driven figures, drawn as SVG. The format is in docs/figures.md."""

from solver.figures.errors import FigureError

__all__ = ["FigureError"]
