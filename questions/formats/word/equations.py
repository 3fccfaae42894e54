"""Word's equations (Office Math) as TeX."""

import re
from xml.etree.ElementTree import Element

from questions.formats.documents import tex
from questions.formats.documents.elements import attribute, local_name

# What each element is written as, given its named parts.
_PATTERNS = {
    "f": r"\frac{<num>}{<den>}",
    "sPre": "{}_{<sub>}^{<sup>}{<e>}",
    "rad": r"\sqrt[<deg>]{<e>}",
    "func": r"<fName>\,{<e>}",
    "limLow": r"\underset{<lim>}{<e>}",
    "limUpp": r"\overset{<lim>}{<e>}",
    "borderBox": r"\boxed{<e>}",
}
_FRACTIONS = {"lin": "{<num>}/{<den>}", "noBar": r"{<num> \atop <den>}"}


def to_tex(element: Element | None) -> str:
    if element is None or (name := local_name(element)).endswith("Pr") or name == "del":
        return ""

    def part(child: str) -> str:
        return to_tex(element.find(f"{{*}}{child}"))

    def setting(child: str, default: str) -> str:
        return attribute(element.find(f"{{*}}{name}Pr/{{*}}{child}"), default=default)

    if name == "r":
        return _run(element)
    if name in _PATTERNS:
        pattern = _FRACTIONS.get(setting("type", ""), _PATTERNS[name])
        return re.sub(r"<(\w+)>", lambda slot: part(slot[1]), pattern).replace(r"\sqrt[]", r"\sqrt")
    if name in ("sSup", "sSub", "sSubSup"):
        return tex.scripted(part("e"), part("sub"), part("sup"))
    if name == "acc":
        return tex.accented(part("e"), setting("chr", "\u0302"))
    if name == "bar":
        return f"\\{'over' if setting('pos', 'bot') == 'top' else 'under'}line{{{part('e')}}}"
    if name == "groupChr":
        above = setting("pos", "bot") == "top"
        return (
            tex.accented(part("e"), setting("chr", "⏞"))
            if above
            else _under(part("e"), setting("chr", "⏟"))
        )
    if name == "phant" and setting("show", "1") in ("0", "off", "false"):
        return ""
    if name == "nary":
        return f"{setting('chr', '∫')}_{{{part('sub')}}}^{{{part('sup')}}}{{{part('e')}}}"
    if name == "d":
        inside = tex.escaped(setting("sepChr", "|")).join(map(to_tex, element.iterfind("{*}e")))
        return tex.fenced(setting("begChr", "("), inside, setting("endChr", ")"))
    if name in ("m", "eqArr"):
        rows = [row.findall("{*}e") for row in element.iterfind("{*}mr")]
        rows = rows or [[line] for line in element.iterfind("{*}e")]
        return tex.matrix([list(map(to_tex, row)) for row in rows])
    return "".join(map(to_tex, element))


def _under(base: str, sign: str) -> str:
    return (
        rf"\underbrace{{{base}}}" if sign == "⏟" else rf"\underset{{{tex.escaped(sign)}}}{{{base}}}"
    )


def _run(run: Element) -> str:
    written = tex.token(
        "".join(part.text or "" for part in run.iterfind("{*}t")),
        words=run.find("{*}rPr/{*}nor") is not None,
        upright=attribute(run.find("{*}rPr/{*}sty")) == "p",
    )
    struck = run.find("{*}rPr/{*}strike")
    is_struck = struck is not None and attribute(struck) not in ("0", "false", "off")
    return rf"\cancel{{{written}}}" if is_struck else written
