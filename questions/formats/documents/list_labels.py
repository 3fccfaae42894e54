"""How the items of an automatic list are counted."""

LATIN = "a b c d e f g h i j"
PERSIAN = "الف ب ج د ه"
PERSIAN_ALPHABET = "الف ب پ ت ث"
ARABIC_ALPHABET = "أ ب ت ث"
ROMAN = "i ii iii iv v vi vii viii ix x"
CIRCLED = "① ② ③ ④ ⑤"


def counted(count: int, alphabet: str) -> str:
    letters = alphabet.split()
    return letters[count - 1] if 0 < count <= len(letters) else str(count)


def closed(label: str) -> str:
    """A bare number or letter gets a full stop, to part it from the text."""
    return f"{label}." if label.isalnum() and label not in CIRCLED else label
