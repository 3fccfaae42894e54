"""Question files in and out. Plain Python: nothing here needs Django."""
