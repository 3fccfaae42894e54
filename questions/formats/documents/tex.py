"""Pieces of TeX for the formulas of Word and of OpenDocument."""

import re
import unicodedata

from solver.text.folding import latin_digits

_ACCENTS = {
    character: name
    for name, characters in {
        "hat": "\u0302^ˆ",
        "bar": "\u0304\u0305¯‾ˉ―_",
        "tilde": "\u0303~˜",
        "dot": "\u0307˙.",
        "ddot": "\u0308¨",
        "vec": "\u20d7\u20d1→",
        "acute": "\u0301´ˊ",
        "grave": "\u0300`",
        "check": "\u030cˇ",
        "breve": "\u0306˘",
        "mathring": "\u030a˚",
        "overleftarrow": "\u20d6←",
        "overleftrightarrow": "\u20e1↔",
        "overbrace": "⏞",
    }.items()
    for character in characters
}
_CHARACTERS = {character: f"\\{character}" for character in "{}%#&_$"}
_CHARACTERS |= {"\\": r"\backslash ", "~": r"\sim ", "^": r"\wedge ", "−": "-", "٫": "."}
_CHARACTERS |= {"′": "'", "’": "'", "″": "''", "‴": "'''", "\u2009": r"\,", "\u2006": r"\,"}
_CHARACTERS |= dict.fromkeys("\u200b\u2061\u2062\u2063", "")
_FUNCTIONS = re.compile(r"(?:sin|cos|tan|cot|log|ln|exp|min|max|lim)")
_PRIMES = re.compile(r"(?:\\mathrm\{|\{)*('+)\}*")


def escaped(text: str) -> str:
    return "".join(_CHARACTERS.get(character, character) for character in text)


def token(text: str, *, words: bool = False, upright: bool = False) -> str:
    text = latin_digits(text)
    # An italic x may be stored as the separate letter 𝑥.
    text = re.sub("[\U0001d400-\U0001d7ff]", lambda c: unicodedata.normalize("NFKC", c[0]), text)
    if _FUNCTIONS.fullmatch(text):
        return f"\\{text} "
    if words or re.search("[\u0621-\u06cc]", text):
        return rf"\text{{{escaped(text)}}}"
    return (
        rf"\mathrm{{{escaped(text)}}}" if upright and re.search("[A-Za-z]", text) else escaped(text)
    )


def accented(base: str, accent: str) -> str:
    if name := _ACCENTS.get(accent):
        return f"\\{name}{{{base}}}"
    return rf"\overset{{{escaped(accent)}}}{{{base}}}"


def scripted(base: str, lower: str = "", upper: str = "") -> str:
    """A prime is raised already: inside braces or a superscript it would drop or climb."""
    primes = _PRIMES.fullmatch(base)
    tex = primes[1] if primes else f"{{{base}}}"
    if raised := _PRIMES.fullmatch(upper):
        tex, upper = tex + raised[1], ""
    elif primes and upper:
        tex, upper = "", r"\prime " * len(primes[1]) + upper
    return tex + (f"_{{{lower}}}" if lower else "") + (f"^{{{upper}}}" if upper else "")


def fenced(left: str, inside: str, right: str) -> str:
    return rf"\left{escaped(left) or '.'}{inside}\right{escaped(right) or '.'}"


def matrix(rows: list[list[str]]) -> str:
    body = r" \\ ".join(" & ".join(row) for row in rows)
    return rf"\begin{{matrix}}{body}\end{{matrix}}"
