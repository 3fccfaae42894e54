"""The heading of a section of keys or solutions, such as پاسخنامه."""

import re

_KEY_HEADING = re.compile(
    r"[(«]?(?:جدول |برگه ?ی? )?(?:پاسخ ?نامه|کلید(?= |:|$)|پاسخ ?ها|جواب ?ها|پاسخ ?برگ|answer keys?"
    r"|answers|solutions|(?:پاسخ|حل|جواب)(?: (?:تشریحی|کلیدی))? (?:سوالات|(?:سوال|تست|پرسش) ?ها))"
    r"(?: ?ی\b)?(?:[-–—:،() ]+(?:کلیدی|تشریحی|صحیح|درست|سوالات|(?:سوال|تست|پاسخ|پرسش) ?های?|و|نهایی"
    r"|چهار ?گزینه ?ای|and|solutions|explanations"
    r"|(?:ازمون|فصل|بخش|مبحث|درس|دفترچه|chapter)\b[^.؟?]{0,50}))*[:)» ]*"
)
_KEY_TITLE = re.compile(
    r"(?:[^.]{0,30}[-–—:] )?(?:پاسخ ?نامه|کلید (?:سوال|ازمون|پاسخ))[^.؟?]{0,60}"
)


def after_key_heading(folded: str, *, is_title: bool) -> str | None:
    """What follows the heading on its line. None if the line has none."""
    found = _KEY_HEADING.match(folded[:300])
    rest = folded[found.end() :] if found else None
    if rest is not None and not re.match(r"\D", rest):
        return rest
    titled = _KEY_TITLE.fullmatch(folded) and (is_title or rest is not None)
    return "" if titled and not re.search(r"\b(?:را|است)\b|ید\b(?<!کلید)", folded) else None
