"""Marks, the learner model and item analysis, in plain NumPy."""
