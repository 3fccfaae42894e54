"""Whether a line states a key, or only mentions an option. The patterns match folded text."""

import re
from typing import NamedTuple

from questions.formats.common.option_labels import LABEL, LABELS, OPTION_WORD, positions

_RIGHT = r"(?:صحیح|درست)"
_ANSWER = (
    rf"(?:(?:پاسخ|جواب|کلید)(?: ?(?:{_RIGHT}|تشریحی|نهایی|سوال(?! ?\d)))?"
    rf"|گزینه ?ی? ?{_RIGHT}|(?:the )?(?:(?:correct|right) (?:answer|option|choice)|answer|ans|key))"
    r"(?: is)?"
)
_WORKING = r"(?:حل|راه ?حل|solution)(?: تشریحی)?"
_THEN = r" ?(?:[-–—:=←⇐→.]|\)(?= ))? ?"
_KEY = rf"(?P<word>{OPTION_WORD} ?:? ?)?(?P<key>(?>{LABELS}))"
_IS = r"(?:است|هستند|می ?باشن?د|خواهد بود)"
_IS_RIGHT = (
    rf" ?[:،]? ?(?:(?:(?:پاسخ|جواب|گزینه ?ی?) )?{_RIGHT}(?: {_IS}\b|{_IS}\b|(?= ?(?:[.،؛!)]|$)))"
    rf"|(?:پاسخ|جواب)(?: (?:این )?(?:سوال|تست|مسیله))? {_IS}"
    r"|(?:is|are) (?:correct|right|the answer))"
)
_SO = r"(?:بنابر ?این|پس|لذا|در ?نتیجه|یعنی|so|thus|hence|therefore)"
_LEAD = r"^[(\[«✓✔✅☑*•◄►⇐← ]*"

_NAMED = re.compile(rf"{_LEAD}(?:(?P<answer>{_ANSWER})|{_WORKING}){_THEN}{_KEY}")
_ONLY_CONCLUDES = re.compile(rf"{_SO}[،,]? ?(?={OPTION_WORD}){_KEY}{_IS_RIGHT}\.?")
_CONCLUDED = re.compile(
    rf"(?:[.،,؛;⇒→←⇐]|\b{_SO}[،,]?) ?{_ANSWER}{_THEN}{_KEY}(?: {_IS})? ?(?:[.)]|$)"
)
_ARROW = re.compile(rf"(?:[⇒→←⇐]|=>|\b{_SO}) ?(?={OPTION_WORD}){_KEY}\.?$")
_BARE = re.compile(rf"{_LEAD}(?={OPTION_WORD}){_KEY}")
_SAID_RIGHT = re.compile(rf"(?={OPTION_WORD}){_KEY}{_IS_RIGHT}")
_ENDS = re.compile(rf"(?:{_IS_RIGHT}| {_IS})?[ .)\]»✓✔✅*]*$")
_GOES_ON = re.compile(
    rf"(?: {_IS})? ?(?:[.،,](?!\d)|[-–—](?= |\D)|[؛;:(\ufdd2]|(?:زیرا|چون|طبق|مطابق|با توجه"
    r"|بر ?اساس|به دلیل|حل ?:|توضیح|because|since)(?!\w))"
)
_AFTER_KEY = re.compile(r" ?(?:[.،,؛;](?!\d)|زیرا|چون|because)")
_SECOND_STEP = re.compile(r"(?<![\w./٫-])(?<!گزینه )(?:2|ب|b) ?[-–—.:)،؛] ?[^\d\s]")
_DENIED = re.compile(r"[^.]{0,14}(?:نادرست|غلط|اشتباه|نیست|نمی|\bرد |wrong|incorrect|\bnot\b)")
# What makes a sentence speak of another case, another question or somebody's error.
_UNSURE = re.compile(
    r"[?؟]|\b(?:اگر|چنانچه|صورتی|وقتی|زمانی|هنگامی|شاید|ممکن|ایا|تصور|گمان|فکر|ظاهرا|اشتباها"
    r"|به اشتباه|به نظر|برخی|بعضی|بسیاری|اولیه|قدیم|قدیمی|سابق|نگویید|نمی ?توان|اما|ولی"
    r"|(?:سوال|تست|مثال|تمرین|مسیله|ویرایش) ?ی? ?(?:قبل|بعد|پیش|مشابه|\d)\w*"
    r"|if|unless|when|whether|might|may|would|think|previous|but|question \d+)\b"
)
_SENTENCE_END = re.compile(r"\.(?!\d)|[؛;!]")
_CLAIM_END = re.compile(rf"{_SENTENCE_END.pattern}|\b(?:زیرا|چون|چرا ?که|because)\b")
_SOLUTION = re.compile(
    rf"{_LEAD}(?:{_ANSWER}|{_WORKING}|تشریح|شرح پاسخ|پاسخ و حل|explanation)"
    r" ?(?:[-–—:)]|\.?$)"
)
_REMARK = re.compile(
    r"(?:توضیح(?:ات)?|نکته(?: \d+)?|(?:بررسی|تحلیل)(?: سایر)? گزینه ?ها|علت|دلیل|note)"
    r" ?(?:[-–—:)]|$)"
)
_VALUE = re.compile(rf"{_LEAD}{_ANSWER}{_THEN}(?P<value>.+?)(?: {_IS})?\.?$")
_AGAINST = re.compile(
    rf"(?={OPTION_WORD}){_KEY} ?:? ?(?:(?:نادرست|غلط|اشتباه)(?: {_IS}|\.|$)|{_RIGHT} نیست)"
)


class Key(NamedTuple):
    options: tuple[int, ...]
    alone: bool = False  # The line says nothing else.
    sure: bool = True  # Otherwise it looks like a key, but may be talk of that option.
    in_passing: bool = False  # "Option 2 is right", which may also judge a statement.
    may_be_step: bool = False  # "Answer: a. ..." is a key unless a step "b." follows.
    digit: str = ""  # A bare number, which may be an option's value instead of its label.


def stated_keys(text: str) -> list[Key]:
    keys = [key] if (key := _opening(text)) else []
    for pattern in (_SAID_RIGHT, _CONCLUDED, _ARROW):
        for found in pattern.finditer(text):
            before, after = text[: found.start("key")], text[found.end("key") :]
            sentence = _SENTENCE_END.split(before)[-1] + _CLAIM_END.split(after)[0]
            alone = not re.search(r"[\w\ufdd2]", text[: found.start()] + text[found.end() :])
            sure = not _UNSURE.search(sentence)
            passing = pattern is _SAID_RIGHT and not re.search(_SO, sentence)
            keys.append(Key(_options(found), alone, sure, passing, digit=_digit(found)))
    either = re.search(rf"{LABEL}\W? ?(?:یا|or) ", text)
    return [
        key._replace(sure=False, alone=False) if either and len(key.options) > 1 else key
        for key in keys
    ]


def _opening(text: str) -> Key | None:
    """The key with which a line starts."""
    if not (found := _NAMED.match(text) or _BARE.match(text)):
        return None
    rest, options, named = text[found.end() :], _options(found), found.re is _NAMED
    answer = named and bool(found["answer"])
    if named and not (answer or found["word"]):
        return None  # The first step of a solution: "حل: ۱- ..."
    if _ENDS.match(rest):
        return Key(options, alone=True, digit=_digit(found))
    closed = found["key"].endswith((")", "»", "]"))
    goes_on = bool(_GOES_ON.match(rest))
    if _DENIED.match(rest) or not (goes_on or closed or (answer and found["word"])):
        return None
    if not named:
        return Key(options, sure=rest.startswith("."))
    if found["word"]:
        return Key(options, sure=goes_on or (answer and closed))
    if rest.startswith(":"):  # "Answer 2:" may be the answer to question 2.
        return Key(options, sure=False)
    first_step = options == (1,) and not found["key"].startswith("(")
    may_be_step = first_step and not closed and bool(_AFTER_KEY.match(rest))
    return Key(options, sure=not first_step, may_be_step=may_be_step, digit=_digit(found))


def _options(found: re.Match[str]) -> tuple[int, ...]:
    return tuple(positions(found["key"]))


def _digit(found: re.Match[str]) -> str:
    bare = not found["word"] and "گزینه" not in found[0] and found["key"].strip().isdigit()
    return found["key"].strip() if bare else ""


def only_concludes(text: str) -> bool:
    """«بنابراین گزینه ب درست است» states the key and explains nothing."""
    return bool(_ONLY_CONCLUDES.fullmatch(text))


def has_second_step(text: str) -> bool:
    return bool(_SECOND_STEP.search(text))


def names_solution(text: str) -> bool:
    return bool(_SOLUTION.match(text))


def names_remark(text: str) -> bool:
    """Under the options it opens the solution. Above them it is part of the stem."""
    return bool(_REMARK.match(text))


def stated_value(text: str) -> str:
    """What follows the word for an answer, which may be an option's own text."""
    return found["value"] if (found := _VALUE.match(text)) else ""


def called_wrong(text: str) -> set[int]:
    return {option for found in _AGAINST.finditer(text) for option in _options(found)}
