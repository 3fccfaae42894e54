"""Signs that what stands between questions, such as a lesson or a footer, was read into one."""

import re
from itertools import pairwise

from questions.formats.booklets.lines import Line, line_of, quoted
from questions.formats.booklets.oddities import compare
from questions.formats.booklets.options import Option
from questions.formats.booklets.parts import Question
from questions.formats.common.results import excerpt

SHORT_OPTION = 12  # Characters.

_FURNITURE = re.compile(
    r"www\.|https?:|t\.me/|(?<!\S)@[a-z]\w{3}|\w\.(?:ir|com)\b|\b0\d{2,3}[- ]?\d{7,8}\b|©"
    r"|تلگرام|اینستاگرام|کپی ?برداری|حقوق .{0,25}محفوظ|تهیه و تنظیم|گرداوری|چرک ?نویس"
    r"|^\W*(?:مدرس|مولف|طراح|اموزشگاه|نام و نام خانوادگی)(?: ?:| مهندس| دکتر)"
    r"|\b(?:ادامه|بقیه)(?: \w+){0,2} (?:در )?(?:پشت )?(?:صفحه|برگه)|^\W*(?:ادامه جدول|ادامه دارد)"
    r"|^\W*صفحه ?ی? \d+\b[^.]*$|[-–|] صفحه \d+\W*$"
)
_OTHER_MATTER = re.compile(
    r"\W*(?:(?:درس ?نامه|خلاصه (?:درس|فصل|نکات)|جمع ?بندی (?:فصل|نکات|مبحث)|مرور (?:درس|نکات|سریع)"
    r"|(?:مثال|تمرین|نمونه) (?:حل ?شده|اموزشی|بیشتر|تکمیلی)|بیشتر بدانی[دم]|ایا می ?دانی[دم]"
    r"|نکات (?:مهم|کلیدی|فصل)|ایستگاه|خودازمایی|پیش از (?:شروع|حل|ورود))\b"
    r"|(?:مثال|تمرین|تعریف|مقدمه|یاداوری|مشاوره|توصیه|(?:نکته|توصیه)(?: ?ی)? [^\W\d]+)"
    r"(?: \d+)? ?[-–:)]"
    r"|(?:قسمت|مبحث|جلسه|گام|سری|ازمون) (?:\d+|اول|\w+م) ?[-–:)] ?[^.=\d]*$)"
)
_TURNS = re.compile(
    r"(?:در (?:ادامه|(?:این|ان) (?:بخش|فصل|قسمت))|(?:بخش|فصل|قسمت|مبحث) بعد|اکنون|حال|حالا)\b"
    r".*(?:می ?پردازیم|می ?رویم|اشنا می|مرور می|خواهیم)"
)
_SETS_UP = re.compile(r"(?:در نظر بگیرید|مفروض (?:است|اند))\W*(?:$|[.:])")
_CAPTION = re.compile(r"\W*(?:شکل|جدول|نمودار) \(?\d[-\d]*\)? ?[-–:]")
_TITLE = re.compile(r"[^\W\d]+(?:[ ،]+[^\W\d]+){0,4}")
_VERB = re.compile(r"\b(?:است|نیست|دارد|ندارد|شود|کند|شد|اند|باشد|پس|بنابراین|یعنی|داریم|می\w+)$")


def doubt_intruders(question: Question) -> None:
    options = question.options.items.values() if question.options else ()
    asked = [*question.stem[1:], *(line_of(option.text) for option in options)]
    solutions = [question.solution, *(entry.solution for entry in question.entries)]
    found = [line for line in asked if _FURNITURE.search(line.folded)]
    found += _outgrown(list(options))
    for solution in solutions:
        found += _foreign([line for line in solution if line.text])
    for line in found[:1]:
        text = excerpt(quoted([line]))
        fa = f"شاید این متن از آنِ این سؤال نباشد: «{text}»."
        question.doubts.append(compare(fa, f'This text may not be its own: "{text}".'))


def _outgrown(options: list[Option]) -> list[Line]:
    """Among short options, one that takes a second line has had it joined on."""
    long = [option for option in options if len(option.text.chars) > SHORT_OPTION]
    return [line_of(long[0].text)] if len(long) == 1 and long[0].wrapped else []


def _foreign(solution: list[Line]) -> list[Line]:
    found = [line for line in solution if _FURNITURE.search(line.folded)]
    worked = False
    for above, line in pairwise(solution):
        text, is_last = line.folded, line is solution[-1]
        concluded = worked and any(key.sure for key in above.keys)
        worked |= len(above.folded) > 20 and not above.keys
        if line.source.role == "row" or line.keys:
            continue
        if (
            _OTHER_MATTER.match(text)
            or _TURNS.match(text)
            or (is_last and _SETS_UP.search(text))
            or (_CAPTION.match(text) and not any(map(_is_shown, solution)))
            or (concluded and not line.opens_solution)
            or _is_title(line, above)
        ):
            found.append(line)
    return found


def _is_shown(line: Line) -> bool:
    return "![" in line.text.chars or line.source.role == "row"


def _is_title(line: Line, above: Line) -> bool:
    """A few words with no verb, typed as plain text after a finished sentence."""
    finished = above.folded.endswith(".") or above.is_key_alone
    plain = not (line.opens_solution or line.is_heading or line.bullet)
    return (
        finished and plain and bool(_TITLE.fullmatch(line.folded)) and not _VERB.search(line.folded)
    )
