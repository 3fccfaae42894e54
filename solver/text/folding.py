"""One spelling for text that people type in several ways."""

import re
import unicodedata

_LATIN = "0123456789"
_PERSIAN = "۰۱۲۳۴۵۶۷۸۹"
_ARABIC = "٠١٢٣٤٥٦٧٨٩"
_TO_LATIN = str.maketrans(_PERSIAN + _ARABIC, _LATIN * 2)
_TO_PERSIAN = str.maketrans(_LATIN + _ARABIC, _PERSIAN * 2)
_EASTERN_DIGIT = re.compile(f"[{_PERSIAN}{_ARABIC}]")
_HAMZA_FORMS = str.maketrans("أإآٱؤئةۀھ", "ااااویههه")

# Direction marks, embeddings and isolates, zero-width spaces, the soft hyphen, a stray BOM.
INVISIBLE = "\u00ad\u061c\u200b\u200d-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff"
# With them go the half-space, the kashida and the vowel marks.
_DECORATION = re.compile(f"[{INVISIBLE}\u200c\u0640\u064b-\u065f\u0670]")


def latin_digits(text: str) -> str:
    return text.translate(_TO_LATIN) if _EASTERN_DIGIT.search(text) else text


def persian_digits(text: str) -> str:
    return text.translate(_TO_PERSIAN)


def persian_letters(text: str) -> str:
    """Replace the ي and ك of Arabic keyboards. The result is still fit to show."""
    return text.replace("ي", "ی").replace("ى", "ی").replace("ك", "ک")


def fold_keeping_case(text: str) -> str:
    if text.isascii():
        return " ".join(text.split())
    text = _DECORATION.sub("", unicodedata.normalize("NFKC", text))
    return " ".join(persian_letters(latin_digits(text)).translate(_HAMZA_FORMS).split())


def fold(text: str) -> str:
    """The form to search and match by, never to show. A half-space joins its two sides."""
    return fold_keeping_case(text).casefold()


def squeeze(text: str) -> str:
    """`fold` without spaces, so that a space, a half-space and neither all match."""
    return fold(text).replace(" ", "")
