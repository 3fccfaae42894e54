"""MathML as TeX."""

import re
from xml.etree.ElementTree import Element

from questions.formats.documents import tex
from questions.formats.documents.elements import local_name

_PATTERNS = {
    "mfrac": (2, r"\frac{<0>}{<1>}"),
    "mroot": (2, r"\sqrt[<1>]{<0>}"),
    "munderover": (3, "<0>_{<1>}^{<2>}"),
}
_GROUPS = {"math", "mrow", "mstyle", "mpadded", "mtd", "semantics"}
_UNSEEN = {"annotation", "annotation-xml", "mphantom", "none", "mprescripts"}


class Formula:
    def __init__(self, math: Element) -> None:
        self.understood = True
        self.tex = self._tex(math).strip()

    def _tex(self, element: Element) -> str:
        name, text = local_name(element), (element.text or "").strip()
        if name in _UNSEEN:
            return ""
        if name in ("mi", "mn", "mo"):
            upright = name == "mi" and element.get("mathvariant") == "normal"
            self.understood &= not re.search("[\ue000-\uf8ff¿]", text)
            return tex.token(text, upright=upright)
        if name in ("mtext", "ms"):
            return tex.token(element.text or "", words=True)
        if name == "mspace":
            return r"\,"
        if name == "mtable":
            rows = [[self._tex(cell) for cell in row] for row in element]
            return rows[0][0] if list(map(len, rows)) == [1] else tex.matrix(rows)
        return self._layout(element, name, [self._tex(child) for child in element])

    def _layout(self, element: Element, name: str, parts: list[str]) -> str:
        count, pattern = _PATTERNS.get(name, (-1, ""))
        if count == len(parts):
            return re.sub(r"<(\d)>", lambda slot: parts[int(slot[1])], pattern)
        if (name, len(parts)) in (("msub", 2), ("msubsup", 3)):
            return tex.scripted(*parts)
        if (name, len(parts)) == ("msup", 2):
            return tex.scripted(parts[0], upper=parts[1])
        if name in ("mover", "munder") and len(parts) == 2:
            sign = (element[1].text or "").strip()
            if name == "mover" and len(sign) == 1 and not sign.isalnum():
                return tex.accented(parts[0], sign)
            if sign in ("_", "\u0332", "¯", "‾"):
                return rf"\underline{{{parts[0]}}}"
            return rf"\{name[1:]}set{{{parts[1]}}}{{{parts[0]}}}"
        if name == "msqrt":
            return rf"\sqrt{{{''.join(parts)}}}"
        if name == "mfenced":
            return tex.fenced(element.get("open", "("), ",".join(parts), element.get("close", ")"))
        self.understood &= name in _GROUPS
        return "".join(parts)
