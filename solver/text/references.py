"""Finds words that point at options by their place, which shuffling would falsify."""

import re

from solver.text.folding import fold

_MARK = r"[(«]?(?:[1-9]|[a-e]|الف|[ابپتجد])[)»]?"
_ORDINAL = "اول|دوم|سوم|چهارم|پنجم|اخر|قبل|بعد|یک|دو|سه|چهار"
_BY_NUMBER = re.compile(
    rf"\b(?:options?|choices?|alternatives?|گزینه(?: ?های| ?ی)?|موارد) ?(?:شماره |no\.? ?|#)?"
    rf"(?:{_MARK}|(?:{_ORDINAL})ی?)(?!\w|[./٫]\d)"
    r"|\b(?:first|second|third|fourth|last|previous|preceding|next)(?: two| three)? "
    r"(?:option|choice)s?\b"
    r"|\b(?:اولین|دومین|سومین|چهارمین|اخرین) گزینه"
)
_BEFORE = (
    r"(?:(?:both|only|neither|either|all of|none of|answers?|statements?|هر ?دو(?: ?ی)?|هر ?سه|فقط"
    r"|تنها|هم|نه|مورد(?: ?های)?|(?:پاسخ|جواب)(?: ?های)?) ){0,2}"
)
_AFTER = (
    r"(?: (?:only|both|together|هر ?دو|با ?هم|(?:are |is )?(?:both |all )?"
    r"(?:correct|right|true|wrong|false|incorrect)"
    r"|(?:هر ?دو )?(?:صحیح|درست|نادرست|غلط).{0,10}))?\.?"
)
_NAME = rf"(?:{_MARK}|اول|دوم|سوم|چهارم)"
_JOIN = r"(?: ?[,،&] ?|,? ?(?:and|n?or|but not|و هم|و نه|و یا|و|یا|هم|نه) ?)"
# Digits joined by these are a sum or a range, and letters are options.
_LETTER = r"\(?(?:الف|[بپتجد])\)?"
_LIST_OF_MARKS = re.compile(
    rf"{_BEFORE}(?:{_NAME}(?:{_JOIN}{_NAME})+|{_LETTER}(?: ?(?:[-+/]|تا) ?{_LETTER})+){_AFTER}"
    rf"|(?:only|same as|فقط|تنها|مانند|همان) (?:مورد |answer )?{_NAME}{_AFTER}|{_NAME} only\.?"
    r"|(?:the )?(?:former|latter|(?:first|last) (?:two|three))\.?|(?:same )?as above\.?"
    r"|(?:دو|سه) مورد (?:اول|اخر|قبل|بالا|فوق).{0,15}|مورد (?:قبل|بعد)ی?\.?"
)
_THE_REST = re.compile(
    r"\b(?:all|none|both|neither|any|either)(?: four| three| two)?(?: of)? (?:the |these )?"
    r"(?:above|below|foregoing|preceding|previous$|others|mentioned"
    r"|(?:other |above |given |listed )?(?:options|choices|answers|alternatives))\b(?! \w*\d)"
    r"|^(?:all|none|both|neither|either|any)(?: three| four)?(?: of)?(?: (?:these|them|those))?"
    r"(?: (?:statements|cases))?(?: (?:are|is) \w+| apply| applies| correct)?\.?$"
    r"|(?:همه|تمام|کلیه)(?: ?ی)? ?(?:این )?(?:موارد|گزینه ?ها|(?:پاسخ|جواب) ?ها)"
    r"|(?:موارد|مورد|گزینه(?: ?های)?) (?:فوق|بالا|دیگر|مذکور|ذکر ?شده)"
    r"|(?:سایر|بقیه(?: ?ی)?) (?:موارد|گزینه)"
    r"|^(?:هیچ ?(?:کدام|یک)|هر ?(?:دو|سه|چهار)|همه(?: ?ی)?|همگی)(?: (?:از )?(?:انها|اینها))?"
    r"(?:\.?$| (?:از )?(?:این )?(?:موارد|مورد|گزینه|پاسخ|جواب|صحیح|درست|نادرست|غلط))"
)


def _bare(text: str) -> str:
    """Folded, and without Markdown's emphasis and escapes."""
    return fold(re.sub(r"[*_\\$]", "", text))


def cites_an_option(text: str) -> bool:
    """As "see option 2" does."""
    return bool(_BY_NUMBER.search(_bare(text)))


def names_options(option: str) -> bool:
    """As "options 1 and 2" and "الف و ب" do."""
    return cites_an_option(option) or bool(_LIST_OF_MARKS.fullmatch(_bare(option)[:80]))


def sums_up(option: str) -> bool:
    """As "all of the above" and "هیچ‌کدام" do."""
    return bool(_THE_REST.search(_bare(option)))
