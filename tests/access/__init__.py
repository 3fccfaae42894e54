"""A package, so that the modules here can share one world."""
