"""Turns a question with fixed numbers into one that varies. `trials` is the way in."""
