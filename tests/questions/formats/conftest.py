import pytest

from questions.formats import detection
from questions.formats.pdf import pages


@pytest.fixture
def _pdfs_in_this_process(monkeypatch):
    """Spares each PDF the start of a process, where that process is beside the point."""
    monkeypatch.setattr(detection, "pdf_booklet", pages.read_pages)
