"""Words that point to coming questions: «دو تست بعدی», «سؤال‌های ۴ تا ۶», «اطلاعات مشترک».

Every text here is folded.
"""

import re
from typing import NamedTuple

MOST_SHARING = 10  # A longer range is the booklet's instructions.

_COUNTS = {
    word: count
    for words in ("دو سه چهار پنج شش هفت هشت", "two three four five six seven eight")
    for count, word in enumerate(words.split(), 2)
}
_ORDINALS = "اول دوم سوم چهارم پنجم ششم هفتم هشتم نهم دهم یازدهم دوازدهم سیزدهم چهاردهم پانزدهم"
_PLACES = {word: place for place, word in enumerate(_ORDINALS.split(), 1)} | {"یک": 1} | _COUNTS

_ONE = r"(?:سوال|پرسش|تست|تمرین|مسیله|مساله)"
_MANY = rf"(?:{_ONE}(?:ات| ?های?)|مسایل|questions|problems)"
_NOUN = rf"(?:{_MANY}|{_ONE}(?: ?ی)?|question)(?: (?:چهار ?گزینه ?ای|تستی))?"
_NAMED = rf"{_NOUN}(?: شماره ?(?:های|ی)?)?"
_NUMBER = rf"(?:\d{{1,4}}|(?:{'|'.join(_PLACES)})\b)"
_UP_TO = r"\b(?:تا|الی|لغایت|to|through)\b|[-–]"
_LINK = rf"(?:(?:[،,] )?(?:و|and)|[،,&]|تا(?: پایان)?|الی|لغایت|[-–]|to|through)(?: {_NAMED})?"
_COUNT = rf"\b({'|'.join(_COUNTS)}|[2-9])(?: ?تا| عدد)?"
_NEXT = (
    r"(?:بعدی?|زیر|ذیل|اینده|اتی|پیش ?رو|پایین|پایانی|اخر|متوالی|پیاپی|مرتبط|پیوسته|below"
    r"|(?:پس|بعد) از (?:ان|این)|که (?:در (?:ادامه|پی|زیر)|می ?ای[ن]?د)|ادامه)\b"
)
_NUMBERED = re.compile(rf"\b{_NAMED}:? ?(?:از )?\(?({_NUMBER}(?:\)? ?{_LINK} ?\(?{_NUMBER})+)")
_COUNTED = re.compile(
    rf"{_COUNT} ?{_NOUN} {_NEXT}|{_NOUN} {_NEXT} \({_COUNT}(?: {_ONE})?\)"
    rf"|\b(?:این|ادامه،?|next|following|these|(?<=مشترک)) {_COUNT} {_NOUN}\b(?: {_NEXT})?"
)
# With no word for data beside it, this is an exam's rule: «به پنج سؤال پاسخ دهید».
_BARELY_COUNTED = re.compile(rf"\b(?:به|برای) {_COUNT} {_NOUN}\b")
_UNCOUNTED = re.compile(
    rf"\b(?:{_MANY}|چند {_ONE}) {_NEXT}|این چند {_ONE}|(?:next|following) {_MANY}"
)
_NEXT_ONE = re.compile(rf"\b{_ONE}(?: ?ی)? (?:بعدی?|اینده|اتی)\b|next question")
_BACK = re.compile(r"\)? (?:قبلی?|پیشین|گذشته|اخیر)\b")

DATA = r"(?:اطلاعات|داده|مشخصات|مفروضات|فرضیات|فرض|معلومات|توضیحات|متن|صورت|شرح|شکل|جدول|نمودار)"
_TITLE = re.compile(
    rf"\W*(?:(?:{DATA}(?: ?های?| ?ی)?(?: {_ONE}(?: ?ی)?)?|{_ONE}(?: ?ی)?|{_MANY}) "
    r"(?:مشترک|ترکیبی|زنجیره ?ای|پیوسته|چند ?(?:قسمتی|بخشی|سوالی))"
    r"|صورت (?:مسیله|مساله)|(?:common|shared) data)"
    r"(?: (?:شماره )?\(?(?:\d{1,2}|اول|\w+م)\)?)?(?:\W*$| ?[-–:(])"
)
_NAMES_DATA = re.compile(rf"\b{DATA}(?: ?های?| ?ی)?\b|در نظر|مفروض|مشترک|\bdata\b|information")
_INSTRUCTS = re.compile(
    r"(?:پاسخ|جواب) (?:ب?دهید|داده|ب?گویید)|حل (?:کنید|نمایید|شون?د)|بزنید|answer|refer|\buse\b"
    rf"|^\W*(?:در |از |برای )?(?:حل |هر |این |ادامه،? )?(?:{_COUNT} )?{_NOUN}"
)
_RELATES = re.compile(r"با توجه|مربوط|برای|درباره|در مورد|بر ?(?:اساس|مبنای|پایه)|based|apply")
_ABOVE = re.compile(r"\b(?:فوق|بالا|above)\b")


class Sharing(NamedTuple):
    numbers: list[int]  # Empty where it says "the next two".
    size: int  # 0 where it does not say how many.
    above: bool  # The data stands before the sentence.


def questions_named(text: str) -> Sharing | None:
    """The questions that a text speaks of, whatever it says of them."""
    above = bool(_ABOVE.search(text))
    if (found := _NUMBERED.search(text)) and not _BACK.match(text, found.end()):
        words = re.findall(rf"(?<![^\W\d]){_NUMBER}", found[1])
        numbers = sorted(_PLACES.get(word) or int(word) for word in words)
        if numbers and re.search(_UP_TO, found[1]):
            numbers = list(range(numbers[0], numbers[-1] + 1))
        return Sharing(numbers, len(numbers), above) if 1 < len(numbers) <= MOST_SHARING else None
    found = _COUNTED.search(text) or (_BARELY_COUNTED.search(text) if _names_data(text) else None)
    if found and not _BACK.match(text, found.end()):
        word = next(filter(None, found.groups()))
        return Sharing([], _COUNTS.get(word) or int(word), above)
    return Sharing([], 0, above) if _UNCOUNTED.search(text) or _TITLE.match(text) else None


def names_next_question(text: str) -> bool:
    return bool(_NEXT_ONE.search(text))


def lead_in(text: str) -> Sharing | None:
    """The questions to which a text gives data."""
    if not (named := questions_named(text)):
        return None
    gives = instructs(text) or _RELATES.search(text) if named.size else _names_data(text)
    return named if gives else None


def instructs(text: str) -> bool:
    """Unlike «این رابطه برای دو سؤال بعد هم لازم است», which a solution may say."""
    return _names_data(text) or bool(_INSTRUCTS.search(text))


def _names_data(text: str) -> bool:
    return bool(_TITLE.match(text) or _NAMES_DATA.search(text))


def without_questions(text: str) -> str:
    for pattern in (_NUMBERED, _COUNTED, _BARELY_COUNTED, _UNCOUNTED, _TITLE):
        text = pattern.sub(" ", text)
    return text
