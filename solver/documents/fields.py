"""Reads the fields of a document, refusing what does not belong."""

import re
from collections.abc import Collection
from typing import Any

from solver import limits
from solver.errors import (
    MISSHAPEN,
    NO_SUCH_FIELD,
    NOT_LISTED,
    Place,
    QuestionError,
    Wording,
    at,
    excerpt,
    refusal,
    unknown,
)
from solver.text.folding import latin_digits
from solver.text.languages import LANGUAGES, Text
from solver.units import PURE, Unit, read_unit

# Words of the formula language, which nothing may be named.
KEYWORDS = frozenset({"and", "or", "not", "if", "else", "pi"})
_NAME = re.compile(rf"[A-Za-z][A-Za-z0-9_]{{0,{limits.NAME_LENGTH - 1}}}")
_SLUG = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,99}")
_NUMBER = re.compile(r"[-+]?[0-9]{1,30}(\.[0-9]{1,30})?")
_ACTIVE = re.compile(
    r"</?(?:script|iframe|object|embed|style|svg|img|link|meta|form)(?![\w-])|<!--|<!doctype"
    r"|<\?(?:php|xml)|\]\(\s{0,9}<?(?:javascript|vbscript|data):|\{javascript:|<javascript:",
    re.IGNORECASE,
)
# `a<b and c>d` is not a tag: an attribute must have a value.
_TAG = re.compile(
    r"</[a-z][a-z0-9]{0,20}\s{0,9}>|<[a-z][a-z0-9]{0,20}(?:\s{0,9}/?>|[\s/]{1,9}[a-z-]{2,30}=)",
    re.IGNORECASE,
)
_VERBATIM = re.compile(r"\$\$[^$]*\$\$|\$[^$]*\$|`[^`]*`|\\.")


def wrong_type(
    en: str, fa: str, value: object, path: Place, in_form: Wording | None = None
) -> QuestionError:
    if value is None or value == "":
        return refusal(f"Give {en} here.", f"اینجا {fa} بنویسید.", path, in_form=in_form)
    return refusal(
        f"Expected {en}, not {excerpt(value)}.",
        f"به‌جای {excerpt(value)}، {fa} بنویسید.",
        path,
        in_form=in_form,
    )


def _at_most(size: int, most: int, path: Place) -> None:
    if size > most:
        raise refusal(
            f"There are {size} entries, and the limit is {most}. Remove some.",
            f"{size} مورد آمده است و حد مجاز {most} است. چند مورد را حذف کنید.",
            path,
        )


def mapping(value: object, path: Place, most: int = limits.LIST_LENGTH) -> dict[str, Any]:
    if value is None:
        return {}
    if not isinstance(value, dict):
        raise wrong_type(
            "`name: value` entries", "سطرهای name: value", value, path, in_form=MISSHAPEN
        )
    _at_most(len(value), most, path)
    return value


def pairs(value: object, path: Place, most: int = limits.LIST_LENGTH) -> dict[str, Any]:
    """A mapping, or the list of pairs as which it is pinned so that it keeps its order."""
    if isinstance(value, list) and all(isinstance(p, list) and len(p) == 2 for p in value):
        value = {str(key): entry for key, entry in value}
    return mapping(value, path, most)


def record(
    value: object, path: Place, required: Collection[str], optional: Collection[str] = ()
) -> dict[str, Any]:
    """A mapping with known fields. A field left empty counts as absent."""
    entries = mapping(value, path)
    for key in entries:
        if key not in required and key not in optional:
            raise unknown(
                "field", "فیلد", key, [*required, *optional], (*path, key), in_form=NO_SUCH_FIELD
            )
    for key in required:
        if entries.get(key) is None:
            raise refusal(
                f"Add the field `{key}`.",
                f"فیلد {key} را بیفزایید.",
                (*path, key),
                in_form=(
                    "This is needed. Fill it in.",
                    "این بخش لازم است. آن را پر کنید.",
                ),
            )
    return {key: entry for key, entry in entries.items() if entry is not None}


def sequence(
    value: object, path: Place, least: int = 0, most: int = limits.LIST_LENGTH
) -> list[Any]:
    items = [] if value is None else value
    if not isinstance(items, list):
        raise wrong_type("a list", "یک فهرست", value, path, in_form=MISSHAPEN)
    _at_most(len(items), most, path)
    if len(items) < least:
        raise refusal(f"List at least {least} here.", f"اینجا دست‌کم {least} مورد بنویسید.", path)
    return items


def distinct(items: Collection[object], path: Place) -> None:
    seen = set()
    for index, item in enumerate(items):
        if item in seen:
            raise refusal(
                f"{excerpt(item)} is listed twice. Change or remove one.",
                f"{excerpt(item)} دو بار آمده است. یکی را تغییر دهید یا حذف کنید.",
                (*path, index),
            )
        seen.add(item)


def is_decimal_slash(whole: str, fraction: str) -> bool:
    """Persian writes 0.85 as ۰/۸۵. In Latin digits, only what no one would divide counts."""
    leading_zero = len(fraction) > 1 and fraction[0] == "0"
    return not (whole + fraction).isascii() or whole == "0" or leading_zero


def with_decimal_point(text: str) -> str:
    """For a field that cannot divide: ۰/۵ and 0/5 are a half, while 1/2 could be either."""
    if (slash := re.match(r"\s*[-+]?(\d+)(/)(\d+)", text)) and is_decimal_slash(slash[1], slash[3]):
        text = f"{text[: slash.start(2)]}.{text[slash.end(2) :]}"
    return latin_digits(text).replace("٫", ".")


def number(value: object, path: Place) -> float:
    if isinstance(value, str) and _NUMBER.fullmatch(digits := with_decimal_point(value)):
        return float(digits)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise wrong_type("a number, such as 2.5", "عددی مانند 2.5", value, path)
    return float(value)


def flag(value: object, path: Place) -> bool:
    if not isinstance(value, bool):
        raise wrong_type(
            "true or false",
            "true یا false",
            value,
            path,
            in_form=(
                "Choose yes or no again: tick the box, or clear it.",
                "دوباره انتخاب کنید: تیک بزنید یا تیک را بردارید.",
            ),
        )
    return value


def string(value: object, path: Place) -> str:
    """Text; a number counts, since YAML cannot tell that `2800` is a title."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise wrong_type(
            "text (put it in quotes)",
            "متن (درون گیومه)",
            value,
            path,
            in_form=(
                "Type a text here.",
                "اینجا متنی بنویسید.",
            ),
        )
    content = str(value)
    if len(content) > limits.TEXT_LENGTH:
        raise refusal(
            f"The text is longer than {limits.TEXT_LENGTH:,} characters. Shorten it.",
            f"متن از {limits.TEXT_LENGTH} نویسه بلندتر است. کوتاهش کنید.",
            path,
        )
    if "<" in content or ":" in content:
        _refuse_html(content, path)
    return content


def _refuse_html(content: str, path: Place) -> None:
    if tag := _ACTIVE.search(content) or _TAG.search(_VERBATIM.sub(" ", content)):
        raise refusal(
            f"HTML and script are not allowed in text (found {excerpt(tag[0])}). Use Markdown, "
            "and put maths between $ signs.",
            f"HTML و اسکریپت در متن مجاز نیست ({excerpt(tag[0])}). از Markdown استفاده کنید و "
            "ریاضی را میان دو $ بگذارید.",
            path,
            in_form=(
                f"Remove {excerpt(tag[0])}: HTML is not allowed in a "
                "text. For a formula or a table, use the buttons “Maths” and “Table”.",
                f"{excerpt(tag[0])} را حذف کنید؛ کد صفحهٔ وب در متن مجاز نیست. برای فرمول "
                "و جدول از دکمه‌های «ریاضی» و «جدول» استفاده کنید.",
            ),
            elsewhere=(
                f"Remove {excerpt(tag[0])}: HTML is not allowed in a text. Put a formula between "
                "dollar signs.",
                f"{excerpt(tag[0])} را حذف کنید؛ کد صفحهٔ وب در متن مجاز نیست. فرمول را میان دو $ "
                "بگذارید.",
            ),
        )


def text(value: object, path: Place) -> Text:
    versions = record(value, path, (), LANGUAGES) if isinstance(value, dict) else {"": value}
    strings = {lang: string(v, (*path, lang) if lang else path) for lang, v in versions.items()}
    strings = {lang: content for lang, content in strings.items() if content.strip()}
    if not strings:
        raise refusal("The text is empty. Write it.", "متن خالی است. آن را بنویسید.", path)
    return strings.get("", strings)


def optional_text(value: object, path: Place) -> Text:
    versions = value.values() if isinstance(value, dict) else [value]
    return "" if all(version in (None, "") for version in versions) else text(value, path)


def one_of(value: object, path: Place, allowed: Collection[str]) -> str:
    if not isinstance(value, str) or value not in allowed:
        raise unknown("value", "مقدار", value, allowed, path, in_form=NOT_LISTED)
    return value


def name(value: str, path: Place) -> str:
    if not _NAME.fullmatch(value) or value in KEYWORDS:
        raise refusal(
            f"{excerpt(value)} cannot be a name. Start with a Latin letter, use up to "
            f"{limits.NAME_LENGTH} letters, digits and _, and avoid {', '.join(sorted(KEYWORDS))}.",
            f"{excerpt(value)} نام معتبری نیست. نامی بنویسید که با حرف لاتین آغاز شود، تنها حرف، "
            "رقم و _ داشته باشد و از واژه‌های فرمول، مانند if و pi، نباشد.",
            path,
        )
    return value


def slug(value: object, path: Place) -> str:
    if not _SLUG.fullmatch(content := string(value, path)):
        raise wrong_type(
            "an id of Latin letters, digits and hyphens",
            "شناسه‌ای از حروف لاتین، رقم و خط تیره",
            value,
            path,
        )
    return content


def unit(value: object, path: Place) -> Unit:
    with at(path):
        return PURE if value is None else read_unit(string(value, path))


def clause(value: object, path: Place) -> str:
    reference = latin_digits(string(value, path))
    if not re.fullmatch(r"[^\s:]{1,50}:[^\s:]{1,100}", reference):
        raise wrong_type(
            'a clause such as "m9-1399:9-11"',
            'بندی مانند "m9-1399:9-11"',
            value,
            path,
            in_form=(
                "Remove this clause, and pick one with “Choose a clause”.",
                "این بند را حذف کنید و با دکمهٔ «انتخاب بند» بندی برگزینید.",
            ),
        )
    return reference


def version(value: object) -> None:
    if isinstance(value, bool) or value not in (1, "1"):
        raise refusal(
            f"This release reads `format: 1`, not {excerpt(value)}.",
            f"این نسخه format: 1 را می‌خواند، نه {excerpt(value)}.",
            ("format",),
            in_form=(
                "The file is of another format. In the YAML tab, set the number on its "
                "first line to 1.",
                "قالب این فایل شناخته نشد. در زبانهٔ YAML، عدد سطر نخست را 1 کنید.",
            ),
        )
