"""Question files in and out. Plain Python: nothing here needs Django."""

from questions.formats.errors import FormatError
from questions.formats.reading import read_questions
from questions.formats.results import Imported, ImportedQuestion, Skipped

__all__ = ["FormatError", "Imported", "ImportedQuestion", "Skipped", "read_questions"]
