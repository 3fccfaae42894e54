"""What a booklet or a figure may cost. docs/past-papers.md states these."""

PDF_MEGABYTES = 40
PAGES = 80
MINUTES = 600

PAGE_PIXELS = 3_200_000  # Whatever its size in print. A4 comes to 180 dots an inch.
PAGE_BYTES = 200_000
PAGE_PROPORTION = 6  # The long side against the short one.
SCAN_PIXELS = 80_000_000  # Of one image within a page. A4 at 600 dots an inch has 35 million.

# Rendering goes in turns, so that marking never waits long for a worker.
TURN_SECONDS = 4
PAGE_SECONDS = 40
TOTAL_SECONDS = 600
MEMORY_BYTES = 2**30

BOXES = 4  # For one question.
FIGURES = 4
FIGURE_MEGABYTES = 10
FIGURE_PIXELS = 25_000_000
