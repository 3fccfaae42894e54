"""Question files in and out. Plain Python: nothing here needs Django."""

from typing import TYPE_CHECKING

from questions.formats.common.errors import FormatError
from questions.formats.common.results import Imported, ImportedQuestion, Skipped

__all__ = ["FormatError", "Imported", "ImportedQuestion", "Skipped", "read_questions"]

if TYPE_CHECKING:
    from questions.formats.reader import read_questions
else:

    def __getattr__(name: str) -> object:
        """On first use, since the process that reads a PDF needs no solver and no other reader."""
        if name != "read_questions":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from questions.formats.reader import read_questions

        return read_questions
