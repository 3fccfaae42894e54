"""Simulated candidates, for measuring what a running server on loopback can carry."""
