"""GIFT's escapes, and the TeX that people write without them."""

import re

from questions.formats.common.errors import Message
from questions.formats.common.tex_commands import commands

SPECIAL = "\\~=#{}:"
# While a question is taken apart, each escaped character hides as a non-character.
_STAND_INS = {character: chr(0xFDE0 + index) for index, character in enumerate(SPECIAL + "n")}
_HIDE = str.maketrans({character: _STAND_INS[character] for character in SPECIAL})
RESTORE = str.maketrans({v: "\n" if k == "n" else k for k, v in _STAND_INS.items()})

_ESCAPE = re.compile(rf"\\(?:(?P<command>{commands('n')})|(?P<escaped>[{re.escape(SPECIAL)}n]))")
_MATHS = re.compile(
    r"\\?\\\((?:(?!\\\().){1,1000}?\\\)|\\?\\\[(?:(?!\\\[).){1,1000}?\\\]|\$\$[^$]{1,1000}\$\$"
    r"|\$(?=[^$]{0,1000}[\\^_])(?![\s~=])[^$]{1,1000}(?<![\s~=])\$(?!\d)"
)
_ANSWERS = re.compile(r"(?<!\\)\{\s*[=~#]")
_SIZED = re.compile(r"\\(?:left|right|[bB]igg?[lr]?)$")


def hidden(line: str, doubts: list[Message]) -> str:
    """The line with stand-ins for all that is no part of GIFT's own syntax."""
    parts, at = [], 0
    for maths in _MATHS.finditer(line):
        bare = re.sub(r"\\.", "", maths[0])
        if bare.count("{") == bare.count("}") and not _ANSWERS.search(maths[0]):
            parts += [
                _in_text(line[at : maths.start()], doubts),
                _in_maths(maths[0], "{" in bare, doubts),
            ]
            at = maths.end()
    return "".join([*parts, _in_text(line[at:], doubts)])


def _in_text(text: str, doubts: list[Message]) -> str:
    def hide(escape: re.Match[str]) -> str:
        if escape["escaped"]:
            return _STAND_INS[escape["escaped"]]
        doubts.append(
            {
                "fa": f"«{escape[0]}» فرمان TeX دانسته شد، اما شاید آغاز سطری تازه باشد.",
                "en": f'"{escape[0]}" was taken as a TeX command, but it may be a line break.',
            }
        )
        return escape[0]

    return _ESCAPE.sub(hide, text)


def _in_maths(tex: str, has_bare_braces: bool, doubts: list[Message]) -> str:
    """Moodle doubles every backslash that it exports. A person writing by hand doubles none."""
    by_hand = bool(re.search(r"\\[A-Za-mo-z(\[]", tex.replace("\\\\", "")))

    def unescape(escape: re.Match[str]) -> str:
        sign, before, after = escape["escaped"], tex[: escape.start()], tex[escape.end() :]
        if not sign or (by_hand and sign == "\\" and not re.match(r"[A-Za-z()\[\]]", after)):
            return escape[0]
        if sign in "{}" and (has_bare_braces or (by_hand and _SIZED.search(before))):
            return escape[0]
        is_set = sign == "{" and re.search(r"[\s(=$]$", before)
        if by_hand and (is_set or (sign == "n" and after[:1].isalpha())):
            doubts.append(
                {
                    "fa": f"«{escape[0]}» در فرمول نشانهٔ GIFT دانسته شد، اما شاید TeX باشد.",
                    "en": f'"{escape[0]}" in a formula was read as GIFT, but may be TeX.',
                }
            )
        return "\n" if sign == "n" else sign

    return _ESCAPE.sub(unescape, tex).translate(_HIDE).replace("\n", _STAND_INS["n"])
