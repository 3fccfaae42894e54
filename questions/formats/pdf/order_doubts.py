"""Text of a PDF whose look does not settle the order in which it is read."""

import re
from dataclasses import replace

from questions.formats.booklets.lines import line_of
from questions.formats.common.errors import Message
from questions.formats.common.source import SourceLine

_TURNED = re.compile(r"[\u0621-\u06cc\d] ?[<>≤≥] ?[\u0621-\u06cc]|[\u0621-\u06cc][\d ./٫]*[<>≤≥]")
_SIGN_AFTER = re.compile(r"(?<![\w./٫–-])(\d+(?:[./٫]\d+)?)([-–−+±])(?=[\s.،؛؟)]|$)")
_NAMES_NUMBER = re.compile(r"(?:^|\t|(?:مبحث|فصل|بخش|س[ؤو]ال|تست|پرسش|گزینه|شکل|جدول|پاسخ)\S* )$")
_PAIRED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|«[^«»]*»")
_LABEL = re.compile(r"(?<![\w./٫])(?:\d{1,4}|الف|[^\W\d]ـ?) ?\)")
_BEFORE_LABEL = re.compile(rf"{_NAMES_NUMBER.pattern}|^[\W\d]*$|(?:[.:؟?\t]|شماره\S*) *$")

_INEQUALITY = {
    "fa": "جهت علامت نامساوی در سطر فارسیِ PDF قطعی نیست. آن را با متن اصلی مقایسه کنید.",
    "en": "A PDF does not say which way an inequality points in Persian text. Compare it with the "
    "source.",
}
_SIGN = {
    "fa": "در PDF معلوم نیست علامتِ کنار یکی از عددها از آنِ همان عدد است یا نه. آن را با متن اصلی "
    "مقایسه کنید.",
    "en": "The PDF does not say whether a sign beside a number belongs to it. Compare it with the "
    "source.",
}
_BRACKET = {
    "fa": "یکی از پرانتزها یا گیومه‌ها جفت ندارد و شاید در PDF جابه‌جا خوانده شده باشد. آن را با "
    "متن اصلی مقایسه کنید.",
    "en": "A bracket has no partner, and may have been misplaced in reading the PDF. Compare it "
    "with the source.",
}


def order_doubts(text: str) -> list[Message]:
    return [_INEQUALITY] * bool(_TURNED.search(text)) + [_SIGN] * _has_loose_sign(text)


def with_bracket_doubts(lines: list[SourceLine]) -> list[SourceLine]:
    """A bracket's partner may be on the line before or after it, where a wrap was not joined."""
    lines = list(lines)
    read = [at for at, line in enumerate(lines) if line.role != "aside"]
    texts = ["", *(lines[at].text.chars for at in read), ""]
    for order, at in enumerate(read):
        before, text, after = texts[order : order + 3]
        readings = (text, f"{before} {text}", f"{text} {after}")
        if _BRACKET not in lines[at].doubts and all(map(_has_lone_bracket, readings)):
            lines[at] = replace(lines[at], doubts=(*lines[at].doubts, _BRACKET))
    return lines


def _has_lone_bracket(text: str) -> bool:
    """Which way a bracket faces is judged from its place, and a wrong guess leaves it unpaired."""
    shape, pairs = line_of(text).shape, 1
    while pairs:
        shape, pairs = _PAIRED.subn(" ", shape)
    labels = list(_LABEL.finditer(shape))
    # A label leads, or has a neighbour. Any other number may just stand before a stray bracket.
    if len(labels) == 1 and not _BEFORE_LABEL.search(shape[: labels[0].start()]):
        return True
    return bool(re.search(r"[()\[\]«»]", _LABEL.sub("", shape)))


def _has_loose_sign(text: str) -> bool:
    """In Persian, minus 4 and the label `4-` look the same. A label leads, or has a neighbour."""
    signs = list(_SIGN_AFTER.finditer(line_of(text).shape))
    labels = {int(sign[1]) for sign in signs if sign[1].isdigit() and sign[2] in "-–"}
    for sign in signs:
        if not (sign[1].isdigit() and sign[2] in "-–"):
            return True
        number, before = int(sign[1]), sign.string[: sign.start()]
        in_list = labels & {number - 1, number + 1} or (number == 1 and before.endswith(": "))
        heads_text = sign.string[sign.end() :].strip() or not before
        if not (heads_text and (in_list or _NAMES_NUMBER.search(before))):
            return True
    return False
